import json
import re
from pathlib import Path

import pytest

from cardan.datafiles.folders import read_folders, write_folders
from tests import manual
from tests.releases.plant import SPEED, plant, speed_rule
from tests.small_release import rule

PAGE = Path(__file__).parents[2] / "docs" / "changing-rules.md"
FIRST, SLOWER = plant().digest, plant(900).digest


@pytest.fixture(autouse=True)
def _in_a_folder_with_an_edit(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path / "data"))
    write_folders(plant(900), Path("new"))


@pytest.fixture(params=["--server", "--db"])
def run(request, cardan, service, db):
    where = service.address if request.param == "--server" else db
    return lambda command: cardan(f"release {command} {request.param} {where}")


def test_a_change_is_tried_published_activated_and_rolled_back(run, service):
    service.check("B", speed="950 rpm", torque="5 Nm", reference="PO-7")
    old, new = FIRST[:12], SLOWER[:12]
    for command, words in (
        ("validate new", f"They would be release {new}."),
        ("diff new", "rule plant.speed: the limit went from 1000 to 900 rpm"),
        ("impact new", "Accepted then, rejected now\n  RELEASED, checked for PO-7"),
        ("publish new -m guards", f"cardan release activate {new}"),
        (f"diff {new} live", "from 900 to 1000 rpm"),
        (f"impact {new} --since 2000-01-01", "would change 1 of 1 logged decision."),
        (f"impact {new} --before 2000-01-01", "There is no logged decision"),
        ("activate new --reason approved", f"Release {new} is live, in place of {old}."),
        ("activate live", f"Release {new} was live already."),
        ("show", "2 rules, 4 parts"),
        ("rollback --reason oops", f"Release {old} is live, in place of {new}."),
        ("list", f"{old}  live"),
    ):
        done = run(command)
        assert (done.status, done.err) == (0, "")
        assert words in done.out
    assert re.search(f"restored +{old} .*: oops", done.out)


def test_every_command_has_json(run):
    for command, key in (
        ("validate new", "valid"),
        ("diff new", "changes"),
        ("impact new", "releaseId"),
        ("publish new", "created"),
        ("activate new", "previousReleaseId"),
        ("show", "events"),
        ("rollback", "release"),
        ("list", "activeReleaseId"),
    ):
        assert json.loads(run(f"{command} --json").out)[key]


def test_a_fault_is_named_by_its_path_on_this_machine(run):
    Path("new", SPEED).write_text(rule("duty.speed <= 900 Nm"))
    for command in ("validate", "publish", "diff", "impact"):
        done = run(f"{command} new")
        assert done.status == 2
        assert re.match(r"new/rules/speed.yaml:3:\d+: cannot compare", done.out + done.err)


def test_the_half_that_is_not_given_is_the_live_one_and_not_the_bundled(run):
    done = run("publish --rules new/rules --json")
    assert json.loads(done.out)["release"]["releaseId"] == SLOWER
    assert "catalog/ was not given, so it comes from the live release" in done.err


def test_variables_name_the_folders_only_when_no_argument_does(run, monkeypatch):
    monkeypatch.setenv("CARDAN_RULES", "new/rules")
    monkeypatch.setenv("CARDAN_CATALOG", "new/catalog")
    assert "from 1000 to 900 rpm" in run("diff").out
    assert "the same release" in run("diff live").out


def test_a_release_comes_back_out_of_the_database_and_overwrites_nothing(run):
    assert run("show --save copy").status == 0
    assert read_folders(Path("copy/rules"), Path("copy/catalog")) == plant()
    assert "overwrites nothing" in run("show --save new").err
    assert Path("new", SPEED).read_text() == speed_rule(900)


@pytest.mark.parametrize(
    ("command", "words"),
    [
        ("publish", "name a folder"),
        ("publish new/rules", "new/rules holds neither rules/ nor catalog/"),
        ("publish nowhere", "'nowhere' is neither a folder nor the id of a release"),
        ("publish new --rules new/rules", "leave one of them out"),
        ("activate new", "these files are not published"),
        ("activate abc", "there is no release 'abc'"),
        ("rollback", "cardan: no earlier release was live"),
        ("impact new --since yesterday", "--since: 'yesterday' is not a date"),
    ],
)
def test_a_slip_is_explained(cardan, untouched, command, words):
    done = cardan(f"release {command} --server {untouched.address}")
    assert (done.status, done.out) == (2, "")
    assert words in done.err


def test_two_folders_are_compared_with_no_database(cardan, root):
    assert "from 1000 to 900 rpm" in cardan(f"release diff {root} new").out
    assert not Path("data").exists()


def test_a_first_release_can_be_published_before_any_service_has_run(cardan):
    assert "It is not live" in cardan("release publish new").out
    assert "no release is live yet" in cardan("release show").err
    assert "It is live" in cardan("release publish new --activate").out


@pytest.mark.slow
def test_the_page_shows_what_its_commands_print(cardan):
    assert manual.run_examples(PAGE, cardan) == [0] * 8


def test_the_pages_changes_are_sound(cardan):
    cardan("init plant --layered")
    (changes,) = re.findall(r"```yaml\n(.*?)```", PAGE.read_text("utf-8"), re.S)
    Path("plant/rules/changes.yaml").write_text(changes, "utf-8")
    done = cardan("rules test --rules plant/rules --catalog plant/catalog")
    assert (done.status, done.err) == (0, "")

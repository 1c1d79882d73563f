import os
import shutil
import subprocess
import sys

import pytest

from cardan.datafiles import folders
from cardan.datafiles.folders import read_folders, write_folders
from cardan.errors import DataError
from cardan.releases import watcher
from cardan.releases.debounce import Debouncer
from cardan_client import BadRequestError
from tests.releases.plant import (
    FAMILY,
    PARTS,
    SPEED,
    parts,
    plant,
    save,
    service_on,
    speed_rule,
)
from tests.serving import eventually
from tests.small_release import rule

pytestmark = pytest.mark.usefixtures("brisk")

FIRST, SLOWER = plant().digest, plant(900).digest


def went_live(*release_ids):
    return [(action, id_) for id_ in release_ids for action in ("published", "activated")]


def slow_down(service, root):
    save(root / SPEED, speed_rule(900))
    eventually(lambda: service.live() == SLOWER)


def test_a_new_rule_file_changes_the_answer(on_each_database, root):
    service = on_each_database
    assert service.accepted() == "BC"
    save(root / "rules/reserve.yaml", rule("2 * duty.torque <= joint.rating", rule_id="reserve"))
    eventually(lambda: service.accepted() == "C")
    assert service.listing().events[0].caller == "folder watcher"


@pytest.mark.parametrize(
    ("name", "text", "why"),
    [
        (SPEED, speed_rule(900).replace("900 rpm\n", "900 Nm\n"), "cannot compare"),
        (SPEED, speed_rule(1000).replace("<= 1000", "<= 900"), "the example expects pass"),
        (SPEED, speed_rule(900)[:60], "is missing"),
        (SPEED, "", "the file is empty"),
        (SPEED, "<<<<<<< HEAD\n" + speed_rule(900), "not valid YAML"),
        (SPEED, "format: 2\n" + speed_rule(900), "format 2 is from a newer Cardan"),
        (FAMILY, "format: 2\ntitle: Made up\nsource: Made up\n", "format 2 is from a newer Cardan"),
        (PARTS, parts({"A": 1, "B": 8})[:-6], "the row has 2 cells under 3 headings"),
    ],
)
def test_a_bad_change_keeps_the_last_good_release_and_says_why(
    service, root, cardan, caplog, name, text, why
):
    save(root / name, text)
    eventually(lambda: "NOT LIVE" in caplog.text)
    assert (service.live(), service.accepted()) == (FIRST, "BC")
    listed = cardan(f"release list --server {service.address}").out
    assert listed.startswith("WARNING: the files in")
    for told in (caplog.text, listed):
        assert any(f"{root / name}:" in line and why in line for line in told.splitlines())


def test_a_refusal_is_recorded_and_mending_the_file_ends_it(on_each_database, root):
    service = on_each_database
    save(root / SPEED, "id: [")
    eventually(service.notices)
    slow_down(service, root)
    eventually(lambda: not service.notices())
    assert [action for action, _ in service.history()][2:] == ["refused", "published", "activated"]


def test_a_folder_that_vanishes_keeps_the_last_good_release(service, root):
    (root / "rules").rename(root / "aside")
    eventually(lambda: "cannot read it" in service.notices())
    assert service.accepted() == "BC"
    (root / "aside").rename(root / "rules")
    eventually(lambda: not service.notices())


def test_editors_temporary_files_change_nothing(service, root):
    left = (".speed.yaml.swp", "speed.yaml~", "#speed.yaml#", "4913", "speed.yaml___jb_tmp___")
    for name in (*left, "speed.yaml.orig", "._speed.yaml", "~$speed.yaml", ".~lock.parts.csv#"):
        (root / "rules" / name).write_text("id: [")
    (root / "rules/.#speed.yaml").symlink_to("someone@host.123")
    slow_down(service, root)
    assert service.history() == went_live(FIRST, SLOWER)


@pytest.mark.skipif(not shutil.which("git"), reason="git is not installed")
def test_a_git_pull_goes_live_as_one_change(db, root, tmp_path):
    def git(folder, *arguments):
        identity = ("-c", "user.name=Test", "-c", "user.email=test@example.com")
        own = {"GIT_CONFIG_GLOBAL": os.devnull, "GIT_CONFIG_NOSYSTEM": "1"}
        env = {k: v for k, v in os.environ.items() if not k.startswith("GIT_")} | own
        subprocess.run(["git", *identity, *arguments], cwd=folder, env=env, check=True)

    clone, pulled = tmp_path / "clone", plant(900, {"A": 1, "B": 2, "C": 20, "D": 3})
    git(root, "init", "-q")
    git(root, "add", ".")
    git(root, "commit", "-qm", "First")
    git(tmp_path, "clone", "-q", root, clone)
    for name in (SPEED, PARTS):
        (root / name).write_bytes(pulled.contents[name])
    git(root, "commit", "-qam", "Second")
    # Each file then takes far longer to write than the folder needs to rest.
    (clone / ".git/info").mkdir(exist_ok=True)
    (clone / ".git/info/attributes").write_text("* filter=slow\n")
    with service_on(db, clone) as service:
        git(clone, "-c", "filter.slow.smudge=sleep 0.3; cat", "pull", "-q", "--ff-only")
        eventually(lambda: service.live() == pulled.digest)
        assert service.history() == went_live(FIRST, pulled.digest)


def test_a_config_map_swapped_while_it_is_read_goes_live_whole(db, tmp_path, monkeypatch):
    mount, last = tmp_path / "mount", plant(800, dict.fromkeys("ABCD", 9))

    def swap(files):
        write_folders(files, mount / f"..{files.digest}")
        (mount / "..new").symlink_to(f"..{files.digest}")
        (mount / "..new").replace(mount / "..data")

    def read_across_a_swap(*given):
        monkeypatch.setattr(watcher, "read_folders", folders.read_folders)
        rules = folders.read_folders(*given).under("rules")
        swap(last)
        return folders.Files(rules | folders.read_folders(*given).under("catalog"))

    swap(plant())
    for name in folders.HALVES:
        (mount / name).symlink_to(f"..data/{name}")
    with service_on(db, mount) as service:
        swap(plant(900))
        eventually(lambda: service.live() == SLOWER)
        monkeypatch.setattr(Debouncer, "has_just_paused", lambda _: False)
        monkeypatch.setattr(watcher, "read_folders", read_across_a_swap)
        swap(plant(700))
        eventually(lambda: service.live() == last.digest)
        assert service.history() == went_live(FIRST, SLOWER, last.digest)


def test_undoing_an_edit_brings_the_earlier_release_back(on_each_database, root):
    service = on_each_database
    slow_down(service, root)
    save(root / SPEED, speed_rule(1000))
    eventually(lambda: service.accepted() == "BC")
    assert service.history() == [*went_live(FIRST, SLOWER), ("activated", FIRST)]


def test_a_rollback_survives_a_restart_and_the_service_says_so(database_url, root, caplog):
    with service_on(database_url, root) as service:
        slow_down(service, root)
        service.activate(roll_back=True)
    caplog.clear()
    with service_on(database_url, root) as service:
        assert (service.live(), service.accepted()) == (FIRST, "BC")
        for told in (service.notices(), caplog.text):
            assert "NOT LIVE" in told
            assert f"cardan release activate {SLOWER[:12]}" in told
        save(root / SPEED, speed_rule(800))
        eventually(lambda: service.live() == plant(800).digest)


def test_an_edit_made_while_stopped_goes_live_at_start(db, root):
    with service_on(db, root):
        pass
    save(root / SPEED, speed_rule(900))
    with service_on(db, root) as service:
        assert service.live() == SLOWER


def test_a_broken_folder_stops_a_start_only_if_nothing_else_can_be_served(db, root):
    save(root / SPEED, "id: [")
    with pytest.raises(DataError, match="not valid YAML"), service_on(db, root):
        pass
    save(root / SPEED, speed_rule(1000))
    with service_on(db, root):
        pass
    save(root / SPEED, "id: [")
    with service_on(db, root) as service:
        assert service.live() == FIRST
        assert "not valid YAML" in service.notices()


def test_without_watching_only_publish_changes_the_release(db, root):
    with service_on(db, root, watch=False) as service:
        save(root / SPEED, speed_rule(900))
        eventually(lambda: "not watched" in service.notices())
        assert service.history() == went_live(FIRST)
    with service_on(db, root, watch=False) as service:
        assert service.history() == went_live(FIRST)
        service.publish(plant(900))
        assert (service.live(), service.notices()) == (SLOWER, "")


@pytest.fixture
def upgrade(tmp_path, monkeypatch):
    """Makes some files the bundled ones, as installing another version does."""

    def install(files):
        write_folders(files, tmp_path / files.digest)
        monkeypatch.setattr(folders, "bundled_folder", lambda name: tmp_path / files.digest / name)

    install(plant())
    return install


def test_an_upgrade_replaces_the_bundled_release_but_never_a_users(empty_database_url, upgrade):
    with service_on(empty_database_url):
        upgrade(plant(900))
    with service_on(empty_database_url) as service:
        assert service.live() == SLOWER
        # Choosing the older bundled files is a user's choice too.
        service.activate(FIRST)
    upgrade(plant(800))
    with service_on(empty_database_url) as service:
        assert (service.live(), service.notices()) == (FIRST, "")
        assert service.history()[-1] == ("published", plant(800).digest)


def test_bundled_files_that_a_user_activates_as_their_own_outlive_an_upgrade(db, upgrade):
    with service_on(db) as service:
        service.publish(plant(), "approved as they are")
        with pytest.raises(BadRequestError, match="nothing to roll back to"):
            service.activate(roll_back=True)
    upgrade(plant(900))
    with service_on(db) as service:
        assert service.live() == FIRST


@pytest.mark.parametrize("was_watching", [True, False])
def test_a_new_bundled_catalogue_does_not_make_a_users_own_rules_new(
    db, root, upgrade, was_watching
):
    with service_on(db, rules=root / "rules", watch=was_watching) as service:
        service.publish(plant(900))
    upgrade(plant(ratings={"A": 9}))
    with service_on(db, rules=root / "rules") as service:
        assert service.live() == SLOWER


def test_every_service_on_a_database_follows_a_change(database_url, root):
    with service_on(database_url, root) as first, service_on(database_url, root) as second:
        first.publish(plant(900))
        eventually(lambda: second.live() == SLOWER)
        assert "NOT LIVE" in second.notices()


def test_a_file_that_could_not_be_sent_or_saved_does_not_go_live(root):
    (root / SPEED).rename(root / "rules/speed 10:30.yaml")
    with pytest.raises(DataError, match=r"10:30\.yaml: its name holds .* a colon .*; rename it"):
        read_folders(root / "rules", root / "catalog")


@pytest.mark.skipif(sys.platform != "linux", reason="other systems refuse names that are not UTF-8")
def test_of_two_names_that_read_alike_neither_is_dropped_unseen(root):
    for name in ("größe.yaml", "grüße.yaml"):
        (root / "rules" / os.fsdecode(name.encode("latin-1"))).write_text(speed_rule(900))
    with pytest.raises(DataError, match="its name is given twice; rename it"):
        read_folders(root / "rules", root / "catalog")


@pytest.mark.parametrize("name", ["reserve", "reserve.txt", "reserve.ymal", "plant.reserve"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_rule_under_another_suffix_is_not_passed_over(root, name, encoding):
    (root / "rules" / name).write_text(speed_rule(900), encoding)
    with pytest.raises(DataError, match=f"{name}: this looks like a rule"):
        read_folders(root / "rules", root / "catalog")


def test_a_misnamed_rule_is_reported_while_serving_but_notes_and_backups_are_not(service, root):
    for name in ("README.md", "speed.bak", "speed.yaml.off", "speed~"):
        save(root / "rules" / name, speed_rule(900))
    save(root / "rules/notes.txt", "We require: a reserve")
    save(root / "rules/reserve.txt", speed_rule(900))
    eventually(lambda: "reserve.txt: this looks like a rule" in service.notices())
    (root / "rules/reserve.txt").unlink()
    eventually(lambda: not service.notices())
    assert service.live() == FIRST

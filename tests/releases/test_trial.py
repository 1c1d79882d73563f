"""No release goes live that would take the service's time or memory."""

import gc
import threading
import time
import weakref
from contextlib import closing

import pytest

from cardan.audit.log import AuditLog
from cardan.datafiles.folders import read_folders, write_folders
from cardan.errors import DataError, UnavailableError
from cardan.releases import library, trial
from cardan.store.database import open_database
from cardan.store.files import save_release
from cardan.upgrades.plant_folder import new_layered
from cardan.wire.loading import load_release
from cardan_client import BadRequestError
from tests.releases.plant import SPEED, parts, plant, save, service_on, speed_rule
from tests.serving import eventually
from tests.small_release import rule

pytestmark = pytest.mark.usefixtures("brisk")

FIRST = plant().digest
MANY = dict.fromkeys("ABCD", 1) | {f"P{n}": n for n in range(2, 1000)}
ROWS = [[n] for n in range(1, 300)]
BLAME = "rules/big.yaml:2:3: a trial decision takes more than the 2 MB of memory allowed, most of it in the formula big;"  # noqa: E501


def costly(fold="list: row.n * joint.rating", require="duty.torque in big", ratings=MANY):
    """Each of 1,000 parts has a list of its own, but only for speeds that no example states."""
    definitions = (
        f"formulas:\n  big: {{basis: house, unit: Nm, over: t, {fold}}}\n"
        f"tables: {{t: {{basis: house, columns: {{n: number}}, rows: {ROWS}}}}}\n"
    )
    using = rule(require, when="duty.speed > 5000 rpm", rule_id="plant.big")
    return plant(ratings=ratings, changes={"rules/big.yaml": definitions, "rules/use.yaml": using})


@pytest.fixture(autouse=True)
def small_budget(monkeypatch):
    monkeypatch.setattr(trial, "MEMORY_BYTES", 2_000_000)
    # Here every release is really tried, even if it has passed in another test.
    monkeypatch.setattr(library, "try_release", trial.try_release)


def left_by_an_earlier_version(db, *releases):
    with open_database(str(db)) as database, closing(AuditLog(database)) as log:
        for files in releases:
            save_release(database, files, "someone", "")
            assert log.activate(files.digest, "someone", "", (log.active() or [0])[0])


def test_publishing_refuses_it_each_time_and_names_the_formula(service):
    for _ in range(2):
        with pytest.raises(BadRequestError, match=BLAME):
            service.publish(costly())
    assert not service.validate(costly()).valid
    with pytest.raises(BadRequestError, match=BLAME):
        service.impact(costly())
    assert (service.live(), service.accepted()) == (FIRST, "BC")


def test_the_same_formula_over_a_few_parts_goes_live(service):
    few = costly(ratings={"A": 1, "B": 8})
    assert service.publish(few).release.active


def test_a_watched_folder_keeps_the_last_good_release(service, root):
    save(root / "catalog/made-up/parts.csv", parts(MANY))
    eventually(lambda: service.live() != FIRST)
    good = service.live()
    save(root / "rules/big.yaml", costly().contents["rules/big.yaml"].decode())
    eventually(lambda: BLAME in service.notices())
    assert service.live() == good


def test_a_first_start_refuses_it(tmp_path):
    write_folders(costly(), tmp_path)
    with pytest.raises(DataError, match=BLAME), service_on(tmp_path / "new.db", tmp_path):
        pass


def test_a_stored_one_cannot_be_activated_restored_or_asked_for(db):
    left_by_an_earlier_version(db, costly(), plant())
    with service_on(db, watch=False) as service:
        for ask in (
            lambda: service.activate(costly().digest),
            lambda: service.activate(roll_back=True),
            lambda: service.accepted(release_id=costly().digest),
        ):
            with pytest.raises(BadRequestError, match=BLAME):
                ask()
        assert service.live() == FIRST


def test_a_database_whose_live_release_is_too_costly_can_be_rolled_back(db, root, cardan):
    left_by_an_earlier_version(db, plant(), costly())
    with pytest.raises(UnavailableError, match=f"{BLAME}.*rollback"), service_on(db, root):
        pass
    assert "formula big is gone" in cardan(f"release diff {root} --db {db}").out
    assert cardan(f"release rollback --db {db}").status == 0
    with service_on(db, root) as service:
        assert service.accepted() == "BC"


def test_a_mended_folder_replaces_a_live_release_that_is_too_costly(db, tmp_path):
    left_by_an_earlier_version(db, costly())
    write_folders(plant(ratings=MANY), tmp_path)
    with service_on(db, tmp_path) as service:
        assert service.live() == plant(ratings=MANY).digest


def test_the_commands_refuse_it_without_a_service(db, tmp_path, cardan):
    write_folders(costly(), tmp_path)
    for command in (
        f"release publish {tmp_path} --activate --db {db}",
        f"rules test --rules {tmp_path}/rules --catalog {tmp_path}/catalog",
    ):
        result = cardan(command)
        assert result.status == 2
        assert f"{tmp_path}/{BLAME}" in result.err


@pytest.fixture
def slow_fold(monkeypatch):
    """A release with a fold, each of whose batches takes 3 seconds by the thread's clock."""
    late, clock = threading.local(), time.thread_time
    monkeypatch.setattr(time, "thread_time", lambda: clock() + getattr(late, "seconds", 0))

    def delay():
        late.seconds = getattr(late, "seconds", 0) + 3

    monkeypatch.setattr("cardan.language.row_batches.checkpoint", delay)
    return costly("max: row.n * duty.torque", "big > 0 Nm", {"A": 1, "B": 8})


def test_a_slow_release_is_refused_but_one_that_is_live_already_keeps_serving(db, slow_fold):
    left_by_an_earlier_version(db, slow_fold)
    with service_on(db, watch=False) as service:
        assert service.accepted() == "B"
        with pytest.raises(BadRequestError, match=r"2 s of processor time .* the formula big"):
            service.publish(slow_fold)


def test_waiting_for_a_busy_machine_counts_for_nothing(monkeypatch):
    monkeypatch.setattr(trial, "DECISION_SECONDS", 0.4)
    waits = [0.5, 0.5]
    decide = trial.work_out

    def held_up(*arguments):
        time.sleep(waits.pop() if waits else 0)
        return decide(*arguments)

    monkeypatch.setattr(trial, "work_out", held_up)
    assert trial.try_release(load_release(plant())) is None


def test_a_restart_does_not_try_a_release_again(db, root, monkeypatch):
    save(root / SPEED, speed_rule(900))
    with service_on(db, root):
        monkeypatch.delattr(library, "try_release")
    with service_on(db, root) as service:
        assert service.live() == plant(900).digest


def test_the_trial_of_the_bundled_rules_states_most_of_their_inputs():
    release = load_release(read_folders())
    usual, fullest = trial._duties(release)
    assert {"torque", "speed"} <= {field.name for field, _ in usual.ListFields()}
    assert len(fullest.ListFields()) > len(release.rulebook.inputs) / 2
    assert trial._duties(load_release(new_layered(release.files)))[0].speed.value > 1


def test_a_refused_release_is_freed_when_the_next_one_is_loaded(tmp_path):
    with open_database(str(tmp_path / "log.db")) as database, closing(AuditLog(database)) as log:
        releases = library.Library(log)
        releases.load(plant())
        gc.disable()
        try:
            release = releases.load(costly())
            with pytest.raises(DataError, match="most of it in the formula big"):
                releases.try_out(release)
            refused = weakref.ref(release.candidates.whole)
            del release
            releases.load(plant(rpm=900))
            assert refused() is None
        finally:
            gc.enable()

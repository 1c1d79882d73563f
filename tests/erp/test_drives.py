"""The connector's calls, where Tryton cannot be made to need them."""

import pytest

from cardan_client import BadRequestError
from tests.programs import ROOT

pytestmark = pytest.mark.slow


@pytest.fixture
def drives(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "clients/tryton")
    from cardan_tryton import drives

    return drives


@pytest.fixture
def placed(drives, cardan):
    inputs = {"torque": "0.1 Nm", "speed": "400 rpm", "angle": "20 deg", "input_bore": "6 mm"}
    drive = drives.Drive("Without Tryton", "10", 2, drives.read_duty(inputs))
    return drive, drives.place(cardan.rita, drive, drives.propose(cardan.rita, drive))


def test_a_transaction_that_runs_twice_buys_once(drives, cardan, placed):
    drive, line = placed
    for _ in range(2):
        bought = drives.buy(cardan.rita, drive, line.decision_id, line.items)
    assert len(bought.purchases) == 1


def test_a_refused_cursor_brings_every_line_again(drives, cardan, placed):
    changes = drives.changes_since(cardan.rita, "of another log")
    assert placed[1].decision_id in [line.decision_id for line in changes.lines]


def test_a_blank_input_is_not_stated_and_an_unknown_one_is_the_plants_own(drives):
    duty = drives.read_duty({"torque": "", "speed": None, "corrosive": False, "washdown": True})
    assert [field.name for field, _ in duty.ListFields()] == ["extra", "corrosive"]
    assert duty.extra["washdown"].flag


def test_a_speed_that_may_have_a_point_between_thousands_is_refused(drives):
    with pytest.raises(BadRequestError, match=r"write 1450 or 1\.4500"):
        drives.read_duty({"speed": "1.450 rpm"})
    assert drives.read_duty({"speed": "1.4500 rpm", "bore": "3.175 mm"}).speed.value == 1.45

import re
import socket
from datetime import datetime, timedelta
from pathlib import Path

import pytest

import cardan_client
from cardan_client import (
    BadRequestError,
    CardanError,
    Client,
    DeadlineError,
    DutyFields,
    NotFoundError,
    UnavailableError,
)
from cardan_client.v1.candidate_pb2 import VERDICT_ACCEPTED, VERDICT_REJECTED
from cardan_client.v1.duty_pb2 import Duty
from cardan_client.v1.selection_pb2 import VIEW_FULL, CheckRequest, SelectRequest
from cardan_client.v1.value_pb2 import Value

# Huco's worked example, which takes a size 13.
HUCO = {"torque": "0.9 lb-in", "speed": (400, "rpm"), "angle": "20°"}


@pytest.fixture(scope="module")
def cardan(address):
    with Client(address) as client:
        yield client


@pytest.mark.parametrize("number", [0, 1])
def test_the_examples_in_the_readme_print_what_they_show(
    number, address, plant, capsys, monkeypatch
):
    """The first needs no token, and the second a service that records."""
    monkeypatch.setenv("CARDAN_TOKEN", plant.select_token)
    page = (Path(__file__).parents[2] / "clients/python/README.md").read_text("utf-8")
    example = re.findall(r"```python\n(.*?)```", page, re.S)[number]
    exec(example.replace("127.0.0.1:50051", [address, plant.grpc][number]))
    assert capsys.readouterr().out == example.rpartition("  # ")[2]


def test_each_duty_field_is_a_keyword():
    assert set(DutyFields.__annotations__) == {*Duty.DESCRIPTOR.fields_by_name, "bore"}


def test_a_selection_can_be_filtered_and_answered_in_inches(cardan):
    answer = cardan.select(**HUCO, families="huco-acetal", arrangements="single", units="inch")
    assert answer.accepted[0].part_number == "101.13"
    assert answer.accepted[0].outside_diameter.unit == "in"


def test_a_check_takes_a_message_with_keywords_over_it(cardan):
    duty = Duty(torque={"value": 99, "unit": "Nm"})
    assert (
        cardan.check("103.13", duty, speed="1 rpm", angle="1°").candidate.verdict
        == VERDICT_REJECTED
    )
    found = cardan.check("103.13", duty, **HUCO, bore="6 mm", extra={"american_socket": True})
    assert found.candidate.verdict == VERDICT_ACCEPTED
    assert found.candidate.order_code.endswith("U")
    assert duty.torque.value == 99


def test_parts_are_searched_by_words_and_a_bore(cardan):
    found = cardan.parts("stainless", bore="20mm H7", arrangements="double")
    assert [part.part_number for part in found] == ["R3696.020-KW", "R3696.020-RB"]


def test_a_service_that_would_ignore_a_search_is_not_sent_one(address, monkeypatch):
    monkeypatch.setattr("cardan.services.catalog.FEATURES", ())
    with Client(address) as client:
        assert next(client.parts())
        with pytest.raises(CardanError, match="too old for part_search"):
            next(client.parts(bore="20 mm"))


def test_parts_and_rules_are_read(cardan):
    assert len({part.part_number for part in cardan.parts(page_size=50)}) == 218
    assert cardan.part("r3696.010-rb").part.part_number == "R3696.010-RB"
    assert cardan.rule("huco.torque") in cardan.rules().rules


@pytest.mark.parametrize("torque", [10, "10", "1,450 Nm", "1 450 Nm", "1/2 Nm", "1½ Nm", "nan Nm"])
def test_an_unclear_quantity_is_refused(cardan, torque):
    with pytest.raises(BadRequestError, match=r"duty\.torque: .* not a plain number"):
        cardan.select(torque=torque)


def test_a_misspelt_keyword_or_a_flag_given_as_text_is_refused(cardan):
    with pytest.raises(TypeError, match="torgue"):
        cardan.select(torgue="1 Nm")
    with pytest.raises(BadRequestError, match="True or False"):
        cardan.select(continuous="no")


def test_the_service_names_every_bad_field(cardan):
    with pytest.raises(BadRequestError) as caught:
        cardan.select(torque="5 kg", speed="-1 rpm")
    assert {v.field for v in caught.value.violations} == {"duty.torque", "duty.speed"}


def test_an_unknown_part_comes_with_the_nearest(cardan):
    with pytest.raises(NotFoundError) as caught:
        cardan.check("R3696.011-RB")
    assert (caught.value.kind, caught.value.reason) == ("part", "PART_NOT_FOUND")
    assert "R3696.010-RB" in caught.value.nearest


@pytest.mark.parametrize(("silent", "error"), [(False, UnavailableError), (True, DeadlineError)])
def test_a_closed_port_is_unavailable_and_a_silent_one_misses_the_deadline(silent, error):
    with socket.socket() as port:
        port.bind(("127.0.0.1", 0))
        if silent:
            port.listen()
        client = Client(f"127.0.0.1:{port.getsockname()[1]}", timeout=0.2 if silent else 30)
        with client, pytest.raises(UnavailableError) as caught:
            client.rules()
    assert type(caught.value) is error


def test_a_chosen_joint_is_found_in_the_log_and_replayed(engineer):
    # A time without a zone is local, as everywhere in Python.
    before = datetime.now() - timedelta(seconds=1)
    selection = engineer.select(**HUCO, reference="order 7")
    check = engineer.check(
        "101.13", **HUCO, reference="order 7", selection_id=selection.decision_id
    )
    found = engineer.decisions(reference="order 7", start_time=before, page_size=1)
    assert [d.decision_id for d in found] == [check.decision_id, selection.decision_id]
    assert not list(engineer.decisions(reference="order 7", end_time=before))
    assert engineer.decision(check.decision_id).check_request.selection_id == selection.decision_id
    assert engineer.replay(selection.decision_id).identical


def test_a_release_is_published_activated_and_rolled_back(engineer):
    live = engineer.release(include_files=True)
    files = {file.name: file.content for file in live.files}
    files["rules/inputs.yaml"] += b"# Only a comment.\n"
    old, new = live.release.release_id, engineer.publish(files, reason="a trial").release.release_id
    assert [release.release_id for release in engineer.releases(page_size=1)] == [new, old]
    assert engineer.activate(new, reason="a trial").previous_release_id == old
    assert engineer.roll_back(reason="the trial is over").release.release_id == old


def test_a_dimension_without_a_unit_is_refused(cardan):
    with pytest.raises(BadRequestError) as caught:
        cardan.substitutes(bore=6, diameter="16 mm", length="34")
    assert [violation.field for violation in caught.value.violations] == ["bore", "length"]


def test_a_batch_answers_in_order_with_each_bad_line_s_error_in_its_place(cardan):
    good, bad = cardan.duty(**HUCO), cardan.duty(**HUCO | {"speed": "400 Nm"})
    only = {"families": ["huco-acetal"], "arrangements": ["ARRANGEMENT_SINGLE"]}
    refused, selected = cardan.batch_select(SelectRequest(duty=d, filter=only) for d in (bad, good))
    assert [violation.field for violation in refused.violations] == ["duty.speed"]
    assert selected.accepted[0].part_number == "101.13"

    lines = [CheckRequest(part_number=n, duty=good) for n in ("101.06", "101.14", "101.13")]
    weak, unknown, strong = cardan.batch_check(lines)
    assert weak.candidate.verdict == VERDICT_REJECTED
    assert (type(unknown), unknown.kind) == (NotFoundError, "part")
    assert "101.13" in unknown.nearest
    assert strong.candidate.verdict == VERDICT_ACCEPTED


def test_substitutes_take_a_duty_as_keywords(cardan):
    with pytest.raises(BadRequestError, match=r"duty\.speed"):
        cardan.substitutes("R3696.016-KW", speed="400 Nm")
    found = cardan.substitutes(bore="16 mm", diameter="32 mm", length="104 mm", **HUCO).substitutes
    assert VERDICT_ACCEPTED in {substitute.candidate.verdict for substitute in found}


def test_a_batch_s_view_applies_to_each_line_that_states_none(cardan):
    plain = CheckRequest(part_number="101.13", duty=cardan.duty(**HUCO))
    full = CheckRequest(part_number="101.13", duty=plain.duty, view=VIEW_FULL)
    answers = cardan.batch_check([plain, full], view="brief")
    assert [bool(answer.assumptions) for answer in answers] == [False, True]
    assert not plain.view


def test_a_service_that_would_decide_a_line_is_not_asked_to_validate_it(address, monkeypatch):
    lines = [SelectRequest(validate_only=True)]
    with Client(address) as client:
        assert [answer.decision_id for answer in client.batch_select(lines)] == [""]
        monkeypatch.setattr("cardan.services.catalog.FEATURES", ())
        with pytest.raises(CardanError, match="too old for validate_only"):
            next(client.batch_select(lines))


def test_the_package_exports_the_types_of_its_arguments():
    exported = {name: getattr(cardan_client, name) for name in cardan_client.__all__}
    assert exported["ViewName"].__args__ == ("full", "brief")
    assert "share" in exported["CaseFields"].__annotations__


def test_an_extra_input_takes_the_kind_of_its_python_value():
    extra = {"wet": True, "starts": 3, "site": "oven", "gap": (2, "mm")}
    assert dict(Client.duty(extra=extra).extra) == {
        "wet": Value(flag=True),
        "starts": Value(number=3),
        "site": Value(text="oven"),
        "gap": Value(quantity={"value": 2, "unit": "mm"}),
    }

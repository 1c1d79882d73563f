import pytest

from cardan.audit.queries import Query, count
from cardan.cli.backend import ask, open_backend
from cardan.cli.options import Source
from cardan.errors import BadRequestError, NotFoundError, Violation
from cardan.selection import decisions
from cardan.services import catalog
from cardan.services.application import Call
from cardan.store.compression import decompress
from cardan_client import CardanError, Client
from cardan_client.v1 import selection_pb2 as pb
from tests.audit.recording import check, duty, select, stored
from tests.serving import serving_application


def test_a_sound_request_is_neither_decided_nor_recorded(on_sqlite, release, part, monkeypatch):
    monkeypatch.delattr(decisions, "select")
    monkeypatch.delattr(decisions, "check")
    with serving_application(on_sqlite.application) as address, Client(address) as client:
        answers = [
            client.select(duty(), validate_only=True),
            client.check(part, duty(), validate_only=True),
            client.substitutes(part, duty(), validate_only=True),
            *client.batch_check([check(part, validate_only=True)]),
        ]
    assert answers == [type(answer)(release_id=release.id) for answer in answers]
    assert count(on_sqlite.database, Query()) == 0


def test_a_bad_request_is_refused_as_it_would_be_for_a_decision(on_sqlite, part):
    for request in (select(order_by="colour"), check(part, selection_id="x"), check("no such")):
        with pytest.raises((BadRequestError, NotFoundError)) as for_decision:
            on_sqlite.ask(request)
        request.validate_only = True
        with pytest.raises(for_decision.type) as for_validation:
            on_sqlite.ask(request)
        assert str(for_validation.value) == str(for_decision.value)


def test_validating_leaves_request_ids_and_page_tokens_usable(on_sqlite):
    on_sqlite.ask(select(9, request_id="a", validate_only=True))
    first = on_sqlite.ask(select(page_size=1, request_id="a"))
    token = first.next_page_token
    assert not on_sqlite.ask(select(page_token=token, validate_only=True)).decision_id
    assert on_sqlite.ask(select(page_token=token)).decision_id == first.decision_id
    assert on_sqlite.ask(select(page_size=1, request_id="a")) == first


def test_the_client_does_not_send_it_to_a_service_that_would_ignore_it(on_sqlite, monkeypatch):
    monkeypatch.setattr(catalog, "FEATURES", ())
    with (
        serving_application(on_sqlite.application) as address,
        Client(address) as client,
        pytest.raises(CardanError, match="too old for validate_only"),
    ):
        client.select(duty(), validate_only=True)


@pytest.mark.parametrize(
    ("features", "named"), [(catalog.FEATURES, ["units", "order_by"]), ((), ["units"])]
)
def test_a_command_with_a_bad_flag_asks_only_a_service_that_can_validate(
    on_sqlite, monkeypatch, features, named
):
    monkeypatch.setattr(catalog, "FEATURES", features)
    found = [Violation("units", "it is unreadable")]
    with (
        serving_application(on_sqlite.application) as address,
        open_backend(Source(server=address)) as backend,
    ):
        with pytest.raises(BadRequestError) as refused:
            ask(backend, select(order_by="colour"), pb.SelectResponse, found)
        with pytest.raises(BadRequestError):
            ask(backend, select(), pb.SelectResponse, found)
    assert [violation.field for violation in refused.value.violations] == named
    assert count(on_sqlite.database, Query()) == 0


def test_a_line_of_a_stream_is_sent_as_the_bytes_that_were_recorded(on_sqlite, part):
    method = on_sqlite.application.methods[pb.BatchCheckRequest.DESCRIPTOR.full_name]
    [sent] = method.handle(iter([pb.BatchCheckRequest(request=check(part))]), Call("erp"))
    record = stored(on_sqlite.database)[-1]
    assert sent.endswith(decompress(record.response))
    assert pb.BatchCheckResponse.FromString(sent).response == record.read_response()

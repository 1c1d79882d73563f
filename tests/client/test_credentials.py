from types import SimpleNamespace

import pytest

from cardan_client import (
    BadRequestError,
    Client,
    ForbiddenError,
    UnauthenticatedError,
    UnavailableError,
)
from cardan_client.v1.selection_pb2 import CheckRequest

FILES = {"ca_file": "ca.pem", "cert_file": "client.pem", "key_file": "client.key"}


def client_of(secured, **changes):
    files = {field: name and secured.folder / name for field, name in (FILES | changes).items()}
    return Client(secured.grpc, retries=0, **files)


def test_a_token_goes_with_calls_and_streams_even_as_a_file_gives_it(plant, engineer):
    with Client(plant.grpc, token=f"\ufeff{plant.select_token}\r\n") as cardan:
        answers = [
            cardan.check("101.13"),
            *cardan.batch_check([CheckRequest(part_number="101.13")]),
        ]
    assert [engineer.decision(answer.decision_id).caller for answer in answers] == ["erp", "erp"]


@pytest.mark.parametrize("token", [None, "cardan_wrong"])
def test_a_missing_or_wrong_token_is_unauthenticated(plant, token):
    with Client(plant.grpc, token=token) as cardan:
        with pytest.raises(UnauthenticatedError):
            cardan.rules()
        with pytest.raises(UnauthenticatedError):
            list(cardan.batch_check([CheckRequest(part_number="101.13")]))


def test_a_token_without_the_role_is_forbidden(plant):
    with Client(plant.grpc, token=plant.select_token) as cardan, pytest.raises(ForbiddenError):
        list(cardan.decisions())


@pytest.mark.parametrize("token", ["Bearer secret", "sec\nret", "secrét"])
def test_what_cannot_be_a_token_is_refused_without_being_repeated(token):
    with pytest.raises(BadRequestError, match="token: it must be one word") as caught:
        Client(token=token)
    assert "sec" not in str(caught.value)


def test_a_url_or_the_http_port_is_told_from_grpcs_address(plant):
    with pytest.raises(BadRequestError, match="address: it takes gRPC's HOST:PORT"):
        Client(f"http://{plant.grpc}")
    with Client(plant.http, retries=0) as cardan, pytest.raises(UnavailableError) as caught:
        cardan.rules()
    assert "speaks HTTP; give gRPC's port" in str(caught.value)


def test_a_client_certificate_opens_a_service_that_asks_for_one(secured):
    with client_of(secured) as cardan:
        assert cardan.rule("huco.torque").id == "huco.torque"


def test_pem_files_that_notepad_saved_are_read(secured, tmp_path):
    for name in FILES.values():
        text = (secured.folder / name).read_text("ascii")
        (tmp_path / name).write_text(text, "utf-8-sig", newline="\r\n")
    with client_of(SimpleNamespace(grpc=secured.grpc, folder=tmp_path)) as cardan:
        assert cardan.rule("huco.torque").id == "huco.torque"


@pytest.mark.parametrize(
    "changes",
    [{"ca_file": "other-ca.pem"}, {"cert_file": None, "key_file": None}, dict.fromkeys(FILES)],
    ids=["another authority", "no certificate", "no TLS"],
)
def test_nothing_is_answered_unless_both_ends_trust_each_other(secured, changes):
    with client_of(secured, **changes) as cardan, pytest.raises(UnavailableError, match="TLS"):
        cardan.rules()


def test_a_certificate_for_another_name_is_not_trusted(secured):
    by_name = SimpleNamespace(
        grpc=secured.grpc.replace("127.0.0.1", "localhost"), folder=secured.folder
    )
    with client_of(by_name) as cardan, pytest.raises(UnavailableError, match="not trusted"):
        cardan.rules()


@pytest.mark.parametrize(
    ("changes", "fault"),
    [
        ({"ca_file": "absent.pem"}, "ca_file: cannot read"),
        ({"ca_file": "client.key"}, "ca_file: .* holds no PEM certificate"),
        ({"cert_file": "client.key"}, "cert_file: .* holds no PEM certificate"),
        ({"key_file": "server.key"}, "key_file: .* is not the unencrypted PEM key"),
        ({"key_file": None}, "key_file: .* go together"),
    ],
)
def test_a_bad_file_is_named_before_any_call(secured, changes, fault):
    with pytest.raises(BadRequestError, match=fault):
        client_of(secured, **changes)


def test_a_delegate_names_the_person_for_whom_it_calls(plant, engineer):
    with Client(plant.grpc, token=plant.delegate_token, on_behalf_of="Jürgen 100%") as portal:
        check = portal.check("103.13", torque="0.1 Nm", speed="400 rpm", angle="20 deg")
    assert engineer.decision(check.decision_id).caller == "Jürgen 100% via portal"


@pytest.mark.parametrize("name", ["", " ", "a\nb", "\ud800", "a" * 101])
def test_a_name_that_could_be_nobodys_is_refused_at_once(name):
    with pytest.raises(BadRequestError, match="on_behalf_of"):
        Client(on_behalf_of=name)

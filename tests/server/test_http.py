import json
from contextlib import nullcontext

import pytest
from starlette.datastructures import Headers

from cardan.errors import ForbiddenError
from cardan.server.addresses import Address
from cardan.server.http_guard import Hosts
from cardan.services.decider import Decider
from tests.server.asking import EXAMPLES, SELECT, TRANSPORTS, ask, http, selection

JSON = {"content-type": "application/json"}
PUBLISH = "/cardan.v1.ReleaseService/PublishRelease"


@pytest.fixture
def post(open_service):
    def send(content, path=SELECT, headers=JSON):
        return http.post(f"http://{open_service.http}{path}", content=content, headers=headers)

    return send


def violations(answer):
    assert (answer.status_code, answer.json()["status"]) == (400, "INVALID_ARGUMENT")
    found = answer.json()["details"][1]["fieldViolations"]
    return {violation["field"]: violation["description"] for violation in found}


def test_a_request_id_is_one_decision_over_both_transports(open_service):
    first, second = (ask(open_service, t, selection(request_id="both")) for t in TRANSPORTS)
    assert first.response.accepted
    assert first == second


def test_an_answer_keeps_its_zeros_and_empty_lists(post):
    answer = post("{}").json()
    assert (answer["accepted"], answer["acceptedTotal"]) == ([], 0)


@pytest.mark.parametrize(
    "content",
    [
        b'{"page_size": 1}',
        b'{"pageSize": "1", "duty": null}',
        b'\xef\xbb\xbf{"pageSize": 1.0}',
        '{"pageSize": 1}'.encode("utf-16"),
    ],
)
def test_json_is_read_as_other_systems_write_it(post, content):
    answer = post(content, headers={"content-type": "Application/JSON; charset=utf-8"})
    assert len(answer.json()["needsReview"]) == 1


def test_every_misspelt_field_is_named_with_the_likely_one(post):
    found = violations(post('{"duty": {"torqe": {}, "speed": {"vaule": 1}}, "pagesize": 1}'))
    assert {field: text.rpartition("; ")[2] for field, text in found.items()} == {
        "duty.torqe": "did you mean torque?",
        "duty.speed.vaule": "did you mean value?",
        "pagesize": "did you mean pageSize?",
    }


@pytest.mark.parametrize(
    ("content", "field"),
    [
        ("", "request"),
        ("{", "request"),
        ("[]", "request"),
        ("null", "request"),
        (b'{"reference": "\xfc"}', "request"),
        pytest.param("[" * 100_000, "request", id="deep"),
        pytest.param('{"pageSize": ' + "9" * 5000 + "}", "request", id="long"),
        ('{"pageSize": 1, "pageSize": 2}', "request"),
        ('{"pageSize": 1, "page_size": 2}', "page_size"),
        ('{"pageSize": 1.5}', "page_size"),
        ('{"pageSize": 1e400}', "page_size"),
        ('{"pageSize": 2147483648}', "page_size"),
        ('{"reference": 4711}', "reference"),
        ('{"reference": "\\ud800"}', "reference"),
        ('{"\\ud800": 1}', "\\ud800"),
        ('{"units": "inch"}', "units"),
        ('{"units": 1.5}', "units"),
        ('{"units": 99}', "units"),
        ('{"duty": ""}', "duty"),
        ('{"duty": {"torque": "10 Nm"}}', "duty.torque"),
        ('{"duty": {"torque": {"value": true, "unit": "Nm"}}}', "duty.torque.value"),
        ('{"duty": {"torque": {"value": NaN, "unit": "Nm"}}}', "duty.torque.value"),
        ('{"duty": {"torque": {"value": "NaN", "unit": "Nm"}}}', "duty.torque"),
        ('{"duty": {"torque": {"value": "1,5", "unit": "Nm"}}}', "duty.torque.value"),
        ('{"duty": {"torque": {"value": "1_5", "unit": "Nm"}}}', "duty.torque.value"),
        ('{"duty": {"continuous": "false"}}', "duty.continuous"),
        ('{"duty": {"extra": {"a": {"flag": true, "text": ""}}}}', "duty.extra['a'].text"),
        ('{"filter": {"makers": "Huco"}}', "filter.makers"),
        ('{"filter": {"makers": [null]}}', "filter.makers"),
    ],
)
def test_bad_json_is_refused_by_the_name_of_its_field(post, content, field):
    assert list(violations(post(content))) == [field]


def test_a_file_that_is_not_in_base64_is_refused(post):
    content = json.dumps({"files": [{"name": "rules/a.yaml", "content": "id: a rule"}]})
    assert violations(post(content, PUBLISH)) == {"files[0].content": "expected a string in base64"}


@pytest.mark.parametrize(
    "kind",
    [None, "text/plain", "application/x-www-form-urlencoded", "text/plain; application/json"],
)
def test_what_a_form_can_send_is_refused(post, kind):
    assert post("{}", headers={"content-type": kind} if kind else {}).status_code == 415


def test_other_verbs_and_paths_get_errors_in_json(open_service, post):
    answer = http.get(f"http://{open_service.http}{SELECT}")
    assert (answer.status_code, answer.headers["allow"]) == (405, "POST")
    for misspelt in SELECT.lower(), "/SelectionService/Select", f"/api{SELECT}":
        answer = post("{}", misspelt)
        assert (answer.status_code, answer.json()["status"]) == (404, "NOT_FOUND")
        assert answer.json()["message"].endswith(SELECT)
    assert post("{}", "/cardan.v1.SelectionService/BatchSelect").status_code == 404


@pytest.mark.parametrize("transport", TRANSPORTS)
def test_a_fault_is_logged_but_not_shown(open_service, transport, monkeypatch, caplog):
    monkeypatch.setattr(Decider, "answer", lambda *_: {}["a secret"])
    outcome = ask(open_service, transport, selection())
    assert outcome.code == "INTERNAL"
    assert "secret" not in outcome.message
    assert "KeyError: 'a secret'" in caplog.text


@pytest.mark.parametrize("path", [SELECT, "/", "/healthz", "/metrics", "/openapi.json"])
@pytest.mark.parametrize(
    "header",
    [
        {"host": "elsewhere.example"},
        {"origin": "http://elsewhere.example"},
        {"origin": "http://127.0.0.1:1"},
        {"origin": "null"},
        {"sec-fetch-site": "cross-site"},
    ],
)
def test_another_site_is_refused_on_every_route(post, path, header):
    answer = post("{}", path, JSON | header)
    assert (answer.status_code, answer.json()["status"]) == (403, "PERMISSION_DENIED")
    assert "access-control-allow-origin" not in answer.headers


def test_the_services_own_page_may_call(open_service, post):
    assert post("{}", headers=JSON | {"origin": f"http://{open_service.http}"}).status_code == 200


@pytest.mark.parametrize(
    ("listen", "allowed", "has_tokens", "headers", "passes"),
    [
        ("127.0.0.1", (), False, {"host": "LOCALHOST:8080"}, True),
        ("127.0.0.1", (), False, {"host": "[::1]:8080"}, True),
        ("127.0.0.1", (), False, {}, True),
        ("127.0.0.1", (), False, {"host": "0.0.0.0:8080"}, False),
        ("127.0.0.1", (), False, {"host": "localhost.other.example"}, False),
        ("127.0.0.1", (), False, {"host": "localhost@other.example"}, False),
        ("127.0.0.1", (), True, {"host": "cardan.example"}, False),
        ("127.0.0.1", ("cardan.example",), False, {"host": "cardan.example:443"}, True),
        ("0.0.0.0", (), False, {"host": "192.0.2.7:8080"}, True),
        ("0.0.0.0", (), False, {"host": "cardan.example"}, False),
        ("0.0.0.0", (), True, {"host": "cardan.example"}, True),
        ("0.0.0.0", ("cardan.example",), True, {"host": "other.example"}, False),
        ("0.0.0.0", (), True, {"host": "a.example", "origin": "https://b.example"}, False),
        (
            "127.0.0.1",
            ("a.example",),
            False,
            {"host": "127.0.0.1", "origin": "https://a.example"},
            True,
        ),
        (
            "127.0.0.1",
            ("a.example",),
            False,
            {"host": "a.example", "origin": "https://a.example:9"},
            False,
        ),
    ],
)
def test_which_hosts_and_origins_pass(listen, allowed, has_tokens, headers, passes):
    hosts = Hosts(Address(listen, 8080), allowed, has_tokens)
    with nullcontext() if passes else pytest.raises(ForbiddenError):
        hosts.check(Headers(headers), "POST")


def test_openapi_describes_every_route_and_field(open_service):
    document = http.get(f"http://{open_service.http}/openapi.json").json()
    methods = open_service.gateway.application.methods.values()
    assert set(document["paths"]) == {m.path for m in methods if not m.name.startswith("Batch")}
    schemas = document["components"]["schemas"]
    assert schemas["Quantity"]["properties"]["value"]["type"] == "number"
    assert schemas["Duty"]["additionalProperties"] is False
    assert "VERDICT_NEEDS_REVIEW" in schemas["Verdict"]["enum"]
    del schemas["Error"]
    for name, schema in schemas.items():
        assert all(
            part["description"] for part in [schema, *schema.get("properties", {}).values()]
        ), name


def test_each_example_in_openapi_is_answered(open_service, post):
    paths = http.get(f"http://{open_service.http}/openapi.json").json()["paths"]
    answers = {}
    for path, item in paths.items():
        body = item["post"]["requestBody"]["content"]["application/json"]
        if "example" in body:
            answers[item["post"]["operationId"]] = post(json.dumps(body["example"]), path)
    assert {name: a.status_code for name, a in answers.items()} == dict.fromkeys(EXAMPLES, 200)
    assert answers["Select"].json()["accepted"]

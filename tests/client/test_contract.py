import pytest

from scripts.generate_stubs import generate
from tests.programs import ROOT, attempt, copy_of, need, run


def test_the_committed_stubs_are_what_the_protos_generate(tmp_path):
    generate(tmp_path)
    committed = (ROOT / "clients/python/cardan_client/v1").glob("*_pb2*")
    assert {stub.name: stub.read_text("utf-8") for stub in committed} == {
        stub.name: stub.read_text("utf-8") for stub in tmp_path.iterdir()
    }, "run `make stubs`"


def test_the_node_client_exports_the_types_of_every_proto():
    index = (ROOT / "clients/node/src/index.ts").read_text("utf-8")
    protos = (ROOT / "proto/cardan/v1").glob("*.proto")
    assert [proto.name for proto in protos if f"/{proto.stem}_pb.js" not in index] == []


@pytest.mark.slow
def test_buf_refuses_a_breaking_change_until_the_baseline_is_refreshed(tmp_path):
    need("node", "npx", "bash")
    copy_of([".ci", "proto", "clients/node/package.json"], tmp_path)
    buf, duty = tmp_path / ".ci/buf", tmp_path / "proto/cardan/v1/duty.proto"

    duty.write_text(duty.read_text("utf-8").replace("torque = 1;", "torque = 99;"), "utf-8")
    refused = attempt(buf)
    assert refused.returncode
    assert 'field "1" with name "torque" on message "Duty" was deleted' in refused.stdout
    run(buf, "refresh")
    run(buf)

    duty.write_text(duty.read_text("utf-8") + "\nmessage Unexplained {}\n", "utf-8")
    refused = attempt(buf)
    assert refused.returncode
    assert 'Message "Unexplained" should have a non-empty comment' in refused.stdout

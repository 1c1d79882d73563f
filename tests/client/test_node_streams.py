import pytest

from tests.programs import run


@pytest.mark.slow
def test_the_node_client_loses_no_answer_of_a_stream(node_client, plant):
    env = {"CARDAN_TEST_PLANT": plant.grpc, "CARDAN_TEST_TOKEN": plant.token}
    tests = "dist/test/streams.test.js"
    report = run("node", "--test", "--test-reporter=tap", tests, cwd=node_client, env=env)
    assert "# pass 3\n" in report

"""The client on the oldest Python and libraries that it allows. Every other test has the newest."""

import re
import sys
import tomllib

import pytest

from tests.programs import LAZY_BYTECODE, ROOT, copy_of, need, run

pytestmark = pytest.mark.slow

PROJECT = tomllib.loads((ROOT / "clients/python/pyproject.toml").read_text("utf-8"))["project"]
README = (ROOT / "clients/python/README.md").read_text("utf-8")


@pytest.fixture(scope="module")
def oldest(tmp_path_factory, plant):
    """Runs a script there, against a real service."""
    program = "python" + PROJECT["requires-python"].removeprefix(">=")
    need(program)
    folder = copy_of(["clients/python"], tmp_path_factory.mktemp("oldest"))
    run(program, "-m", "venv", "--without-pip", folder / "venv")
    python = folder / "venv/bin/python"
    lowest = [requirement.replace(">=", "==") for requirement in PROJECT["dependencies"]]
    pip = (sys.executable, "-m", "pip", "--python", python)
    run(*pip, "install", *lowest, folder / "clients/python", env=LAZY_BYTECODE)

    def run_script(script):
        script = script.replace("127.0.0.1:50051", plant.grpc)
        return run(python, "-c", script, cwd=folder, env={"CARDAN_TOKEN": plant.token})

    return run_script


def test_the_readme_leads_from_a_duty_to_an_order(oldest):
    example = re.findall(r"```python\n(.*?)```", README, re.S)[1]
    assert oldest(example.replace("PO-17", "PO-oldest")) == "4 101.13.2222\n"


def test_streams_errors_and_times_work(oldest):
    script = """
import os
from datetime import datetime, timedelta

from cardan_client import BadRequestError, Client, NotFoundError
from cardan_client.v1.selection_pb2 import CheckRequest

with Client("127.0.0.1:50051", token=os.environ["CARDAN_TOKEN"]) as cardan:
    duty = cardan.duty(torque="0.1 Nm", speed="400 rpm", angle="20 deg", bore="6 mm")
    lines = [CheckRequest(part_number=n, duty=duty, reference="old") for n in ("101.13", "nothing")]
    found, lacking = cardan.batch_check(lines)
    print(found.candidate.order_code, type(lacking).__name__)
    try:
        cardan.select(torque="1 kg")
    except BadRequestError as error:
        print(error.violations[0].field)
    try:
        cardan.part("R3696.011-RB")
    except NotFoundError as error:
        print(error.kind, bool(error.nearest))
    hour = timedelta(hours=1)
    for start in (datetime.now() - hour, datetime.now() + hour):
        print(len(list(cardan.decisions(reference="old", start_time=start))))
"""
    assert oldest(script) == "101.13.2222 NotFoundError\nduty.torque\npart True\n1\n0\n"


def test_the_generated_stubs_work_without_the_client(oldest):
    script = """
import importlib, os, pkgutil

import grpc

from cardan_client import v1

for module in pkgutil.iter_modules(v1.__path__):
    importlib.import_module(f"cardan_client.v1.{module.name}")
with grpc.insecure_channel("127.0.0.1:50051") as channel:
    stub = v1.catalog_pb2_grpc.CatalogServiceStub(channel)
    token = [("authorization", "Bearer " + os.environ["CARDAN_TOKEN"])]
    answer = stub.GetPart(v1.catalog_pb2.GetPartRequest(part_number="101.13"), metadata=token)
    print(answer.part.family)
"""
    assert oldest(script) == "huco-acetal\n"

import os
import subprocess
import sys

CARDAN = [sys.executable, "-m", "cardan.cli"]
SELECT = ["select", "--torque", "0.1 Nm", "--speed", "400", "--angle", "20"]


def run(*command, **options):
    return subprocess.run(command, capture_output=True, text=True, timeout=60, **options)


def test_select_imports_no_slow_library_and_suits_an_ascii_terminal():
    environment = os.environ | {"PYTHONIOENCODING": "ascii", "PYTHONPROFILEIMPORTTIME": "1"}
    done = run(*CARDAN, *SELECT, env=environment)
    assert "angle 20 deg" in done.stdout
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "numpy" in imported
    assert not imported & {"grpc", "rich"}


def test_a_reader_that_leaves_early_causes_no_error():
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run([*CARDAN, *SELECT], stdout=writer, stderr=subprocess.PIPE, timeout=60)
    os.close(writer)
    assert (done.returncode, done.stderr) == (0, b"")

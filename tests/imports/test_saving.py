"""An import writes all or nothing."""

import errno
import os
import re
import shutil
import sys
from pathlib import Path

import pytest

from cardan import atomic
from cardan.datafiles.folders import read_folders
from cardan.errors import CardanError
from cardan.imports.plans import plan_import
from cardan.imports.requests import Request
from cardan_client import Client
from cardan_client.v1.candidate_pb2 import VERDICT_ACCEPTED
from cardan_client.v1.release_pb2 import ListReleasesRequest, ListReleasesResponse
from tests.imports.tables import JOINTS
from tests.serving import eventually, served

LONGER = JOINTS.replace("56", "57")
BOTH_FILES = "--set ratings_from=Automotion"


def digest():
    return read_folders(None, Path("catalog")).digest


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux swaps two folders in one step")
@pytest.mark.parametrize("names", [["parts.csv"], ["parts.csv", "family.yaml"]])
@pytest.mark.parametrize("family", ["acme", "new"])
def test_between_any_two_lines_of_the_writing_a_reader_finds_the_old_or_the_new(
    acme, tmp_path, family, names
):
    """So wherever the process is killed, it leaves one of the two."""
    Path("rules").mkdir()
    seen = []

    def look(frame, event, argument):
        if frame.f_code.co_filename == atomic.__file__:
            seen.append(read_folders(Path("rules"), Path("catalog")).digest)
            return look
        return None

    earlier = sys.gettrace()
    sys.settrace(look)
    try:
        atomic.change_folder(tmp_path / "catalog" / family, dict.fromkeys(names, b"new"))
    finally:
        sys.settrace(earlier)
    assert len(set(seen)) == 2
    assert {Path("catalog", family, name).read_bytes() for name in names} == {b"new"}
    assert not list(Path("catalog").glob(".*"))


def test_a_full_disk_at_the_second_file_changes_nothing(acme, monkeypatch):
    calls = []

    def fill_up(descriptor):
        calls.append(descriptor)
        if calls[1:]:
            raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", fill_up)
    assert "No space left on device; nothing was changed" in acme.refuses(LONGER, BOTH_FILES)


def test_a_full_disk_while_the_folder_is_copied_is_said_in_words(acme, monkeypatch):
    def fill_up(source, target, **_):
        raise OSError(errno.ENOSPC, "No space left on device", os.fspath(source), None, target)

    monkeypatch.setattr(shutil, "copyfile", fill_up)
    said = acme.refuses(LONGER, BOTH_FILES)
    assert re.search(r"acme: No space left on device, while copying [\w.]+; nothing was", said)


def test_a_system_that_cannot_swap_folders_still_gets_both_files(acme, monkeypatch):
    monkeypatch.setattr(atomic, "_exchange_at_once", lambda *_: False)
    acme.must_load(LONGER, BOTH_FILES)
    assert ("57" in acme.read("parts.csv"), "Automotion" in acme.read("family.yaml")) == (
        True,
        True,
    )
    assert not list(Path("catalog").glob(".*"))


def test_an_edit_made_during_an_import_is_not_overwritten(acme):
    Path("table.csv").write_text(LONGER, encoding="utf-8")
    plan = plan_import(Request(Path("table.csv"), Path("catalog"), family="acme"))
    edited = acme.read("parts.csv").replace("68", "69")
    (acme.folder / "parts.csv").write_text(edited, encoding="utf-8")
    with pytest.raises(CardanError, match="changed meanwhile"):
        plan.carry_out()
    assert acme.read("parts.csv") == edited


@pytest.mark.slow
def test_a_watching_server_takes_an_import_as_one_release(acme):
    with served("--catalog", "catalog") as server, Client(server.grpc) as client:
        digests = {digest()}
        acme.must_load(LONGER, BOTH_FILES)

        def accepted():
            found = client.check("A-12", torque="10 Nm", speed="200 rpm", angle="10 deg").candidate
            return found.verdict == VERDICT_ACCEPTED and found

        assert eventually(accepted).length.value == 57
        releases = client.call(ListReleasesRequest(), ListReleasesResponse).releases
        assert {release.release_id for release in releases} == digests | {digest()}
        assert "refused" not in server.log

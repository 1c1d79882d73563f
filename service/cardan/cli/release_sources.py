"""What the arguments of `cardan release` name: the id of a stored release, or folders."""

import os
import re
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from cardan.cli.backend import Backend
from cardan.cli.options import CatalogDir, RulesDir
from cardan.cli.views.screen import say
from cardan.datafiles.folders import HALVES, Files, gather_files, read_folders
from cardan.errors import BadRequestError, CardanError, NotFoundError, Place, Problem, quoted
from cardan.releases.ids import LIVE
from cardan_client.v1 import release_pb2 as pb

_ID = re.compile("[0-9a-fA-F]{1,64}")


@dataclass(frozen=True)
class Folders:
    """A rules folder, a catalogue folder, or both."""

    rules: RulesDir = None
    catalog: CatalogDir = None

    @property
    def given(self) -> dict[str, Path]:
        return {half: folder for half, folder in vars(self).items() if folder}


# An empty id is the live release.
IdOrFolders = str | Folders


def read_arguments(
    texts: Sequence[str | None], flags: Folders, *, most: int = 1
) -> list[IdOrFolders]:
    """The releases that the arguments name, and then the one that --rules and --catalog name.

    CARDAN_RULES and CARDAN_CATALOG count only if no argument or flag is typed.
    """
    named = [_read_argument(text) for text in texts if text is not None]
    is_typed = any(
        folder != Path(os.environ.get(f"CARDAN_{half.upper()}", ""))
        for half, folder in flags.given.items()
    )
    if is_typed or (flags.given and not named):
        named.append(flags)
    if not named:
        raise CardanError(
            "name a folder that holds rules/ and catalog/, or give --rules or --catalog"
        )
    if len(named) > most:
        raise CardanError("--rules and --catalog stand in for an argument; leave one of them out")
    return named


def read_files(backend: Backend, named: IdOrFolders) -> Files:
    """A release's files. Given only rules or only a catalogue, it takes the live other one."""
    if isinstance(named, str):
        return fetch_files(backend, named)
    files = read_folders(named.rules, named.catalog)
    if len(named.given) == len(HALVES):
        return files
    (own,), (other,) = named.given, (half for half in HALVES if half not in named.given)
    try:
        source, whose = fetch_files(backend, ""), "the live release"
    except NotFoundError:
        source, whose = files, "the bundled files"
    say([f"cardan: {other}/ was not given, so it comes from {whose}"], sys.stderr)
    return Files(files.under(own) | source.under(other), files.origins)


def fetch_files(backend: Backend, release_id: str) -> Files:
    request = pb.GetReleaseRequest(release_id=release_id, include_files=True)
    return files_in(backend.call(request, pb.GetReleaseResponse))


def files_in(response: pb.GetReleaseResponse) -> Files:
    """The files of a stored release. Their names are checked, as they may be saved here."""
    return gather_files([(file.name, file.content) for file in response.files])


def to_send(files: Files) -> list[pb.ReleaseFile]:
    return [pb.ReleaseFile(name=name, content=data) for name, data in files.contents.items()]


def read_source(backend: Backend, named: IdOrFolders) -> pb.ReleaseSource:
    if isinstance(named, str):
        return pb.ReleaseSource(release_id=named)
    return pb.ReleaseSource(files=to_send(read_files(backend, named)))


def read_id(backend: Backend, named: IdOrFolders) -> str:
    """A release's id. For folders, that of the stored release with the same content."""
    if isinstance(named, str):
        return named
    release_id = read_files(backend, named).digest
    try:
        backend.call(pb.GetReleaseRequest(release_id=release_id), pb.GetReleaseResponse)
    except NotFoundError:
        raise CardanError("these files are not published; run `cardan release publish`") from None
    return release_id


def locate(named: IdOrFolders, problem: Problem) -> Problem:
    """The problem, with its file named as the user knows it."""
    given = {} if isinstance(named, str) else named.given
    return Files({}, {half: str(folder) for half, folder in given.items()}).locate(problem)


@contextmanager
def rewording_errors(**named: IdOrFolders) -> Iterator[None]:
    """Rewords errors for the command line. `named` says where each field's files came from."""
    try:
        yield
    except NotFoundError as error:
        if error.name != LIVE:
            raise
        raise CardanError("no release is live yet; publish one with --activate") from error
    except BadRequestError as error:
        field = error.violations[0].field.partition(".")[0]
        descriptions = [violation.description for violation in error.violations]
        if field in named:
            faults = (description.partition(": ") for description in descriptions)
            say(
                [
                    str(locate(named[field], Problem(Place(place), fault))) if fault else place
                    for place, _, fault in faults
                ],
                sys.stderr,
            )
            raise CardanError("the files were refused, and nothing has changed") from error
        if field in ("release_id", "roll_back"):
            raise CardanError("; ".join(descriptions)) from error
        raise


def _read_argument(text: str) -> IdOrFolders:
    folder = Path(text)
    halves = {half: folder / half for half in HALVES if text and (folder / half).is_dir()}
    if text == LIVE:
        return ""
    if halves:
        return Folders(**halves)
    if _ID.fullmatch(text):
        return text
    if text and folder.is_dir():
        hint = "name the folder above them, or give one with --rules or --catalog"
        raise CardanError(f"{folder} holds neither rules/ nor catalog/; {hint}")
    raise CardanError(f"{quoted(text)} is neither a folder nor the id of a release")

"""What every form that makes a draft does: opens its base, reads a reason, and saves."""

from dataclasses import dataclass
from functools import cached_property

from starlette.responses import Response

from cardan.catalog.loading import read_layout
from cardan.catalog.schema import Schema
from cardan.datafiles.folders import Files
from cardan.datafiles.layers import flatten
from cardan.datafiles.plant_changes import MAX_REASON_LENGTH
from cardan.datafiles.problems import Problems
from cardan.drafts.bases import layered
from cardan.errors import BadRequestError, BadValueError, CardanError, DataError, Violation
from cardan.releases.trial import load_within_budget
from cardan.selection.release import Release
from cardan.web.addresses import address
from cardan.web.visits import Visit, see
from cardan_client.v1 import release_pb2 as pb

PROBLEMS_SHOWN = 5
MAX_SUMMARY_LENGTH = 1000


@dataclass(frozen=True)
class Base:
    """The release that a form edits. `stored` are its files as they are."""

    id: str
    is_live: bool
    stored: Files

    @cached_property
    def files(self) -> Files:
        """Layered, and so ready to be edited."""
        return layered(self.stored)

    @cached_property
    def schema(self) -> Schema:
        """What a part may have. It is read sooner than the whole release."""
        return read_layout(flatten(self.files), Problems())[0]

    @cached_property
    def release(self) -> Release:
        return load_within_budget(self.files)


def open_base(visit: Visit, release_id: str | None = None) -> Base:
    """The release that the form names, or else the live one. Only a publisher gets it."""
    visit.gateway.identify(visit.credentials).require("PublishRelease")
    wanted = visit.field("release") if release_id is None else release_id
    request = pb.GetReleaseRequest(release_id=wanted, include_files=True)
    answer = visit.call(request, pb.GetReleaseResponse)
    files = Files({file.name: file.content for file in answer.files})
    return Base(answer.release.release_id, answer.release.active, files)


def one_line(visit: Visit, name: str, violations: list[Violation]) -> str:
    """A field's text, as a YAML file or a log can hold it."""
    text = " ".join(visit.field(name).split())
    if not text.isprintable():
        violations.append(Violation(name, "remove the control character from it"))
    return text


def read_reason(visit: Visit, name: str, violations: list[Violation], wanted: str = "why") -> str:
    reason = one_line(visit, name, violations)
    if not reason:
        violations.append(Violation(name, f"say {wanted}"))
    if len(reason) > MAX_REASON_LENGTH:
        said = f"shorten it from {len(reason)} to {MAX_REASON_LENGTH} characters"
        violations.append(Violation(name, said))
    return reason


def save(visit: Visit, base: Base, files: Files, summary: str) -> Response:
    """Stores a draft, and leads to its page. Only the files that differ are sent."""
    if files == base.files:
        raise BadValueError("that changes nothing")
    before, after = base.stored.contents, files.contents
    request = pb.PublishReleaseRequest(
        base_release_id=base.id,
        removed_files=sorted(before.keys() - after.keys()),
        reason=summary[:MAX_SUMMARY_LENGTH],
    )
    for name, content in after.items():
        if before.get(name) != content:
            request.files.add(name=name, content=content)
    answer = visit.call(request, pb.PublishReleaseResponse)
    return see(address("/releases", answer.release.release_id))


# What an edit, or the saving of it, raises when the fault is in what was typed.
REFUSALS = (BadRequestError, BadValueError, DataError)


def refusal_at(field: str, error: CardanError) -> list[Violation]:
    """One of REFUSALS, as faults of a field. A file and a line mean nothing in a form."""
    texts = [str(error)]
    if isinstance(error, DataError):
        texts = [problem.message for problem in error.problems]
    if isinstance(error, BadRequestError):
        texts = [violation.description for violation in error.violations]
    return [Violation(field, text) for text in texts[:PROBLEMS_SHOWN]]

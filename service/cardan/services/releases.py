"""ReleaseService."""

import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar, TypeVar

from google.protobuf.descriptor import ServiceDescriptor

from cardan.audit.queries import Query
from cardan.datafiles.folders import Files, gather_files
from cardan.errors import (
    BadRequestError,
    BadValueError,
    DataError,
    Problem,
    Violation,
    bad_field,
    quoted,
)
from cardan.releases import diff, history, impact_pages, publishing
from cardan.releases.ids import LIVE
from cardan.releases.impact import Scanner
from cardan.releases.library import Library
from cardan.selection.release import Release
from cardan.services.application import Call
from cardan.store import times
from cardan.store.files import find_release_id, read_release
from cardan_client.v1 import release_pb2 as pb

MAX_REASON_LENGTH = 1000
MAX_PROBLEMS = 200
# A gRPC status is limited in size.
MAX_PROBLEMS_IN_STATUS = 8
EVENTS_OF_A_RELEASE = 100

Size = TypeVar("Size", int, float)
_LIST_TOKEN = re.compile("[0-9]{0,9}")


@dataclass(frozen=True)
class ReleaseService:
    """`notice` says why this service's folders are not what is live, if they are not."""

    DESCRIPTOR: ClassVar[ServiceDescriptor] = pb.DESCRIPTOR.services_by_name["ReleaseService"]

    library: Library
    notice: Callable[[], str] = str

    @cached_property
    def scanner(self) -> Scanner:
        return Scanner(self.library)

    def validate_release(
        self, request: pb.ValidateReleaseRequest, call: Call
    ) -> pb.ValidateReleaseResponse:
        files, _ = self._sent(request)
        response = pb.ValidateReleaseResponse(release_id=files.digest)
        try:
            release = publishing.validate(self.library, files, call.caller, _reason(request.reason))
        except DataError as error:
            response.problems.extend(_problems(error.problems))
            response.problem_total = len(error.problems)
        else:
            response.valid = True
            response.warnings.extend(_problems(release.warnings))
        return response

    def publish_release(
        self, request: pb.PublishReleaseRequest, call: Call
    ) -> pb.PublishReleaseResponse:
        files, base_id = self._sent(request)
        reason = _reason(request.reason)
        with _blaming("files"):
            release, created = publishing.publish(self.library, files, call.caller, reason)
        if base_id:
            log = self.library.log
            base_id = history.record_draft(log, release.id, base_id, call.caller, reason)
        if request.activate:
            publishing.make_live(self.library, release, call.caller, reason, base_id)
        return pb.PublishReleaseResponse(
            release=self._describe(release.id),
            created=created,
            warnings=_problems(release.warnings),
        )

    def activate_release(
        self, request: pb.ActivateReleaseRequest, call: Call
    ) -> pb.ActivateReleaseResponse:
        reason = _reason(request.reason)
        if bool(request.release_id) == request.roll_back:
            raise bad_field("release_id", "give either a release id or roll_back")
        expected = self._whole_id(request.expected_live_release_id)
        with _blaming("release_id"):
            if request.roll_back:
                was, now = publishing.roll_back(self.library, call.caller, reason, expected)
            else:
                was, now = publishing.activate(
                    self.library, request.release_id, call.caller, reason, expected
                )
        return pb.ActivateReleaseResponse(release=self._describe(now), previous_release_id=was)

    def get_release(self, request: pb.GetReleaseRequest, call: Call) -> pb.GetReleaseResponse:
        files = read_release(self.library.database, request.release_id or self.library.active_id())
        response = pb.GetReleaseResponse(
            release=self._describe(files.digest),
            events=history.events(self.library.log, EVENTS_OF_A_RELEASE, files.digest),
        )
        response.previous_release_id, replaced_by = history.neighbours(
            self.library.log, files.digest
        )
        if replaced_by:
            response.replaced_by.CopyFrom(replaced_by)
        # The files of a release that no longer loads are just what its owner needs to mend it.
        with suppress(DataError):
            release = self.library.load(files)
            response.rule_total = len(release.rulebook.rules)
            response.part_total = release.catalog.parts.count
        for name in sorted(files.contents) if request.include_files else ():
            response.files.add(name=name, content=files.contents[name])
        return response

    def list_releases(self, request: pb.ListReleasesRequest, call: Call) -> pb.ListReleasesResponse:
        size = _size(request.page_size, "page_size", default=20, most=1000)
        if not _LIST_TOKEN.fullmatch(request.page_token):
            raise bad_field("page_token", "this is not the next_page_token of an answer")
        log, start = self.library.log, int(request.page_token or 0)
        releases = history.stored(log, size + 1, start)
        events = history.events(log, start + size + 1)[start:]
        active = log.active()
        return pb.ListReleasesResponse(
            releases=releases[:size],
            active_release_id=active.release_id if active else "",
            events=events[:size],
            notices=filter(None, (self.library.notice, self.notice())),
            next_page_token=str(start + size) if releases[size:] or events[size:] else "",
        )

    def diff_releases(self, request: pb.DiffReleasesRequest, call: Call) -> pb.DiffReleasesResponse:
        limit = _size(request.limit, "limit", default=200, most=10_000)
        before, after = self._find(request.before, "before"), self._find(request.after, "after")
        return diff.compare(before, after, limit)

    def assess_impact(self, request: pb.AssessImpactRequest, call: Call) -> pb.AssessImpactResponse:
        limit = _size(request.limit, "limit", default=50, most=1000)
        seconds = _size(request.page_seconds, "page_seconds", default=10.0, most=20.0)
        query = Query(_time(request, "start_time"), _time(request, "end_time"))
        release = self._find(request.release, "release")
        with _blaming("release.files" if request.release.files else "release_id"):
            self.library.try_out(release)
        answer = impact_pages.by_decision if request.by_decision else impact_pages.by_joint
        return answer(self.scanner, release, query, request, limit, seconds)

    def _sent(
        self, request: pb.ValidateReleaseRequest | pb.PublishReleaseRequest
    ) -> tuple[Files, str]:
        """All the files that a request stands for, and the id of its base if it has one."""
        if not request.base_release_id:
            if request.removed_files:
                raise bad_field("removed_files", "it needs a base_release_id")
            return _files(request.files, "files"), ""
        base = read_release(self.library.database, self._whole_id(request.base_release_id))
        sent = {file.name for file in request.files}
        for name in request.removed_files:
            if name not in base.contents:
                raise bad_field("removed_files", f"the base has no file {quoted(name)}")
            if name in sent:
                raise bad_field("removed_files", f"{quoted(name)} is among the files too")
        kept = base.contents.keys() - sent - set(request.removed_files)
        files = [pb.ReleaseFile(name=name, content=base.contents[name]) for name in kept]
        return _files([*files, *request.files], "files"), base.digest

    def _whole_id(self, release_id: str) -> str:
        if release_id == LIVE:
            return self.library.active_id()
        return release_id and find_release_id(self.library.database, release_id)

    def _find(self, source: pb.ReleaseSource, field: str) -> Release:
        if not source.files:
            return self.library.stored(source.release_id or self.library.active_id())
        if source.release_id:
            raise bad_field(field, "give a release id or files, not both")
        with _blaming(f"{field}.files"):
            return self.library.load(_files(source.files, f"{field}.files"))

    def _describe(self, release_id: str) -> pb.Release:
        return history.stored(self.library.log, release_id=release_id)[0]


def _files(sent: Sequence[pb.ReleaseFile], field: str) -> Files:
    try:
        return gather_files([(file.name, file.content) for file in sent])
    except BadValueError as error:
        raise bad_field(field, str(error)) from error


def _reason(text: str) -> str:
    """On one line, so that it cannot pass for another entry of a log."""
    reason = " ".join(text[: MAX_REASON_LENGTH + 1].split())
    if len(text) > MAX_REASON_LENGTH or any(unicodedata.category(c) == "Cc" for c in reason):
        limit = f"{MAX_REASON_LENGTH} characters"
        raise bad_field("reason", f"it takes at most {limit}, and no control character")
    return reason


def _size(asked: Size, field: str, *, default: Size, most: Size) -> Size:
    if not asked >= 0:
        raise bad_field(field, "it must be 0 or more")
    return min(asked, most) or default


def _time(request: pb.AssessImpactRequest, field: str) -> int | None:
    try:
        return times.read_field(request, field)
    except ValueError as error:
        raise bad_field(field, "it is not a valid time") from error


def _problems(problems: Sequence[Problem]) -> list[pb.FileProblem]:
    return [
        pb.FileProblem(
            file=p.place.file, line=p.place.line, column=p.place.column, message=p.message
        )
        for p in problems[:MAX_PROBLEMS]
    ]


@contextmanager
def _blaming(field: str) -> Iterator[None]:
    """Reports faults in files as violations of the request's field that named the files."""
    try:
        yield
    except DataError as error:
        faults = list(map(str, error.problems[:MAX_PROBLEMS_IN_STATUS]))
        more = len(error.problems) - len(faults)
        if more:
            faults.append(f"and {more:,} more, which validating the files will list")
        raise BadRequestError([Violation(field, fault) for fault in faults]) from error

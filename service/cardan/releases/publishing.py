"""Validates, publishes, activates and rolls back. Nothing goes live without passing `admit`."""

from collections.abc import Sequence

from cardan import __version__
from cardan.audit.records import Record
from cardan.cancellation import checkpoint
from cardan.datafiles.folders import Files
from cardan.errors import DataError, bad_field
from cardan.releases import history
from cardan.releases.library import Library
from cardan.selection.examples import run_examples
from cardan.selection.release import Release
from cardan.store.files import read_release, save_release


def admit(library: Library, files: Files) -> Release:
    """The release, if it lints and passes its examples and its trial. Else raises a DataError."""
    release = library.load(files)
    if slow := library.try_out(release):
        raise DataError(slow)
    if failures := run_examples(release):
        raise DataError(*failures)
    return release


def validate(library: Library, files: Files, caller: str, reason: str) -> Release:
    """Admits the files, and records how that went."""
    release = _admit_or_record(library, files, caller, reason)
    history.record(library.database, "validated", release.id, caller, reason)
    return release


def publish(library: Library, files: Files, caller: str, reason: str) -> tuple[Release, bool]:
    """Stores the files if they are admitted. Says too whether they are new to the database."""
    release = _admit_or_record(library, files, caller, reason)
    created = save_release(library.database, files, caller, reason)
    if created:
        history.record(library.database, "published", files.digest, caller, reason)
        # So that no worker, command or restart spends time on the trial again.
        history.record(library.database, "tried", files.digest, caller, __version__)
    return release, created


def activate(library: Library, release_id: str, caller: str, reason: str) -> tuple[str, str]:
    """Makes a stored release live. Gives the ids that were, and now are, live."""
    release = _admit_or_record(library, read_release(library.database, release_id), caller, reason)
    return make_live(library, release, caller, reason), release.id


def make_live(library: Library, release: Release, caller: str, reason: str) -> str:
    """Activates a release that is admitted and stored, and gives the id of the one that was."""
    # A reason that starts like a rollback's note is quoted, so that it is not taken for one.
    note = f'"{reason}"' if reason.startswith(history.ROLLBACK) else reason
    while True:
        active = library.log.active()
        previous, seen = (active.release_id, active.sequence) if active else ("", 0)
        # A user who activates the live bundled files keeps them through an upgrade: record that.
        adopts = active is not None and active.caller == history.BUNDLED != caller
        is_already_live = previous == release.id and not adopts
        if is_already_live or library.log.activate(release.id, caller, note, seen):
            library.follow()
            return previous


def roll_back(library: Library, caller: str, reason: str) -> tuple[str, str]:
    """Undoes the latest activation that stands. Gives the ids that were, and now are, live."""
    activations = library.log.activations()
    earlier = _previously_live(activations)
    if earlier is None:
        raise bad_field(
            "roll_back", "no earlier release was live, so there is nothing to roll back to"
        )
    _admit_or_record(library, read_release(library.database, earlier), caller, reason)
    latest = activations[0]
    if not library.log.activate(earlier, caller, history.ROLLBACK + reason, latest.sequence):
        raise bad_field(
            "roll_back", "someone changed the live release just now; look at it before rolling back"
        )
    library.follow()
    return latest.release_id, earlier


def _previously_live(activations: Sequence[Record]) -> str | None:
    """The release that was live before this one. Rolled-back activations do not count."""
    standing: list[str] = []
    for activation in reversed(activations):
        if activation.note.startswith(history.ROLLBACK):
            del standing[-1:]
        elif standing[-1:] != [activation.release_id]:
            standing.append(activation.release_id)
    return standing[-2] if len(standing) > 1 else None


def _admit_or_record(library: Library, files: Files, caller: str, reason: str) -> Release:
    try:
        release = admit(library, files)
    except DataError as error:
        history.record(library.database, "refused", files.digest, caller, reason, error.problems)
        raise
    # Loading can be slow, and a caller who has given up must not find the change made after all.
    checkpoint()
    return release

"""Validates, publishes, activates and rolls back. Nothing goes live without passing `admit`."""

from cardan import __version__
from cardan.cancellation import checkpoint
from cardan.datafiles.folders import Files
from cardan.errors import CardanError, DataError, bad_field
from cardan.orders import queue
from cardan.releases import history
from cardan.releases.ids import short
from cardan.releases.library import Library
from cardan.selection.examples import run_examples
from cardan.selection.release import Release
from cardan.store.files import read_release, save_release


def admit(library: Library, files: Files) -> Release:
    """The release, if it lints and passes its examples and its trial. Else raises a DataError."""
    release = library.load(files)
    slow = library.try_out(release)
    if slow:
        raise DataError(slow)
    failures = run_examples(release)
    if failures:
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


def activate(
    library: Library, release_id: str, caller: str, reason: str, expected: str = ""
) -> tuple[str, str]:
    """Makes a stored release live. Gives the ids that were, and now are, live."""
    release = _admit_or_record(library, read_release(library.database, release_id), caller, reason)
    return make_live(library, release, caller, reason, expected), release.id


def make_live(
    library: Library, release: Release, caller: str, reason: str, expected: str = ""
) -> str:
    """Activates a release that is admitted and stored, and gives the id of the one that was.

    If an id is `expected`, it replaces no other.
    """
    # A reason that starts like a rollback's note is quoted, so that it is not taken for one.
    note = f'"{reason}"' if reason.startswith(history.ROLLBACK) else reason
    while True:
        active = library.log.active()
        previous, seen = (active.release_id, active.sequence) if active else ("", 0)
        if previous != release.id:
            _check_live(previous, expected)
        # A user who activates the live bundled files keeps them through an upgrade: record that.
        adopts = active is not None and active.caller == history.BUNDLED != caller
        is_already_live = previous == release.id and not adopts
        if is_already_live or library.log.activate(release.id, caller, note, seen):
            _follow(library, release)
            return previous


def roll_back(library: Library, caller: str, reason: str, expected: str = "") -> tuple[str, str]:
    """Undoes the latest activation that stands. Gives the ids that were, and now are, live."""
    activations = library.log.activations()
    _check_live(activations[0].release_id if activations else "", expected)
    standing = history.standing_activations(activations)
    if len(standing) < 2:
        raise bad_field(
            "roll_back", "no earlier release was live, so there is nothing to roll back to"
        )
    earlier = standing[-2].release_id
    restored = _admit_or_record(library, read_release(library.database, earlier), caller, reason)
    latest = activations[0]
    if not library.log.activate(earlier, caller, history.ROLLBACK + reason, latest.sequence):
        raise bad_field(
            "roll_back", "someone changed the live release just now; look at it before rolling back"
        )
    _follow(library, restored)
    return latest.release_id, earlier


def _follow(library: Library, release: Release) -> None:
    """Serves the release, and marks the waiting lines that it outdates."""
    library.follow()
    queue.tidy(library.database, library.find, release)


def _check_live(live: str, expected: str) -> None:
    if expected and live != expected:
        found = f"release {short(live)} is live" if live else "no release is live"
        raise CardanError(f"{found}, not {short(expected)} as was expected; nothing was activated")


def _admit_or_record(library: Library, files: Files, caller: str, reason: str) -> Release:
    try:
        release = admit(library, files)
    except DataError as error:
        history.record(library.database, "refused", files.digest, caller, reason, error.problems)
        raise
    # Loading can be slow, and a caller who has given up must not find the change made after all.
    checkpoint()
    return release

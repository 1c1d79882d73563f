"""Loads a release that can answer the proto's requests."""

from cardan.datafiles.folders import Files
from cardan.selection.numbered_codes import with_items_checked
from cardan.selection.release import Release, compile_release
from cardan.wire.duty_fields import OPTIONAL_FIELDS, RESERVED_KINDS


def load_release(files: Files) -> Release:
    """Raises a DataError with every fault in the files."""
    return with_items_checked(compile_release(files, RESERVED_KINDS, OPTIONAL_FIELDS))

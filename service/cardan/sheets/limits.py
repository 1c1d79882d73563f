"""How large a table may be."""

from cardan.errors import DataError, Place, Problem

MAX_BYTES = 250_000_000
MAX_ROWS = 1_048_576
MAX_COLUMNS = 1_000
# How many filled rows may stand above the header.
MAX_TITLE_ROWS = 30
# A longer text is not searched for a table that only spaces part.
MAX_SPACED_CHARACTERS = 200_000
MAX_LINE_BYTES = 1_000_000
# A workbook is held in memory. The empty cells to the left of a filled one count.
MAX_CELLS = 10_000_000
MAX_UNPACKED_BYTES = 500_000_000
# Real sheets pack to about a tenth. Small parts are exempt: they can do no harm.
MAX_PACKING_RATIO = 200
SMALL_PART_BYTES = 10_000_000


def refusal(file: str, message: str, line: int = 0) -> DataError:
    """The error for a file that cannot be read at all."""
    return DataError(Problem(Place(file, line), message))


def too_many(file: str, limit: int, things: str) -> DataError:
    return refusal(file, f"the table has more than {limit:,} {things}; split it")

"""Which line of a list has which position of an order, and for how many drives."""

from collections import defaultdict
from collections.abc import Callable
from typing import Any

from cardan.batch.columns import Listing
from cardan.batch.lines import LineReader
from cardan.display.line_keys import reference_key
from cardan.errors import BadRequestError, DataError, NotFoundError, Problem, quoted
from cardan.selection.part_names import count_in
from cardan.sheets.grids import Row
from cardan_client.v1.candidate_pb2 import ARRANGEMENT_PAIR
from cardan_client.v1.catalog_pb2 import GetPartRequest, GetPartResponse, Part
from cardan_client.v1.selection_pb2 import CheckRequest

Call = Callable[[Any, Any], Any]
"""Sends a request to the method that answers with a type, and gives the answer."""

_LONGEST_PART = 200


def find_part(call: Call, release_id: str, text: str) -> Part | None:
    request = GetPartRequest(part_number=text[:_LONGEST_PART], release_id=release_id)
    try:
        answer: GetPartResponse = call(request, GetPartResponse)
    except (BadRequestError, NotFoundError):
        return None
    return answer.part


def lines_without_position(listing: Listing, reader: LineReader) -> set[int]:
    """The lines that repeat the position of a joint's line, and are no joint or have no quantity.

    Raises a DataError if two joints have one position.
    """
    lines: dict[str, list[int]] = defaultdict(list)
    for row in listing.sheet.rows():
        lines[reference_key(reader.position(row))].append(row.line)
    repeating = {line for numbers in lines.values() if len(numbers) > 1 for line in numbers}
    joints: dict[str, int] = {}
    problems = []
    for row in listing.sheet.rows() if repeating else ():
        if row.line in repeating and reader.quantity(row) != 0 and _is_joint(listing, row):
            position = reader.position(row)
            first = joints.setdefault(reference_key(position), row.line)
            if first != row.line:
                said = f"the position {quoted(position)} is also that of line {first}"
                place = listing.sheet.place(row.line)
                problems.append(Problem(place, f"{said}; give each joint a position of its own"))
    if problems:
        raise DataError(*problems)
    return {line for key, first in joints.items() for line in lines[key] if line != first}


def drives_of(call: Call, request: CheckRequest, quantity: int) -> tuple[str, int]:
    """What names one drive's joint, and how many drives there are. "4 × A" is four of them."""
    text, count = request.part_number, count_in(request.part_number)
    if count == 1:
        return text, quantity
    alone = text.strip().removeprefix(str(count)).lstrip()[1:].lstrip()
    whole, one = (find_part(call, request.release_id, name) for name in (text, alone))
    if whole is None or one is None or whole.part_number != one.part_number:
        # The digits are part of a number, or the check will say what is wrong.
        return text, quantity
    if request.arrangement == ARRANGEMENT_PAIR:
        return (alone, quantity * count // 2) if count % 2 == 0 else (text, quantity)
    is_pair = (
        count == 2 and not request.arrangement and one.attributes["arrangement"].text == "single"
    )
    return (text, quantity) if is_pair else (alone, quantity * count)


def _is_joint(listing: Listing, row: Row) -> bool:
    if listing.is_drive(row):
        return True
    part = listing.part_of(row)
    return bool(part) and listing.is_part(part)

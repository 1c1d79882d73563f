"""Runs an uploaded list on an order, once the engineer has seen how its columns were read.

Nothing is kept between the two steps: the form carries the file from one to the next.
"""

import tempfile
from base64 import b64decode, b64encode
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from starlette.responses import Response

from cardan.batch.answers import Answer, Run
from cardan.batch.columns import Listing, read_listing
from cardan.batch.lines import LineReader
from cardan.batch.order import Order, order_faults
from cardan.batch.positions import find_part, lines_without_position
from cardan.errors import BadRequestError, DataError, bad_field
from cardan.sheets.headings import read_overrides
from cardan.web.order_pages import order_page
from cardan.web.uploads import Upload
from cardan.web.visits import Visit
from cardan_client.v1.catalog_pb2 import ListRulesRequest, ListRulesResponse
from cardan_client.v1.selection_pb2 import LineError, SelectRequest

MAX_BYTES = 5 * 2**20
MAX_LINES = 5000

_ROWS_SHOWN = 5


@dataclass(frozen=True)
class Outcome:
    """What a run did."""

    order: Order
    answers: Sequence[Answer]

    @property
    def placed(self) -> int:
        return sum(answer.line is not None for answer in self.answers)

    @property
    def left_off(self) -> list[str]:
        return [str(answer.row.line) for answer in self.answers if answer.is_left_off]

    @property
    def passed_over(self) -> list[str]:
        return [str(answer.row.line) for answer in self.answers if answer.result is None]

    @property
    def bad(self) -> list[tuple[int, str]]:
        """The number and the fault of each line that could not be placed."""
        results = ((answer.row.line, answer.result) for answer in self.answers)
        return [(line, result.message) for line, result in results if isinstance(result, LineError)]


def upload(visit: Visit) -> Response:
    """Shows how the list is read. It is run only if the button `run` was pressed."""
    visit.require("BatchCheck")
    file = _file(visit)
    faults = order_faults("reference", visit.field("reference"))
    if faults:
        raise BadRequestError(faults)
    if file is None or len(file.content) > MAX_BYTES:
        said = f"choose a list of at most {MAX_BYTES // 2**20} MiB"
        return order_page(visit, 400, errors={"file": said})
    live = visit.call(ListRulesRequest(), ListRulesResponse)
    template = SelectRequest(
        reference=visit.field("reference"), release_id=live.release_id, page_size=1
    )

    def is_part(text: str) -> bool:
        return find_part(visit.call, live.release_id, text) is not None

    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, f"list{_suffix(file.name)}")
        path.write_bytes(file.content)
        try:
            listing = _read(visit, path, live, is_part)
            reader = LineReader(listing, template)
            without_position = lines_without_position(listing, reader)
        except (DataError, BadRequestError) as error:
            problems = str(error).replace(str(path), file.name).splitlines()
            return _preview(visit, file, 400, problems=problems)
        if not visit.field("run"):
            rows = [
                (row, reader.position(row), reader.quantity(row))
                for row in islice(listing.sheet.rows(), _ROWS_SHOWN)
            ]
            return _preview(visit, file, 200, listing=listing, rows=rows)
        order = Order(visit.call, template)
        run = Run(reader, visit.stream, joints_only=bool(visit.field("joints_only")))
        answers = run.place(order, without_position, lambda _: None)
    return order_page(visit, run=Outcome(order, answers))


def _read(
    visit: Visit, path: Path, live: ListRulesResponse, is_part: Callable[[str], bool]
) -> Listing:
    overrides = read_overrides(filter(str.strip, visit.field("columns").splitlines()))
    listing = read_listing(
        path,
        list(live.inputs),
        visit.field("sheet") or None,
        overrides,
        is_part,
        quantities_as_listed=bool(visit.field("as_listed")),
    )
    if listing.sheet.count > MAX_LINES:
        said = f"a page takes at most {MAX_LINES:,} lines; run a longer list with cardan batch"
        raise bad_field("file", said)
    return listing


def _file(visit: Visit) -> Upload | None:
    """The file that was chosen, or else the one that the form carries."""
    chosen = visit.upload("file")
    if chosen or not visit.field("content"):
        return chosen
    try:
        return Upload(visit.field("name"), b64decode(visit.field("content"), validate=True))
    except ValueError:
        return None


def _suffix(name: str) -> str:
    """Nothing else of the visitor's name for the file reaches the disk."""
    suffix = name.rpartition(".")[2].lower()
    return f".{suffix}" if suffix.isascii() and suffix.isalnum() and len(suffix) <= 5 else ""


def _preview(visit: Visit, file: Upload, status: int, **context: object) -> Response:
    context = {"listing": None, "problems": [], **context}
    content = b64encode(file.content).decode()
    return visit.page("order_list.html", status, name=file.name, content=content, **context)

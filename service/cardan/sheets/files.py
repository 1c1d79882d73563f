"""Opens a file, and tells its format from its content: names are often wrong."""

from pathlib import Path

from cardan.errors import DataError
from cardan.sheets.grids import Grid, Workbook
from cardan.sheets.limits import MAX_BYTES, refusal
from cardan.sheets.text_files import text_grids

_ZIP = b"PK\x03\x04"
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"


def read_grids(path: Path | str, content: bytes | None) -> list[Grid]:
    """The sheets of a workbook, or the ways to read a text file."""
    file = str(path)
    if content is None:
        content = _content(Path(path))
    if len(content) > MAX_BYTES:
        raise refusal(file, f"the file is larger than {MAX_BYTES // 10**6} MB; split it")
    if not content.startswith((_ZIP, _COMPOUND_FILE)):
        return text_grids(file, content)
    try:
        return _workbook(file, content).grids
    except DataError:
        raise
    except Exception as error:  # zipfile, zlib, expat, openpyxl and xlrd each fail in many ways
        message = "the workbook is damaged, has a password or is of another kind"
        raise refusal(file, f"{message}; open it, and save it as XLSX or CSV") from error


def _content(path: Path) -> bytes:
    """A file's bytes, or a pipe's, up to one more than the limit."""
    try:
        with path.open("rb") as stream:
            return stream.read(MAX_BYTES + 1)
    except OSError as error:
        raise refusal(str(path), f"cannot read it: {error.strerror}") from error


def _workbook(file: str, content: bytes) -> Workbook:
    # Imported here, so that loading a catalogue of CSV files pays for none of them.
    from cardan.sheets.archives import Archive
    from cardan.sheets.ods import read_ods
    from cardan.sheets.xls import read_xls
    from cardan.sheets.xlsx import read_xlsx

    book = Workbook(file)
    if content.startswith(_COMPOUND_FILE):
        read_xls(content, book)
        return book
    archive = Archive(file, content)
    if "content.xml" in archive.parts:
        read_ods(archive, book)
    else:
        read_xlsx(archive, book)
    return book

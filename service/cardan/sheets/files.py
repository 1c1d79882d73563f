"""Opens a file, and tells its format from its content: names are often wrong."""

import io
from functools import partial
from pathlib import Path
from typing import BinaryIO

from cardan.errors import DataError
from cardan.sheets.grids import Grid, Workbook
from cardan.sheets.limits import MAX_BYTES, refusal
from cardan.sheets.text_files import Opener, text_grids

_ZIP = b"PK\x03\x04"
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"


def read_grids(path: Path | str, content: bytes | None) -> list[Grid]:
    """The sheets of a workbook, or the ways to read a text file."""
    file = str(path)
    try:
        if content is None and not Path(path).is_file():
            with Path(path).open("rb") as pipe:  # which can be read only once
                content = pipe.read(MAX_BYTES + 1)
        if (Path(path).stat().st_size if content is None else len(content)) > MAX_BYTES:
            raise refusal(file, f"the file is larger than {MAX_BYTES // 10**6} MB; split it")
        opener = partial(_open, Path(path), content)
        with opener() as stream:
            signature = stream.read(4)
        if signature not in (_ZIP, _COMPOUND_FILE):
            return text_grids(file, opener)
    except OSError as error:
        raise refusal(file, f"cannot read it: {error.strerror}") from error
    try:
        return _workbook(file, opener, signature).grids
    except DataError:
        raise
    except Exception as error:  # zipfile, zlib, expat and xlrd each fail in many ways
        message = "the workbook is damaged, has a password or is of another kind"
        raise refusal(file, f"{message}; open it, and save it as XLSX or CSV") from error


def _open(path: Path, content: bytes | None) -> BinaryIO:
    return path.open("rb") if content is None else io.BytesIO(content)


def _workbook(file: str, opener: Opener, signature: bytes) -> Workbook:
    # Imported here, so that loading a catalogue of CSV files pays for none of them.
    from cardan.sheets.archives import Archive
    from cardan.sheets.ods import read_ods
    from cardan.sheets.xls import read_xls
    from cardan.sheets.xlsx import read_xlsx

    book = Workbook(file)
    with opener() as stream:
        if signature == _COMPOUND_FILE:
            read_xls(stream.read(), book)
        else:
            archive = Archive(file, stream)
            (read_ods if "content.xml" in archive.parts else read_xlsx)(archive, book)
    return book

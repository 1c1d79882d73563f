"""The zipped XML in which XLSX and ODS keep their cells.

They are read here, since calamine gives an error cell as an empty one and drops the format that
makes 0.05 five percent, and openpyxl does not tell an uncalculated formula from an empty cell.
"""

from collections.abc import Callable
from typing import BinaryIO
from xml.parsers import expat
from zipfile import ZipFile

from cardan.sheets.limits import (
    MAX_PACKING_RATIO,
    MAX_UNPACKED_BYTES,
    SMALL_PART_BYTES,
    refusal,
)

Attributes = dict[str, str]


class _LocalNames(dict[str, str]):
    def __missing__(self, name: str) -> str:
        return self.setdefault(name, name.rpartition(":")[2])


class Archive:
    """Refuses by the sizes that the archive states; zipfile never unpacks more than those."""

    def __init__(self, file: str, stream: BinaryIO) -> None:
        self._file = file
        self._zip = ZipFile(stream)
        self.parts = {part.filename.replace("\\", "/").lower(): part for part in self._zip.filelist}
        self._unpacked = self._packed = 0

    def walk(
        self,
        name: str,
        start: Callable[[str, Attributes], None],
        end: Callable[[str, str], None] = lambda tag, text: None,
    ) -> None:
        """Calls `start` and `end` for each element; `end` gets the text before the tag.

        Text before an opening tag comes as the end of an element with no name.
        """
        part = self.parts[name.lower()]
        self._unpacked += part.file_size
        self._packed += part.compress_size
        likely = max(SMALL_PART_BYTES, MAX_PACKING_RATIO * self._packed)
        if self._unpacked > min(likely, MAX_UNPACKED_BYTES):
            raise refusal(
                self._file,
                f"the workbook unpacks to more than {MAX_UNPACKED_BYTES // 10**6} MB, or to "
                f"{MAX_PACKING_RATIO} times its size; save the table as CSV",
            )
        texts: list[str] = []
        local = _LocalNames()

        def on_end(tag: str) -> None:
            end(local[tag], "".join(texts))
            texts.clear()

        def on_start(tag: str, attributes: Attributes) -> None:
            if texts:
                on_end("")
            start(local[tag], attributes)

        def on_doctype(*_: object) -> None:
            raise ValueError("a document type could define entities without end")

        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler = on_start
        parser.EndElementHandler = on_end
        parser.CharacterDataHandler = texts.append
        parser.StartDoctypeDeclHandler = on_doctype
        with self._zip.open(part) as stream:
            while chunk := stream.read(1 << 20):
                parser.Parse(chunk, False)
        parser.Parse(b"", True)

    def elements(self, name: str) -> list[tuple[str, Attributes]]:
        """The elements of a small part."""
        found: list[tuple[str, Attributes]] = []
        self.walk(name, lambda tag, attributes: found.append((tag, attributes)))
        return found

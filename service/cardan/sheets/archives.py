"""The zipped XML in which XLSX and ODS keep their cells."""

import io
from collections.abc import Callable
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

    def __init__(self, file: str, content: bytes) -> None:
        self.content = content
        self._zip = ZipFile(io.BytesIO(content))
        self.parts = {part.filename.replace("\\", "/").lower(): part for part in self._zip.filelist}
        unpacked = sum(part.file_size for part in self._zip.filelist)
        likely = max(SMALL_PART_BYTES, MAX_PACKING_RATIO * len(content))
        if unpacked > min(likely, MAX_UNPACKED_BYTES):
            raise refusal(
                file,
                f"the workbook unpacks to more than {MAX_UNPACKED_BYTES // 10**6} MB, or to "
                f"{MAX_PACKING_RATIO} times its size; save the table as CSV",
            )

    def repacked(self, edit: Callable[[bytes], bytes]) -> bytes:
        """The archive with each of its parts edited."""
        packed = io.BytesIO()
        with ZipFile(packed, "w") as copy:
            for part in self.parts.values():
                copy.writestr(part.filename, edit(self._zip.read(part)))
        return packed.getvalue()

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
            for chunk in iter(lambda: stream.read(1 << 20), b""):
                parser.Parse(chunk, False)
        parser.Parse(b"", True)

    def elements(self, name: str) -> list[tuple[str, Attributes]]:
        """The elements of a small part."""
        found: list[tuple[str, Attributes]] = []
        self.walk(name, lambda tag, attributes: found.append((tag, attributes)))
        return found

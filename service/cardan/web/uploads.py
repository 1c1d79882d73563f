"""Reads a multipart form, which is how a browser sends a file."""

from io import BytesIO
from pathlib import PureWindowsPath
from typing import NamedTuple

from python_multipart.exceptions import FormParserError
from python_multipart.multipart import Field, File, create_form_parser

from cardan.errors import bad_field


class Upload(NamedTuple):
    """A file, and its name without a folder."""

    name: str
    content: bytes


class Part(NamedTuple):
    """One field of a form. `name` is the file's, or None for a text."""

    field: str
    name: str | None
    content: bytes


def read_parts(content_type: str, body: bytes, most: int) -> list[Part]:
    """None for a form of another type."""
    if not content_type.lower().startswith("multipart/form-data"):
        return []
    parts: list[Part] = []

    def add(field: bytes | None, name: str | None, content: bytes) -> None:
        if len(parts) == most:
            raise bad_field("form", f"it takes at most {most} fields")
        parts.append(Part((field or b"").decode(errors="replace"), name, content))

    def add_text(text: Field) -> None:
        add(text.field_name, None, text.value or b"")

    def add_file(file: File) -> None:
        assert isinstance(file.file_object, BytesIO)
        name = PureWindowsPath((file.file_name or b"").decode(errors="replace")).name
        add(file.field_name, name, file.file_object.getvalue())

    try:
        headers = {"Content-Type": content_type.encode("latin-1")}
        in_memory = {"MAX_MEMORY_FILE_SIZE": len(body)}
        parser = create_form_parser(headers, add_text, add_file, config=in_memory)
        parser.write(body)
        parser.finalize()
    except (FormParserError, ValueError) as error:
        raise bad_field("form", "it cannot be read; send it again") from error
    return parts

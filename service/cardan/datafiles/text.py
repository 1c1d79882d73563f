"""Decodes text as editors and spreadsheets save it."""

from json import detect_encoding

from bs4.dammit import UnicodeDammit


def decode(content: bytes) -> str:
    """The text of a file in Unicode or Windows-1252, with every line ending as LF."""
    if not content:
        return ""
    # Latin-1 reads any bytes, so the library never comes to guess by statistics.
    encodings = [detect_encoding(content), "windows-1252", "latin-1"]
    text = UnicodeDammit(content, user_encodings=encodings).unicode_markup or ""
    return text.replace("\r\n", "\n").replace("\r", "\n")

import pytest

from cardan.datafiles.text import decode

TEXTS = ["Größe: 20° – 5 €\n", "é\n", "plain\n", '<?xml version="1.0" encoding="koi8-r"?> ü\n']


@pytest.mark.parametrize("text", TEXTS)
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"]
)
def test_a_text_is_read_the_same_however_it_was_saved(text, encoding):
    assert decode(text.replace("\n", "\r\n").encode(encoding)) == text


def test_bytes_of_no_known_encoding_are_never_read_by_statistics():
    content = "自在継手の許容トルク、".encode("shift-jis") * 20
    assert decode(content) == content.decode("latin-1")

import io

import pytest

from cardan.cli.views.screen import Screen, Styled


class Terminal(io.TextIOWrapper):
    def isatty(self):
        return True


@pytest.fixture(autouse=True)
def narrow(monkeypatch):
    monkeypatch.setenv("COLUMNS", "40")
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.delenv("NO_COLOR", raising=False)


def screen(encoding="utf-8", kind=io.TextIOWrapper):
    return Screen(kind(io.BytesIO(), encoding))


def test_escape_codes_in_a_file_or_an_answer_are_shown_and_not_obeyed():
    shown = screen()
    shown.text("red\x1b[31m\nline\u202e")
    shown.table([["a\x07", "b\x9b"]])
    assert shown.lines == [r"red\x1b[31m line\u202e", r"  a\x07  b\x9b"]


def test_a_terminal_without_the_signs_gets_plain_ones():
    shown = screen("ascii")
    shown.text("2 × 30° ≤ ±1%, Müller")
    assert shown.lines == ["2 x 30 deg <= +/-1%, Muller"]


def test_a_table_wraps_its_last_column_and_drops_an_empty_one():
    shown = screen()
    shown.table(
        [["7", "", "the span needs a length of 120 mm or more"], ["12", "", "ok"]], align=">"
    )
    assert shown.lines == ["   7  the span needs a length of 120 mm", "      or more", "  12  ok"]


def test_only_a_terminal_gets_colour_and_no_color_turns_it_off(monkeypatch):
    def coloured(kind):
        shown = screen(kind=kind)
        shown.table([[Styled("FAIL", "bad"), "why"]])
        return "\x1b[" in shown.lines[0]

    assert coloured(Terminal)
    assert not coloured(io.TextIOWrapper)
    monkeypatch.setenv("NO_COLOR", "1")
    assert not coloured(Terminal)

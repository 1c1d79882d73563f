"""Turns the number styles of an OpenDocument spreadsheet into the format codes that Excel uses."""

import math
from collections import defaultdict

from cardan.sheets.archives import Attributes

_NUMBER_STYLES = ("number-style", "currency-style", "percentage-style")
# Deeper than any real chain of parent styles, and ends one that runs in a circle.
_MOST_PARENTS = 20


class Styles:
    """Gathers the styles of styles.xml and content.xml from the elements that it is shown."""

    def __init__(self) -> None:
        self.hidden_tables: set[str] = set()
        self._styles: dict[str, Attributes] = {}
        self._codes: dict[str, str] = {}
        # For each style, the others that take its place under a condition.
        self._maps: dict[str, list[tuple[str, str]]] = defaultdict(list)
        self._name = self._number_style = ""

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag == "style" or tag.endswith("-style"):
            self._name = attributes.get("style:name", "")
            self._number_style = tag if tag in _NUMBER_STYLES else ""
            if tag == "style" and attributes.get("style:family") == "table-cell":
                self._styles[self._name] = attributes
                # Conditional formatting calls a style by the name that people see.
                self._styles.setdefault(
                    attributes.get("style:display-name", self._name), attributes
                )
            elif self._number_style:
                self._codes[self._name] = ""
        elif tag == "table-properties" and attributes.get("table:display") == "false":
            self.hidden_tables.add(self._name)
        elif tag == "map":
            condition = attributes.get("style:condition", "").removeprefix("value()")
            self._maps[self._name].append((condition, attributes["style:apply-style-name"]))
        elif self._number_style and tag in ("number", "scientific-number", "fraction"):
            self._codes[self._name] += _digits(attributes)

    def end(self, tag: str, text: str) -> None:
        if tag in _NUMBER_STYLES:
            self._number_style = ""
        elif self._number_style and tag in ("text", "currency-symbol"):
            operators = "%" if self._number_style == "percentage-style" else ""
            self._codes[self._name] += "".join(c if c in operators else f"\\{c}" for c in text)
        elif self._number_style and tag == "embedded-text":
            # Text between the digits has no code here; the cell is read as the file shows it.
            self._codes[self._name] = self._number_style = ""

    def code(self, cell_style: str) -> str:
        """The number format of a cell style, which it may have from a parent."""
        for _ in range(_MOST_PARENTS):
            style = self._styles.get(cell_style)
            if style is None:
                break
            name = style.get("style:data-style-name")
            if name:
                sections = [
                    f"[{condition.replace('!=', '<>')}]{self._codes.get(other, '')}"
                    for condition, other in self._maps.get(name, ())
                ]
                return ";".join([*sections, self._codes.get(name, "")])
            cell_style = style.get("style:parent-style-name", "")
        return ""

    def conditional_codes(self, cell_style: str) -> list[str]:
        """The number formats that conditional formatting may give the cells of a style."""
        return [self.code(other) for _, other in self._maps.get(cell_style, ())]


def _digits(number: Attributes) -> str:
    whole, decimals = (
        min(int(number.get(f"number:{name}", 0)), 20)
        for name in ("min-integer-digits", "decimal-places")
    )
    divisions = round(math.log(float(number.get("number:display-factor", 1)), 1000))
    fraction = "." + "0" * decimals if decimals else ""
    return "0" * max(whole, 1) + fraction + "," * divisions

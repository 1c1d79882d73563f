"""Large catalogues, made up by varying the bundled families. No figure in them is a maker's."""

import csv
import io
import random
import re

from cardan.datafiles.folders import Files, read_folders, write_folders

FAMILY_SIZE = 1000
_LENGTHS = ("length", "length_max")
_RATINGS = ("peak_torque", "static_torque", "axial_rating")
_NUMBER = re.compile(r"\d+\.?\d*(?:e[-+]?\d+)?")


def generated(count, *, every_figure_differs=False):
    """The bundled rules with `count` parts, in families of 1,000.

    With realistic repetition, each family has the sizes of a bundled one (on one of three diameter
    series) with ratings of its own, each size comes in many lengths, and each length has its mass.
    """
    bundled = read_folders()
    contents = {n: c for n, c in bundled.contents.items() if not re.match("catalog/.*/", n)}
    models = [n.split("/")[1] for n in bundled.under("catalog") if n.endswith("parts.csv")]
    chance = random.Random(count)
    for number in range(count // FAMILY_SIZE):
        model, folder = f"catalog/{models[number % len(models)]}", f"catalog/made-up-{number:03}"
        contents[f"{folder}/family.yaml"] = bundled.contents[f"{model}/family.yaml"]
        headings, *rows = csv.reader(io.StringIO(bundled.contents[f"{model}/parts.csv"].decode()))
        text = io.StringIO()
        writer = csv.writer(text, lineterminator="\n")
        writer.writerow(headings)
        for index in range(FAMILY_SIZE):
            step, size = divmod(index, len(rows))
            cells = [
                _cell(heading, cell, number, step)
                for heading, cell in zip(headings, rows[size], strict=True)
            ]
            if every_figure_differs:
                factor = 1 + chance.random() / 50
                cells = [
                    _scaled(cell, factor, 10) if "[" in heading else cell
                    for heading, cell in zip(headings, cells, strict=True)
                ]
            writer.writerow(cells)
        contents[f"{folder}/parts.csv"] = text.getvalue().encode()
    return Files(contents)


def _cell(heading, cell, family, step):
    name = heading.partition(" ")[0]
    if name in ("part_number", "order_stem"):
        return f"M{family}-{step}-{cell}"
    if name in _LENGTHS:
        return _scaled(cell, 1 + step / 20)
    if name == "mass":
        return _scaled(cell, 1 + step / 30 + family / 1000)
    if name in _RATINGS:
        return _scaled(cell, 0.8 + family / 250)
    if name in ("diameter", "swing_diameter"):
        return _scaled(cell, 1 + family // 6 % 3 / 25)
    return cell


def _scaled(cell, factor, digits=4):
    return _NUMBER.sub(lambda found: f"{float(found[0]) * factor:.{digits}g}", cell)


def written(files, root):
    """The rules' folder and the catalogue's."""
    write_folders(files, root)
    return root / "rules", root / "catalog"

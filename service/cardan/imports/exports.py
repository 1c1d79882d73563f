"""A family as one table, which imports back unchanged."""

from dataclasses import replace
from pathlib import Path

from cardan.datafiles.folders import Files
from cardan.imports.listings import Listing
from cardan.imports.stored import read_stored
from cardan.sheets.writing import writing


def listing_of(files: Files, family: str, table: str) -> Listing:
    """What the family sets for all its parts becomes columns, so the table stands alone."""
    stored = read_stored(files, family, must_exist=True)
    stored.check_table(table)
    if table != "parts":
        return stored.tables.get(table, stored.items)
    shared = dict.fromkeys(stored.family.attributes if stored.family else ())
    return replace(stored.parts, columns={**stored.parts.columns, **shared})


def write_listing(listing: Listing, path: Path, title: str) -> None:
    with writing(path) as book:
        append = book.sheet(title, listing.headings())
        for cells in listing.rows(between_commas=path.suffix.lower() == ".csv"):
            append(cells)

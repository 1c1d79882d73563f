"""`cardan catalog import` and `cardan catalog export`."""

import sys
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from cardan.cli.options import CatalogDir, RulesDir, option
from cardan.errors import CardanError, bad_field

app = typer.Typer()

_what = partial(option, "What it is")
_how = partial(option, "How to read it")
Table = Annotated[str, _what("NAME", "parts, item_numbers, or a table such as ratings.", "--table")]


@app.command("import")
def import_table(
    *,
    file: Annotated[Path, typer.Argument(metavar="FILE", help="CSV, TSV, XLSX, XLS or ODS.")],
    family: Annotated[str, _what("ID", "The family; named after the file by default.")] = "",
    table: Table = "",
    settings: Annotated[
        list[str] | None,
        _what("KEY=VALUE", "A value for all rows, or title or source. May be repeated.", "--set"),
    ] = None,
    set_for: Annotated[
        list[str] | None,
        _what(
            "ROWS:KEY=VALUE",
            "A value for the part numbers that fit a pattern, such as *-DG, or for the rows that "
            "fill the column with this heading. May be repeated.",
        ),
    ] = None,
    column: Annotated[
        list[str] | None,
        _how("HEADING=KEY", "What a column holds; HEADING= leaves it out. May be repeated."),
    ] = None,
    unit: Annotated[
        list[str] | None, _how("UNIT", "The unit of its kind where none is given.", "--unit")
    ] = None,
    sheet: Annotated[str | None, _how("NAME", "One sheet of a workbook.")] = None,
    merge: Annotated[
        bool, _how(None, "Keep the parts and values that the table lacks.", "--merge")
    ] = False,
    dry_run: Annotated[bool, _how(None, "Show all, and write nothing.", "--dry-run")] = False,
    catalog: CatalogDir = None,
    rules: RulesDir = None,
) -> None:
    """Turn a maker's table into a family, or load a family's torque curves."""
    from cardan.cli.views.catalog_import import show_outcome, show_reading
    from cardan.display.wording import counted
    from cardan.imports.plans import plan_import
    from cardan.imports.requests import Request, read_pairs, read_row_settings, read_units
    from cardan.sheets.headings import read_overrides

    if catalog is None:
        message = "an import needs your own catalogue; `cardan init DIR --layered` makes one"
        raise bad_field("--catalog", message)
    request = Request(
        file,
        catalog,
        rules,
        family,
        table,
        sheet,
        settings=read_pairs(settings or ()),
        set_for=read_row_settings(set_for or ()),
        columns=read_overrides(column or ()),
        units=read_units(unit or ()),
        merge=merge,
    )
    plan = plan_import(request)
    show_reading(plan)
    if plan.release is None:
        raise CardanError(f"{counted(len(plan.errors), 'error')}; nothing was written")
    if not dry_run:
        plan.carry_out()
    show_outcome(plan, plan.release, dry_run=dry_run)


@app.command()
def export(
    *,
    family: Annotated[str, _what("ID", "The family.")] = "",
    table: Table = "parts",
    output: Annotated[
        Path | None, _what("FILE", "Write to a .xlsx, .csv, .tsv or .jsonl.", "--output", "-o")
    ] = None,
    catalog: CatalogDir = None,
) -> None:
    """Write a family as a table that imports back unchanged: CSV, unless --output says else."""
    from cardan.cli.views.screen import write
    from cardan.datafiles.folders import read_folders
    from cardan.display.wording import counted
    from cardan.imports.exports import exported_table, write_table

    written_table = exported_table(read_folders(None, catalog), family, table)
    if output is None:
        sys.stdout.flush()
        sys.stdout.buffer.write(written_table.as_csv())
        return
    if catalog and output.resolve().is_relative_to(catalog.resolve()):
        raise bad_field("--output", "it would become part of the catalogue")
    write_table(written_table, output, family)
    write(f"Wrote {counted(len(written_table.records), 'row')} to {output}\n", sys.stdout)

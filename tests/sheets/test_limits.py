"""Each limit that docs/batch.md states, at its real size."""

import io
import zipfile

import pytest

from cardan.errors import DataError
from cardan.sheets import archives
from cardan.sheets.files import read_grids
from tests.sheets.saving import save
from tests.sheets.tables import read, sheet_of


def holds(size, opened, message):
    opened(size)
    with pytest.raises(DataError, match=message):
        opened(size + 1)


def ods(rows, prolog=""):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("content.xml", f"{prolog}<table:table>{rows}</table:table>")
    return content.getvalue()


def block(rows=1, columns=1, text="x"):
    cell = f"<text:p>{text}</text:p>" if text else ""
    return (
        f'<table:table-row table:number-rows-repeated="{rows}">'
        f'<table:table-cell table:number-columns-repeated="{columns}">{cell}</table:table-cell>'
        "</table:table-row>"
    )


def grids(content):
    return read_grids("list", content)


@pytest.mark.parametrize("end", [b"\n", b"\r\n", b"\r"])
def test_a_text_file_may_have_1_048_576_rows(end):
    holds(1_048_576, lambda n: grids((b"1" + end) * n), "more than 1,048,576 rows")


def test_a_workbook_may_have_1_048_576_rows():
    holds(1_048_576, lambda n: grids(ods(block(n - 1, text="") + block())), "1,048,576 rows")


def test_a_table_may_have_1000_columns():
    holds(1000, lambda n: sheet_of("rpm" + ",x" * (n - 1)), "more than 1,000 columns")
    holds(1000, lambda n: grids(ods(block(columns=n))), "more than 1,000 columns")

    def keys(count):
        return grids("".join(f'{{"{key}": 1}}\n' for key in range(count)).encode())

    holds(1000, keys, "more than 1,000 different keys")


def test_a_line_may_have_a_million_bytes_with_its_end():
    holds(10**6, lambda n: grids(b"rpm\n" + b"1" * (n - 1) + b"\n"), "longer than 1,000,000 bytes")


def test_a_cell_of_delimited_text_may_have_131_072_characters():
    holds(131_072, lambda n: read("part no\n" + "x" * n), "larger than field limit")


def test_thirty_rows_may_stand_above_the_header():
    holds(30, lambda n: sheet_of("title\n" * n + "rpm,bore\n1,2\n"), "no row names a known")


def test_a_workbook_may_have_ten_million_cells():
    def cells(count):
        return grids(ods(block(9999, 1000) + block(1, 999) + block(1, count - 9_999_999)))

    holds(10**7, cells, "more than 10,000,000 cells")


def test_a_workbook_may_hold_250_million_characters_however_few_it_stores():
    def characters(count):
        return grids(ods(block(250, 1000, "x" * 1000) + block(text="x" * (count - 250 * 10**6))))

    holds(250 * 10**6, characters, "more than 250,000,000 characters")


@pytest.mark.slow
def test_a_file_may_have_250_mb(tmp_path):
    path = tmp_path / "list.csv"
    path.write_bytes((b"x" * 999 + b"\n") * 250_000)
    read_grids(path, None)
    with path.open("ab") as stream:
        stream.write(b"x")
    with pytest.raises(DataError, match="larger than 250 MB"):
        read_grids(path, None)
    path.unlink()


def padded(size):
    """A workbook that unpacks to this many bytes, from about a thousandth of them."""
    return ods(" " * (size - len("<table:table></table:table>")))


def test_a_tightly_packed_workbook_may_unpack_to_10_mb():
    holds(10**7, lambda n: grids(padded(n)), "the workbook unpacks to more than")


def test_no_workbook_may_unpack_past_the_whole_limit(monkeypatch):
    monkeypatch.setattr(archives, "MAX_UNPACKED_BYTES", 10**6)
    holds(10**6, lambda n: grids(padded(n)), "unpacks to more than 1 MB")


def test_a_small_workbook_that_unpacks_to_a_huge_one_is_refused_unread(tmp_path):
    path = tmp_path / "huge.xlsx"
    with (
        zipfile.ZipFile(save(tmp_path / "list.xlsx", {"List": [["rpm"], [1]]})) as source,
        zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as target,
    ):
        for name in source.namelist():
            # Were it read, this part would be refused as damaged.
            huge = name.endswith("sheet1.xml")
            target.writestr(name, b"<" * 50_000_000 if huge else source.read(name))
    assert path.stat().st_size < 100_000
    with pytest.raises(DataError, match="or to 200 times its size"):
        read(path)


def test_a_workbook_that_defines_entities_is_refused():
    with pytest.raises(DataError, match="damaged"):
        grids(ods(block(text="&a;"), '<!DOCTYPE t [<!ENTITY a "aaaa">]>'))


def test_the_empty_cells_that_fill_a_sheet_do_not_count():
    [grid] = grids(ods(block() + block(1_048_575, 16_384, "")))
    assert [row.cells for row in grid.rows()] == [["x"]]

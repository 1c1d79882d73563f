"""A cell means what its format shows. Each expected value is worked out from the format's code."""

import shutil
from zipfile import ZipFile

import openpyxl
import pytest
import xlsxwriter
import xlwt
from odf import number, style, table
from odf.opendocument import OpenDocumentSpreadsheet
from odf.text import P

from cardan.sheets.number_formats import formatted
from tests.sheets.saving import KINDS, save, saved_by_libreoffice
from tests.sheets.tables import read

BY_SIZE = '[>=1000]0.0," kNm";0" Ncm"'
# What a cell under "torque [Nm]" stores, its format, and the torque in Nm or a part of the refusal.
TORQUES = [
    (0.14, '0.0" kNm"', 140),
    (0.1, '0.0" kNm"_)', 100),
    (0.1, r'0.0\ "kNm"_ ;\-0.0\ "kNm"_ ', 100),
    (0.1, r"0.0\ [$kNm]", 100),
    (0.1, r"[$kNm-407]\ 0.0", 100),
    (0.1, r'_-* #,##0.0\ "kNm"_-;\-* #,##0.0\ "kNm"_-;_-* "-"?\ "kNm"_-;_-@_-', 100),
    (0, r'_-* #,##0.0\ "kNm"_-;\-* #,##0.0\ "kNm"_-;_-* "-"?\ "kNm"_-;_-@_-', 0),
    (0.1, r'[Blue]#,##0.0\ "kNm";[Red]\-#,##0.0\ "kNm"', 100),
    (0.1, '"kNm "0.0', 100),
    (0.1, r"0.0\ \k\N\m", 100),
    (0.1, '0.0" [kNm]"', 100),
    (0.1, 'General" kNm"', 100),
    (0.1, '0.0E+00" kNm"', 100),
    (0.5, '# ?/?" kNm"', 500),
    ("0.1", '@" kNm"', 100),
    (1250, "#,##0", 1250),
    (1250, r'#\ ##0" Ncm"', 12.5),
    (2500, '0.0,"k"', 2500),
    (2500, '0.0,"k Ncm"', 25),
    (2500, '0.0," kNm"', 2500),
    (2500, '0.0," Nm"', 2.5),
    (2500, BY_SIZE, 2500),
    (500, BY_SIZE, 5),
    (7, ";;;", 7),
    (2500, "0.0,", "holds '2500', but its format shows '2.5'"),
    (2.5, '0.0"k"', "it takes a torque"),
    (0.1, '0.0" kNm max"', "'kNm max' is not a known unit"),
    (5, '0" x 1000"', "it takes a torque"),
    (0.5, "0%", "it takes a torque"),
]


def torques(path):
    return [row["torque"] for row in read(path)]


def assert_as_shown(path):
    for found, (value, code, expected) in zip(torques(path), TORQUES, strict=True):
        assert expected in found if isinstance(expected, str) else found == expected, (value, code)


def xlsx_of_torques(path):
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        sheet.write(0, 0, "torque [Nm]")
        for line, (value, code, _) in enumerate(TORQUES, 1):
            sheet.write(line, 0, value, book.add_format({"num_format": code}))
    return path


def test_an_xlsx_cell_is_read_as_its_format_shows_it(tmp_path):
    assert_as_shown(xlsx_of_torques(tmp_path / "list.xlsx"))


def test_an_xls_cell_is_read_as_its_format_shows_it(tmp_path):
    book = xlwt.Workbook()
    sheet = book.add_sheet("List")
    sheet.write(0, 0, "torque [Nm]")
    for line, (value, code, _) in enumerate(TORQUES, 1):
        sheet.write(line, 0, value, xlwt.easyxf(num_format_str=code))
    book.save(tmp_path / "list.xls")
    assert_as_shown(tmp_path / "list.xls")


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
@pytest.mark.parametrize("kind", KINDS)
def test_a_cell_that_libreoffice_saved_is_read_as_its_format_shows_it(tmp_path, kind):
    assert_as_shown(saved_by_libreoffice(xlsx_of_torques(tmp_path / "list.xlsx"), kind))


@pytest.mark.parametrize(
    ("value", "code", "text"),
    [
        (0.05, "0.0%", "5%"),
        (5, '0"%"', "5 %"),
        (-20, '0" °C";[Red]\\-0" °F"', "-20 °F"),
        (-20, "0;(0)", "-20"),
        (20, '"-"0" °C"', "-20 °C"),
        (16, '"Ø"0" mm"', "Ø16 mm"),
        (10520, '000"."00', "105.20"),
        (20, '"R3696."000"-RB"', "R3696.020-RB"),
        (12.5, "#,##0.00\\ [$€-407]", "12.5"),
        (12.5, '#,##0.00" EUR"', "12.5"),
        (1, '"yes";;"no"', "1"),
        (1.5, '0.0"x"', "1.5"),
        (3, '0" MIO"', "3 MIO"),
        (2500, '0,.0" kNm"', "2.5 kNm"),
    ],
)
def test_a_format_adds_signs_and_part_numbers_but_no_currency(value, code, text):
    assert formatted(value, code) == text


@pytest.mark.parametrize("where", ["cell", "parent", "row", "column", "text only", "condition"])
def test_an_ods_cell_has_its_format_from_its_style_its_row_or_its_column(tmp_path, where):
    book = OpenDocumentSpreadsheet()
    code = number.NumberStyle(name="N1")
    book.styles.addElement(code)
    code.addElement(number.Number(decimalplaces=1, minintegerdigits=1))
    code.addElement(number.Text(text=" kNm"))
    book.styles.addElement(style.Style(name="kNm", family="table-cell", datastylename="N1"))
    child = style.Style(name="child", family="table-cell", parentstylename="kNm")
    conditional = style.Style(name="conditional", family="table-cell")
    conditional.addElement(style.Map(condition="cell-content()>0", applystylename="kNm"))
    book.automaticstyles.addElement(child)
    book.automaticstyles.addElement(conditional)
    default = {"defaultcellstylename": "kNm"}
    own = {"cell": "kNm", "parent": "child", "condition": "conditional"}
    sheet = table.Table(name="List")
    book.spreadsheet.addElement(sheet)
    sheet.addElement(table.TableColumn(**default if where == "column" else {}))
    header = table.TableRow()
    sheet.addElement(header)
    heading = table.TableCell(valuetype="string")
    header.addElement(heading)
    heading.addElement(P(text="torque [Nm]"))
    row = table.TableRow(**default if where == "row" else {})
    sheet.addElement(row)
    styled = {"stylename": own[where]} if where in own else {}
    cell = table.TableCell(valuetype="float", value=0.1, **styled)
    row.addElement(cell)
    cell.addElement(P(text="0.1 kNm" if where == "text only" else "0.1"))
    book.save(str(tmp_path / "list.ods"))
    [found] = torques(tmp_path / "list.ods")
    assert "a conditional format shows '0.1 kNm'" in found if where == "condition" else found == 100


@pytest.mark.parametrize(("dimensions", "key"), [("column_dimensions", "A"), ("row_dimensions", 2)])
def test_a_unit_that_only_an_xlsx_row_or_column_has_is_not_guessed(tmp_path, dimensions, key):
    book = openpyxl.Workbook()
    book.active.append(["torque [Nm]"])
    book.active.append([0.1])
    getattr(book.active, dimensions)[key].number_format = '0.0" kNm"'
    book.save(tmp_path / "list.xlsx")
    assert "its row or column shows '0.1 kNm'" in torques(tmp_path / "list.xlsx")[0]


def test_a_unit_that_conditional_formatting_may_give_is_not_guessed(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "list.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_column("A1", ["torque [Nm]", 0.1, 0.2, 0.3])
        for cells, look in (("A2:A4", {"num_format": "0.00"}), ("A3", {"num_format": '0" kNm"'})):
            rule = {"type": "cell", "criteria": "<", "value": 1, "format": book.add_format(look)}
            sheet.conditional_format(cells, rule)
    first, second, third = torques(tmp_path / "list.xlsx")
    assert (first, third) == (0.1, 0.3)
    assert "a conditional format shows '0.2 kNm'" in second


def rewritten(path, part, old, new):
    """A copy of a workbook, with a text replaced in one of its parts."""
    target = path.with_stem("rewritten")
    with ZipFile(path) as before, ZipFile(target, "w") as after:
        assert old in before.read(part).decode()
        for name in before.namelist():
            content = before.read(name)
            after.writestr(name, content.decode().replace(old, new) if name == part else content)
    return target


def test_a_unit_from_the_conditional_formatting_of_excel_2010_is_not_guessed(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "list.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_column("A1", ["torque [Nm]", 1, 2, 3])
        sheet.conditional_format("A2:A4", {"type": "data_bar", "data_bar_2010": True})
        sheet.conditional_format("A2:A4", {"type": "3_color_scale"})
    assert torques(tmp_path / "list.xlsx") == [1, 2, 3]
    end = "</x14:conditionalFormattings>"
    rule = (
        '<x14:conditionalFormatting xmlns:xm="http://schemas.microsoft.com/office/excel/2006/main">'
        '<x14:cfRule type="expression" priority="9"><xm:f>Units!$A$1</xm:f><x14:dxf>'
        '<numFmt numFmtId="164" formatCode="0 &quot;kNm&quot;"/></x14:dxf></x14:cfRule>'
        "<xm:sqref>A3 C1:D9</xm:sqref></x14:conditionalFormatting>"
    )
    path = rewritten(tmp_path / "list.xlsx", "xl/worksheets/sheet1.xml", end, rule + end)
    first, second, third = torques(path)
    assert (first, third) == (1, 3)
    assert "a conditional format shows '2 kNm'" in second


@pytest.mark.parametrize("cells", ["List.A3:List.B3", "'D4.A2'.A3", "$List.$C$1 $List.$A$3"])
def test_a_unit_from_the_conditional_formatting_of_libreoffice_is_not_guessed(tmp_path, cells):
    path = save(tmp_path / "list.ods", {"List": [["torque [Nm]"], [1], [2], [3]]})
    styles = (
        '<number:number-style style:name="N1"><number:number/><number:text> kNm</number:text>'
        '</number:number-style><style:style style:name="In_20_kNm" style:display-name="In kNm" '
        'style:family="table-cell" style:data-style-name="N1"/>'
        '<style:style style:name="Red" style:family="table-cell"/>'
    )
    rules = "".join(
        f'<calcext:conditional-format calcext:target-range-address="{where}">'
        f'<calcext:condition calcext:apply-style-name="{look}"/></calcext:conditional-format>'
        for where, look in (("List.A2:List.A4", "Red"), (cells, "In kNm"))
    )
    path = rewritten(path, "content.xml", "<office:body>", f"{styles}<office:body>")
    path = path.rename(tmp_path / "list.ods")
    first, second, third = torques(
        rewritten(path, "content.xml", "</table:table>", f"{rules}</table:table>")
    )
    assert (first, third) == (1, 3)
    assert "a conditional format shows '2 kNm'" in second


def test_an_east_asian_date_is_not_read_as_its_serial_number(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "list.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write(0, 0, "torque [Nm]")
        sheet.write(1, 0, 45424, book.add_format({"num_format": 31}))
    assert "made a date or a time of it (2024-05-12)" in torques(tmp_path / "list.xlsx")[0]


def test_a_sheet_that_understates_its_size_is_read_to_its_end(tmp_path):
    path = save(tmp_path / "list.xlsx", {"List": [["torque [Nm]"], [1], [2]]})
    assert torques(rewritten(path, "xl/worksheets/sheet1.xml", '"A1:A3"', '"A1:A2"')) == [1, 2]

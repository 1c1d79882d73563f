"""Which titles and footnotes stop a table whose torques are in Nm. All are made up."""

import pytest

from cardan.imports.notes import fault_of_note
from cardan.units import parse_unit

UNITS = [parse_unit("Nm"), parse_unit("mm")]


@pytest.mark.parametrize(
    "note",
    [
        *("x 0.1", "(x1000)", "TORQUE X 1,000", "Nm × 10³", "Nm*10^-1", "Table 3 x 0.1"),
        *("Multiply by 100", "Werte mal 10", "Faktor: 0,1", "Torque in thousands"),
        *("Torque in 1000 Nm", "Torque [0.1 Nm]", "Md in 1/10 Nm"),
    ],
)
def test_a_scale_is_a_fault(note):
    assert "seems to scale" in fault_of_note(note, UNITS)


@pytest.mark.parametrize("note", ["Unit: Ncm", "Torque (kgf·cm)", "Werte in N cm.", "T/kNm"])
def test_another_unit_of_torque_is_a_fault(note):
    assert "would be read in Nm" in fault_of_note(note, UNITS)


@pytest.mark.parametrize(
    "note",
    [
        *("Torque in Nm (lbf.in)", "Torque in N m at 10°", "1 Nm = 8.85 lbf.in", "Weight in lbs"),
        *("Bores in inch on request", "Max 1000 rpm", "Torque (100 rpm)", "Made in 10 sizes"),
        *("Set screws M6 x 10", "Shafts 16x100", "Double joints bend 2 x 10°", "Series X100"),
        *("* 10 mm bores have no keyway", "For double joints multiply by 0.9", "Scale 1:10"),
    ],
)
def test_an_ordinary_note_is_no_fault(note):
    assert fault_of_note(note, UNITS) == ""

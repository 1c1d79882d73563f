"""Made-up tables. The curve is T = 4000 / n for 25 mm, and twice that for 32 mm."""

JOINTS = """\
Part No.,Size,Bore [mm],OD [mm],Length [mm]
A-12,04,12,25,56
A-14,04,14,25,56
A-16,05,16,32,68
"""
DIN_808 = "--set standard=DIN808 --set bearing=plain --set arrangement=single"
SHARED = f"{DIN_808} --set ratings_from=Automotion"
CURVE = """\
diameter [mm],speed [rpm],torque [Nm]
25,100,40
25,1000,4
32,100,80
32,1000,8
"""


def with_column(table, heading, *cells):
    lines = zip(table.splitlines(), (heading, *cells), strict=True)
    return "".join(f"{line},{cell}\n" for line, cell in lines)

"""A second transcription of the makers' figures, for the plain calculation.

It shares nothing with `catalog/`, so a slip in either shows as a disagreement. Figures are in mm,
Nm, N and g, and None is unknown.
"""

from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import product

INCH = 25.4
POUND_FORCE = 4.4482216152605
POUND_INCH = POUND_FORCE * INCH / 1000


@dataclass(frozen=True)
class Joint:
    part_number: str
    family: str
    arrangement: str
    diameter: float
    bores: tuple
    unconfirmed_bores: tuple = ()
    swing: float = 0
    length: float | None = None
    length_max: float | None = None
    ends: float | None = None  # From each face to its joint's centre, added.
    centres: float | None = None
    mass: float | None = None
    torque: float | None = None
    twist: float | None = None  # In deg/Nm.
    axial: float | None = None
    radial: float | None = None
    bearing: str | None = None
    forms: tuple | None = None
    forms_on_request: tuple = ()
    stainless: bool = False
    set_screws: bool = False
    disputed: bool = False
    depth: float | None = None  # Of a bore. It is given only where a key or a fitting needs it.
    life_torque: float | None = None
    angle: float | None = None  # The largest at one joint.
    tube: float | None = None

    @property
    def flanged(self):
        return self.family == "swc-flanged"

    @property
    def key(self):
        return self.part_number, self.arrangement


HUCO_BORE_REFS = {
    3: 14, 3.175: 16, 4: 18, 4.763: 19, 5: 20, 6: 22, 6.35: 24, 8: 28, 9.525: 31, 10: 32,
    12: 35, 12.7: 36, 14: 38, 15.875: 41, 16: 42, 18: 45, 19: 46, 19.05: 47, 20: 48,
}  # fmt: skip
HUCO_ADAPTOR_BORES = (5, 6.35, 8, 10, 12.7, 16, 20)


def huco():
    # Size, diameter, L4, peak torque single and double, radial, end load; then L and the mass of
    # 101, 103, 109 and 111.
    sizes = [
        ("06", 7.1, 8.1, 0.11, 0.08, 5.6, 18, (19.1, 27.2, 27.2, 35.3), (0.7, 3.1, 1.1, 3.5)),
        ("09", 11.1, 13.2, 0.36, 0.16, 9.1, 38, (28.5, 37.6, 41.7, 50.8), (2.7, 9.3, 4.5, 11.1)),
        ("13", 14.3, 15.9, 0.85, 0.59, 10.9, 67, (35.6, 46.2, 51.4, 62.1), (5.7, 17.7, 9.6, 21.6)),
        ("16", 17.5, 22.2, 1.6, 1.3, 15.5, 98, (53.3, 67.6, 75.5, 89.8), (12.2, 35, 19.7, 42)),
    ]
    moulded_and_sleeved = {
        "06": ((3, 3.175, 4, 4.763), (3, 3.175)),
        "09": ((4, 4.763, 5, 6, 6.35), (3, 3.175, 4, 4.763, 5)),
        "13": ((6, 6.35, 8), (4, 4.763, 5, 6, 6.35)),
        "16": ((8, 9.525, 10), (6, 9.525)),
    }
    # Of the single and the double.
    twists = {"06": (19.7, 81.9), "09": (6.8, 13.3), "13": (3.2, 8.1), "16": (1.7, 4.5)}
    twists |= {"20": (0.94,), "25": (0.51,), "32": (0.25,)}
    shared = {"family": "huco-acetal", "forms": ("round",), "forms_on_request": ("d",)}
    for size, diameter, centres, single, double, radial, axial, lengths, masses in sizes:
        for series, length, mass in zip((101, 103, 109, 111), lengths, masses, strict=True):
            sleeved = series in (103, 111)
            joint = Joint(
                f"{series}.{size}", arrangement="single", diameter=diameter, length=length,
                mass=mass, torque=single, axial=axial, set_screws=sleeved,
                twist=twists[size][series in (109, 111)],
                bores=moulded_and_sleeved[size][sleeved],
                unconfirmed_bores=(6.35, 8, 10) if sleeved and size == "16" else (), **shared,
            )  # fmt: skip
            if series in (109, 111):
                joint = replace(
                    joint, arrangement="double", torque=double, axial=0, radial=radial,
                    centres=centres, ends=length - centres,
                )  # fmt: skip
            yield joint
    for number, diameter, length, mass, torque, axial, bores, unconfirmed in [
        ("105.20", 23, 62, 25.7, 2.8, 138, (9.525, 10, 12, 12.7), ()),
        ("105.25", 28.5, 74, 56, 5.6, 222, (), (12, 12.7, 14)),
        ("105.32", 36.5, 86, 103, 10.7, 334, (), (15.875, 16, 18, 19, 19.05, 20)),
    ]:
        yield Joint(
            number, arrangement="single", diameter=diameter, length=length, mass=mass,
            torque=torque, axial=axial, bores=bores, unconfirmed_bores=unconfirmed,
            twist=twists[number[-2:]][0], **shared,
        )  # fmt: skip


def block_and_pin():
    def inches(row):
        return [float(sum(map(Fraction, size.split("-")))) for size in row.split()]

    for diameter, bore, length, gap, torque, axial in zip(
        inches("3/8 1/2 5/8 3/4 7/8 1 1-1/8 1-1/4 1-1/2 1-3/4 2 2-1/2 3 4"),
        inches("3/16 1/4 5/16 3/8 7/16 1/2 9/16 5/8 3/4 7/8 1 1-1/4 1-1/2 2"),
        inches("1-3/4 2 2-1/4 2-11/16 3 3-3/8 3-1/2 3-3/4 4-1/4 5 5-7/16 7 9 10-5/8"),
        inches("3/8 1/2 5/8 3/4 15/16 1 1 1-1/4 1-9/16 1-7/8 2-3/16 2-13/16 3-5/16 4-3/8"),
        (140, 425, 900, 1610, 1800, 3050, 3500, 5500, 9000, 14000, 22000, 32000, 55000, 131000),
        (None, 1200, 2000, 3200, 4600, 5600, 6000, 8800, 14000, 18000, 25000, 35000, None, None),
        strict=True,
    ):
        yield Joint(
            f"BP-{diameter:.3f}", "block-and-pin", "single", diameter * INCH, (bore * INCH,),
            length=length * INCH, torque=torque * POUND_INCH, axial=axial and axial * POUND_FORCE,
            forms=("round",), forms_on_request=("keyway",), depth=(length - gap) / 2 * INCH,
        )  # fmt: skip


# For each bore: d2, d3, l2, and each part's least length, greatest length and mass.
TELESCOPIC = {
    10: (22, 22, 48, "140-170:310 160-200:360 180-240:380 230-330:500"),
    12: (25, 26, 56, "160-190:500 180-225:560 200-270:620 220-300:670 250-355:760 280-420:840"),
    14: (28, 29, 60, "170-200:620 180-220:640 200-260:720 220-300:780 250-350:870 280-420:960 "
                     "300-450:1030 350-550:1170 400-650:1330"),
    16: (32, 32, 68, "190-220:900 210-250:980 240-320:1100 250-350:1140 275-390:1240 "
                     "300-430:1330 380-590:1600 400-630:1730"),
    18: (36, 37, 74, "230-280:1350 250-320:1460 270-370:1550 290-400:1660 300-415:1710 "
                     "400-620:2230 500-820:2750"),
    20: (42, 42, 82, "250-300:1990 270-340:2120 290-380:2250 320-440:2460 380-560:2860 "
                     "420-640:3130 500-800:3660"),
    22: (45, 47, 95, "250-280:2350 270-320:2510 290-350:2670 330-430:3000 350-470:3160 "
                     "470-710:4130"),
    25: (50, 52, 108, "295-345:3390 310-375:3520 350-450:3920 380-500:4200 420-590:4590 "
                      "460-660:4980 500-745:5370"),
    30: (58, 58, 122, "330-380:4900 350-420:5170 370-455:5420 400-510:5850 450-620:6480 "
                      "500-720:7140 540-795:7690"),
}  # fmt: skip
BORE_DEPTHS = {6: 8, 8: 11, 10: 12, 12: 13, 14: 14, 16: 16, 18: 17, 20: 18, 22: 22, 25: 26, 30: 29}
DISPUTED_AS_PRINTED = {
    "R3681.10-180-240": {"diameter": 20, "swing": 20, "ends": 45},
    "R3681.12-160-190": {
        "diameter": 23, "swing": 25, "ends": 50, "length": 195, "length_max": 265, "depth": 14,
    },
    "R3681.18-290-400": {"diameter": 32},
    "R3681.22-270-320": {"diameter": 40},
}  # fmt: skip


def telescopic():
    for bore, (diameter, swing, ends, parts) in TELESCOPIC.items():
        for part in parts.split():
            lengths, mass = part.split(":")
            least, greatest = map(int, lengths.split("-"))
            joint = Joint(
                f"R3681.{bore}-{lengths}", "automotion-r3681", "telescopic", diameter, (bore,),
                swing=swing, length=least, length_max=greatest, ends=ends, mass=int(mass),
                axial=0, bearing="plain", forms=("keyway",), stainless=True,
                depth=BORE_DEPTHS[bore],
            )  # fmt: skip
            printed = DISPUTED_AS_PRINTED.get(joint.part_number)
            yield replace(joint, disputed=True, **printed) if printed else joint


def doubles():
    for bore, diameter, length, centres, mass in [
        (6, 16, 56, 22, 80), (8, 16, 62, 22, 80), (10, 22, 74, 26, 150), (12, 25, 86, 30, 250),
        (16, 32, 104, 36, 450), (20, 42, 128, 46, 1000), (25, 50, 163, 55, 2000),
        (30, 58, 190, 68, 2900),
    ]:  # fmt: skip
        for suffix, form, on_request in [("RB", "round", ("hex", "square")), ("KW", "keyway", ())]:
            yield Joint(
                f"R3696.{bore:03}-{suffix}", "automotion-r3696", "double", diameter, (bore,),
                length=length, centres=centres, ends=length - centres, mass=mass, bearing="plain",
                forms=(form,), forms_on_request=on_request, stainless=True,
                depth=BORE_DEPTHS[bore],
            )  # fmt: skip


def worked_example_joints():
    for number, bearing, diameter, swing in [
        ("R3688.016", "plain", 25, 26), ("R3689.012", "plain", 25, 26),
        ("R3688.020", "plain", 32, 32), ("R3689.016", "plain", 32, 32),
        ("R3686.014", "needle", 28, 28), ("R3686.016", "needle", 32, 32),
    ]:  # fmt: skip
        bores = (int(number[-3:]),)
        family = f"automotion-{bearing}"
        yield Joint(number, family, "single", diameter, bores, swing=swing, bearing=bearing)


def ganter_joints():
    # Diameter, bore, square, a single's length, a double's centres; then the masses of the round,
    # keyed and square single, and of the three doubles where the copy has them.
    for diameter, bore, square, length, centres, masses in [
        (16, 6, 6, 34, 22, (40, 39, 40, 60, 62, 60)),
        (16, 8, 8, 40, 22, (40, 40, 40, 65, 65, 64)),
        (16, 10, 8, 52, 22, (49, 47, 56, 70, 69, 75)),
        (22, 10, 10, 48, 26, (96, 96, 100, 145, 144, 142)),
        (22, 12, 10, 62, 26, (119, 118, 123, 167, 157, 178)),
        (25, 12, 12, 56, 30, (147, 146, 145, 220, 222, 215)),
        (25, 16, 12, 74, None, (150, 163, 189)),
    ]:
        depth = {34: 8, 40: 11, 52: 14, 48: 12, 62: 18, 56: 13, 74: 21}[length]
        forms = [("B", bore, "round"), ("K", bore, "keyway"), ("V", square, "square")]
        for (kind, (letter, size, form)), mass in zip(product("ED", forms), masses, strict=False):
            overall = length if kind == "E" else length + centres
            joint = Joint(
                f"DIN 808-{diameter}-{letter}{size}-{overall}-{kind}G", "ganter-din808", "single",
                diameter, (size,), length=overall, mass=mass, bearing="plain", forms=(form,),
                depth=depth,
            )  # fmt: skip
            if form == "square":
                joint = replace(joint, bores=(), unconfirmed_bores=(size,))
            if kind == "D":
                joint = replace(joint, arrangement="double", centres=centres, ends=length)
            yield joint


def ganter_shafts():
    # Diameter, bore, swing, each joint's length, and each part's closed length, stroke and mass.
    for diameter, bore, swing, ends, parts in [
        (22, 10, 22, 48, "140-30:310 160-40:368 180-60:400 230-100:500"),
        (25, 12, 26, 56, "160-30:502 180-45:554 200-70:620 250-105:750 300-150:900"),
        (28, 14, 29, 60, "170-30:630 200-60:719 220-80:785 280-140:990 350-200:1140 400-250:1330"),
        (32, 16, 32, 68, "190-30:900 210-40:980 240-80:1093 275-115:1245 380-210:1600 "
                         "400-230:1730"),
        (36, 18, 37, 74, "230-50:1368 270-100:1560 290-110:1665 400-220:2225 500-320:2750"),
        (42, 20, 42, 82, "250-50:1990 290-90:2250 320-120:2400 420-220:3130 500-300:3660"),
        (45, 22, 47, 95, "270-50:2200 330-100:3010 470-240:4140"),
    ]:  # fmt: skip
        for part in parts.split():
            lengths, mass = part.split(":")
            closed, stroke = map(int, lengths.split("-"))
            yield Joint(
                f"GN 808.2-{diameter}-K{bore}-{lengths}", "ganter-gn808-2", "telescopic", diameter,
                (bore,), swing=swing, length=closed, length_max=closed + stroke, ends=ends,
                mass=int(mass), axial=0, bearing="plain", forms=("keyway",),
                forms_on_request=("round", "square"),
            )  # fmt: skip


def generic_din808():
    """The singles are the joints of R3681, and the doubles are R3696's."""
    shared = {"forms": ("keyway", "round"), "bearing": "plain"}
    for bore, (diameter, _, length, _) in TELESCOPIC.items():
        if bore >= 14:
            yield Joint(
                f"UJ-S-{diameter}-{bore}", "din808-plain", "single", diameter, (bore,),
                length=length, depth=BORE_DEPTHS[bore], **shared,
            )  # fmt: skip
        if bore >= 18:
            number, needle = f"UJ-N-{diameter}-{bore}", shared | {"bearing": "needle"}
            yield Joint(number, "din808-needle", "single", diameter, (bore,), **needle)
    for double in doubles():
        if double.bores[0] >= 16 and double.forms == ("keyway",):
            number = f"UJ-D-{double.diameter}-{double.bores[0]}"
            yield replace(
                double, part_number=number, family="din808-plain", mass=None, stainless=False,
                **shared,
            )  # fmt: skip


def flanged_shafts():
    # Swing diameter, nominal and fatigue torques in kNm, tube, and flange face to joint centre.
    for diameter, nominal, fatigue, tube, face in [
        (100, 1.25, 0.63, 60, 55), (120, 2.5, 1.25, 70, 65), (150, 5, 2.5, 89, 80),
        (180, 12.5, 6.3, 114, 110), (225, 40, 20, 152, 120), (250, 63, 31.5, 168, 140),
        (285, 90, 45, 194, 160), (315, 125, 63, 219, 180), (350, 180, 90, 267, 194),
        (390, 250, 125, 267, 215), (440, 355, 180, 325, 260), (490, 500, 250, 325, 270),
        (550, 710, 355, 426, 305),
    ]:  # fmt: skip
        yield Joint(
            f"SWC{diameter}BH", "swc-flanged", "telescopic", diameter, (), ends=2 * face, axial=0,
            torque=1000 * fatigue, life_torque=500 * nominal, angle=25 if diameter <= 180 else 15,
            tube=tube, forms=(),
        )  # fmt: skip


def paired(joint):
    length, mass = joint.length and 2 * joint.length, joint.mass and 2 * joint.mass
    return replace(joint, arrangement="pair", ends=joint.length, length=length, mass=mass)


PARTS = [*huco(), *block_and_pin(), *telescopic(), *doubles(), *worked_example_joints()]
PARTS += [*ganter_joints(), *ganter_shafts(), *generic_din808(), *flanged_shafts()]
CANDIDATES = PARTS + [paired(joint) for joint in PARTS if joint.arrangement == "single"]

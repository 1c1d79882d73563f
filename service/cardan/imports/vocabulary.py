"""What makers print that only an import needs to understand.

It is here and not in the catalogue's `attributes.yaml` so that an older catalogue gains it too.
"""

# Further headings of a column.
HEADINGS = {
    "part_number": ("Code", "Ordering code", "Model"),
    "bores": ("Std bore", "Std bores", "Stock bore", "Standardbohrung"),
    "length": ("Compressed length", "Collapsed length", "Retracted length", "Length closed"),
    "length_max": ("Open length", "Length extended", "Length open"),
    "stroke": ("Slip", "Hub max", "Length compensation", "Längenausgleich"),
    "max_angle": ("Max bend", "Max bend angle", "Bend angle", "Max deflection", "Max misalignment"),
    "factor": ("Correction value", "Correction", "Multiplier", "Angle factor", "Korrekturwert"),
}

# The letter before a bore, as in K 11 and in DIN 808-25-K12-56-EG.
BORE_LETTERS = {"B": "round", "K": "keyway", "V": "square"}

# The parts of a designation that say what kind of joint it is.
SUFFIXES = {
    "EG": {"arrangement": "single", "bearing": "plain"},
    "DG": {"arrangement": "double", "bearing": "plain"},
    "EW": {"arrangement": "single", "bearing": "needle"},
    "DW": {"arrangement": "double", "bearing": "needle"},
}

# What a drawing's symbol, such as d2 or l1, may stand for.
SYMBOLS = {"d": ("diameter", "bores"), "s": ("bores",), "l": ("length", "stroke", "length_max")}

# A table of factors, and the table for a maker who prints their reciprocals. A family has one.
RECIPROCAL_TABLES = {"angle_factors": "angle_multipliers"}

# Words which show that a column with no unit may hold a limit.
LIMIT_WORDS = {
    "a torque": ("torque", "drehmoment"),
    "a speed": ("speed", "drehzahl"),
    "an angle": ("angle", "bend", "winkel"),
    "a temperature": ("temp",),
}

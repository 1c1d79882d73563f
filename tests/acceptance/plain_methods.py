"""A made-up family for each method that no bundled family uses, and its verdicts in plain Python.

Like the plain calculation, this imports nothing from Cardan. Figures are in Nm, rpm, deg and h.
"""


def _family(method, columns, cells, **tables):
    files = {
        "family.yaml": f"title: Made up\nsource: Made up\nattributes: {{rating_method: {method}}}",
        "parts.csv": f"part_number,arrangement,diameter [mm],bores [mm],length [mm],{columns}\n"
        f"{method},single,30,12,60,{cells}\n",
        **{f"{name}.csv": text for name, text in tables.items()},
    }
    return {f"catalog/{method}/{name}": text for name, text in files.items()}


# By angle and speed. None is an empty cell.
TORQUES = {
    5: {100: 60, 500: 40, 1000: 30, 2000: 20},
    15: {100: 45, 500: None, 1000: 20, 2000: 10},
    30: {100: 25, 500: 12},
}
SPEED_FACTORS = {5: 1, 15: 1.5, 25: 3}
_LIMITS = "max_torque [Nm],max_speed [rpm],max_angle [deg]"
FILES = {
    **_family(
        "rated-torque", f"{_LIMITS},rated_speed [rpm],rated_angle [deg]", "50,2000,30,500,15"
    ),
    **_family(
        "torque-table",
        f"{_LIMITS},size",
        "50,2000,30,A",
        torque_table="size,angle [deg],speed [rpm],torque [Nm]\n"
        + "".join(f"A,{a},{n},{t or ''}\n" for a, row in TORQUES.items() for n, t in row.items()),
    ),
    **_family(
        "wear-product",
        f"{_LIMITS},wear_limit [rpm.deg.Nm]",
        "50,2000,30,150000",
        speed_factors="angle [deg],speed_factor\n"
        + "".join(f"{angle},{factor}\n" for angle, factor in SPEED_FACTORS.items()),
    ),
    **_family("bearing-life", f"{_LIMITS},life_torque [Nm]", "50,2000,30,80"),
}


def next_printed(figures, wanted):
    return min((figure for figure in figures if figure >= wanted), default=None)


def life(torque, speed, angle):
    return 1.5e6 / (speed * max(angle, 3)) * (80 / torque) ** (10 / 3) if torque * speed else None


def verdict(method, torque, speed, angle, service_factor=1):
    design = torque * service_factor
    if design > 50 or speed > 2000 or angle > 30:
        return "rejected"
    if method == "rated-torque":
        return "accepted" if speed <= 500 and angle <= 15 else "needs_review"
    if method == "torque-table":
        allowed = TORQUES[next_printed(TORQUES, angle)].get(next_printed(TORQUES[5], speed))
        return "needs_review" if not allowed else "accepted" if design <= allowed else "rejected"
    if method == "wear-product":
        factor = SPEED_FACTORS.get(next_printed(SPEED_FACTORS, angle))
        if speed * angle * design >= 150_000 or (factor and speed * factor >= 2000):
            return "rejected"
        return "accepted" if factor else "needs_review"
    hours = life(torque, speed, angle)
    return "accepted" if hours is None or hours >= 5000 else "rejected"

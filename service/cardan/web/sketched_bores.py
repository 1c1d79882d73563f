"""A part's bores in its sketch: as they are ordered, or else as the catalogue lists them."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import cos, radians, sin, sqrt

from cardan.sizes import nominal_size
from cardan.units import parse_unit
from cardan_client.v1.candidate_pb2 import Hub
from cardan_client.v1.catalog_pb2 import Part
from cardan_client.v1.value_pb2 import Quantity

_SIDES = {"square": 4, "hex": 6}


@dataclass(frozen=True)
class Bore:
    """In the picture's units. `outline` is a path about the origin, and `top` its highest reach."""

    radius: float
    top: float
    outline: str
    words: str


def drawn_bores(part: Part, hubs: Sequence[Hub], form: str, scale: float) -> tuple[Bore, ...]:
    """The input's and the output's, or none. `scale` is for the units of the part's figures."""
    forms = part.attributes["bore_forms"].list.values if "bore_forms" in part.attributes else []
    if not form and len(forms) == 1:
        form = forms[0].text
    return tuple(_bore(hub, form, scale) for hub in hubs or _listed_hubs(part))


def _listed_hubs(part: Part) -> list[Hub]:
    """With the largest listed bore."""
    attributes = part.attributes
    listed = attributes["bores"].list.values if "bores" in attributes else ()
    sizes = [(bore.range.high if bore.HasField("range") else bore).quantity for bore in listed]
    if not sizes:
        return []
    hub = Hub(bore=max(sizes, key=lambda size: size.value))
    if "keyway_width" in attributes and "keyway_height" in attributes:
        hub.keyway_width.CopyFrom(attributes["keyway_width"].quantity)
        hub.keyway_depth.CopyFrom(attributes["keyway_height"].quantity)
        hub.keyway_depth.value -= hub.bore.value
    return [hub, hub]


def _bore(hub: Hub, form: str, scale: float) -> Bore:
    radius, size = hub.bore.value * scale / 2, _named(hub.bore)
    if form in _SIDES:
        return Bore(radius, radius, _polygon(radius, _SIDES[form]), f"{size} {form}")
    if not hub.HasField("keyway_width"):
        words = f"Ø{size}" if form in ("", "round") else f"Ø{size}, {form}"
        return Bore(radius, radius, _circle(radius), words)
    half, top = hub.keyway_width.value * scale / 2, radius + hub.keyway_depth.value * scale
    shoulder = sqrt(max(radius**2 - half**2, 0))
    outline = (
        f"M{half:.1f} {-shoulder:.1f}A{radius:.1f} {radius:.1f} 0 1 1 {-half:.1f} {-shoulder:.1f}"
        f"V{-top:.1f}H{half:.1f}z"
    )
    keyway = f"keyway {_named(hub.keyway_width)} × {_named(hub.keyway_depth)}"
    return Bore(radius, top, outline, f"Ø{size}, {keyway}")


def _named(size: Quantity) -> str:
    return nominal_size(parse_unit(size.unit).to_base(size.value))


def _circle(radius: float) -> str:
    half_turn = f"A{radius:.1f} {radius:.1f} 0 1 1 0"
    return f"M0 {-radius:.1f}{half_turn} {radius:.1f}{half_turn} {-radius:.1f}z"


def _polygon(inner_radius: float, sides: int) -> str:
    """A flat lies at the top."""
    reach = inner_radius / cos(radians(180 / sides))
    angles = [radians((corner + 0.5) * 360 / sides) for corner in range(sides)]
    return "M" + "L".join(f"{reach * sin(a):.1f} {-reach * cos(a):.1f}" for a in angles) + "z"

"""The outline of a part, to scale, in the coordinates of its picture."""

from collections.abc import Sequence
from dataclasses import dataclass

from cardan.display.wording import value_text
from cardan.web.sketched_bores import Bore, drawn_bores
from cardan_client.v1.candidate_pb2 import ARRANGEMENT_DOUBLE, ARRANGEMENT_TELESCOPIC, Hub
from cardan_client.v1.catalog_pb2 import Part

WIDTH, AXIS = 560, 100
# The most room for the side view with the end view, the gap between them, and the height.
_ROOM, _GAP, _HEIGHT = 420, 30, 110


@dataclass(frozen=True)
class DimensionLine:
    """A dimension line, below the part unless it is `above`."""

    start: float
    end: float
    text: str
    above: bool = False


@dataclass(frozen=True)
class Sketch:
    """A side view from `left` to `right` if the length is known, and an end view at `end_view`.

    `bores` are the input's and the output's; the end view shows the output's.
    The forks are schematic: `flat` ones show a face, and `edgewise` ones both their ears.
    """

    radius: float
    diameter: str
    end_view: float
    bores: tuple[Bore, ...]
    left: float = 0
    right: float = 0
    centres: tuple[float, ...] = ()
    flat: tuple[str, ...] = ()
    edgewise: tuple[str, ...] = ()
    bore_depth: float = 0
    dimensions: tuple[DimensionLine, ...] = ()


def sketch(part: Part, hubs: Sequence[Hub] = (), form: str = "") -> Sketch | None:
    """With the `hubs` that are ordered, or else as listed. None if the diameter is unknown."""
    attributes = part.attributes
    sizes = {name: value.quantity.value for name, value in attributes.items()}
    diameter = sizes.get("diameter")
    if not diameter:
        return None
    length = sizes.get("length", 0)
    scale = min(_HEIGHT / diameter, (_ROOM - _GAP) / (length + diameter))
    radius = diameter * scale / 2
    across = value_text(attributes["diameter"])
    bores = drawn_bores(part, hubs, form, scale)
    if not length:
        return Sketch(radius, across, WIDTH / 2, bores)

    left = (WIDTH - (length + diameter) * scale - _GAP) / 2 + _GAP
    right = left + length * scale
    dimensions = [DimensionLine(left, right, value_text(attributes["length"]))]
    own = part.arrangements[0]
    if own == ARRANGEMENT_DOUBLE and sizes.get("centre_distance"):
        inset = (length - sizes["centre_distance"]) * scale / 2
        between = value_text(attributes["centre_distance"])
        dimensions.append(DimensionLine(left + inset, right - inset, between, above=True))
    elif own == ARRANGEMENT_TELESCOPIC and sizes.get("joint_length"):
        inset = sizes["joint_length"] * scale / 2
        one_joint = value_text(attributes["joint_length"])
        dimensions.append(DimensionLine(left, left + 2 * inset, one_joint, above=True))
    elif own in (ARRANGEMENT_DOUBLE, ARRANGEMENT_TELESCOPIC):
        inset = min(3 * radius, length * scale / 3)
    else:
        inset = length * scale / 2
    if own == ARRANGEMENT_TELESCOPIC and sizes.get("length_max"):
        closed = f"{dimensions[0].text} closed, {value_text(attributes['length_max'])} extended"
        dimensions[0] = DimensionLine(left, right, closed)

    first, last = left + inset, right - inset
    is_single = own not in (ARRANGEMENT_DOUBLE, ARRANGEMENT_TELESCOPIC)
    throat = min(radius * 0.85, inset * 0.6, inset if is_single else (last - first) * 0.4)
    flat, edgewise = [_flat(left, first, radius, throat)], []
    if is_single:
        edgewise.append(_edgewise(right, first, radius, throat))
    else:
        flat.append(_flat(right, last, radius, throat))
        if own == ARRANGEMENT_TELESCOPIC:
            reach = min(inset, (last - first) / 3)
            sleeve = first + (last - first) * 0.62
            edgewise += [_bar(sleeve, last - reach, radius * 0.5)]
            edgewise += [_bar(first + reach, sleeve, radius * 0.9)]
        else:
            reach = (last - first) / 2
        edgewise += [_edgewise(first + reach, first, radius, throat)]
        edgewise += [_edgewise(last - reach, last, radius, throat)]
    depth = sizes.get("bore_depth") or sizes.get("hub_length") or 0
    return Sketch(
        radius=radius,
        diameter=across,
        end_view=right + _GAP + radius,
        bores=bores,
        left=left,
        right=right,
        centres=(first,) if is_single else (first, last),
        flat=tuple(flat),
        edgewise=tuple(edgewise),
        bore_depth=depth * scale,
        dimensions=tuple(dimensions),
    )


def _flat(face: float, centre: float, radius: float, throat: float) -> str:
    """A hub that narrows to a round ear about the joint's centre."""
    way = 1 if centre > face else -1
    shoulder, ear = centre - way * throat, min(radius * 0.48, throat * 0.7)
    return (
        f"M{face:.1f} {AXIS - radius:.1f}H{shoulder:.1f}V{AXIS - ear * 1.25:.1f}"
        f"L{centre:.1f} {AXIS - ear:.1f}a{ear:.1f} {ear:.1f} 0 0 {int(way > 0)} 0 {2 * ear:.1f}"
        f"L{shoulder:.1f} {AXIS + ear * 1.25:.1f}V{AXIS + radius:.1f}H{face:.1f}z"
    )


def _edgewise(face: float, centre: float, radius: float, throat: float) -> str:
    """A hub with a slot, whose two ears reach past the joint's centre."""
    way = 1 if centre > face else -1
    tip, root, slot = centre + way * throat * 0.55, centre - way * throat, radius * 0.66
    return (
        f"M{face:.1f} {AXIS - radius:.1f}H{tip:.1f}V{AXIS - slot:.1f}H{root:.1f}"
        f"V{AXIS + slot:.1f}H{tip:.1f}V{AXIS + radius:.1f}H{face:.1f}z"
    )


def _bar(start: float, end: float, radius: float) -> str:
    return f"M{start:.1f} {AXIS - radius:.1f}H{end:.1f}V{AXIS + radius:.1f}H{start:.1f}z"

"""Writes what is ordered for one candidate: its items, its hubs and its design torque."""

import numpy as np

from cardan.language.columns import listed
from cardan.language.scope import Scope
from cardan.rulebook.ordering import ENDS
from cardan.selection.decisions import Candidate
from cardan.selection.headlines import design_torque
from cardan.selection.order_texts import write_items
from cardan.selection.release import Release
from cardan.units import LENGTH, TORQUE, unit_of
from cardan.wire.values import write_quantity
from cardan_client.v1 import candidate_pb2 as pb
from cardan_client.v1.value_pb2 import Quantity


@np.errstate(all="ignore")
def item_messages(
    release: Release, scope: Scope, candidate: Candidate, *, inch: bool
) -> list[pb.Item]:
    """None for a candidate that has no order text."""
    if not candidate.order_text:
        return []
    part_number, item_number, maker = (
        listed(scope.attribute(name), np.array([candidate.row]))[0] or ""
        for name in ("part_number", "item_number", "maker")
    )
    messages = []
    for item in write_items(release, scope, candidate.row, candidate.order_code, inch=inch):
        message = pb.Item(pieces=item.pieces, specification=item.specification)
        if item.by_buyer:
            message.by_buyer = True
        else:
            numbers = release.catalog.item_numbers
            message.item_number = numbers.number_of(item.order_code, part_number, item_number)
            message.order_code = item.order_code
            message.part_number = part_number
            message.maker = maker
        messages.append(message)
    return messages


def write_design_torque(
    target: Quantity, release: Release, scope: Scope, row: int, *, inch: bool
) -> None:
    write_quantity(target, design_torque(release, scope, row), unit_of(TORQUE), inch=inch)


@np.errstate(all="ignore")
def hub_messages(release: Release, scope: Scope, *, inch: bool) -> list[pb.Hub]:
    """The input's hub and the output's. None if the rules do not settle both bores."""
    hubs = [pb.Hub(), pb.Hub()]
    for end, hub in zip(ENDS, hubs, strict=True):
        for field in ("bore", "keyway_width", "keyway_depth"):
            size = release.rulebook.answer_fields[f"{end}_{field}"].evaluate(scope.each_case[0])
            write_quantity(getattr(hub, field), size, unit_of(LENGTH), inch=inch)
    return hubs if all(hub.HasField("bore") for hub in hubs) else []

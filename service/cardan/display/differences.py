"""A replay's differences as rows for people, at the command line and in the workbench alike."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from cardan.display.joints import joint_text
from cardan.display.wording import counted
from cardan_client.v1.audit_pb2 import Difference


class Row(NamedTuple):
    """One change, and the `number` of differences that it stands for. A total has no `joints`."""

    joints: str
    difference: Difference
    number: int = 1


def rows(differences: Iterable[Difference], *, fold: bool = True) -> list[Row]:
    """Every verdict has its own row. With `fold`, joints that change alike otherwise share one."""
    alike: dict[object, list[Difference]] = defaultdict(list)
    for index, one in enumerate(differences):
        may_share = fold and one.part_number and one.field != "verdict"
        alike[(one.rule_id, one.field, one.recorded, one.replayed) if may_share else index].append(
            one
        )
    return [Row(_joints(group), group[0], len(group)) for group in alike.values()]


def _joints(group: list[Difference]) -> str:
    if len(group) > 1:
        return counted(len(group), "joint")
    return joint_text(group[0]) if group[0].part_number else ""

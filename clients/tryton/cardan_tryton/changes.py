"""The scheduled task that keeps each line's standing true, and tells its buyer of a change."""

import re
from typing import Any

from trytond.i18n import gettext
from trytond.model import ModelSingleton, ModelSQL, fields
from trytond.pool import Pool, PoolMeta
from trytond.transaction import without_check_access

from cardan_client import Client
from cardan_client.v1.order_pb2 import OrderLine
from cardan_client.v1.selection_pb2 import Placement
from cardan_tryton import drives
from cardan_tryton.settings import Extension, calling_cardan


class Feed(ModelSingleton, ModelSQL):
    """How far Cardan's changes have been followed. It is saved in the lines' own transaction."""

    __name__ = "cardan.feed"

    cursor = fields.Char("Cursor", readonly=True)

    @classmethod
    @without_check_access
    def follow(cls) -> None:
        feed = cls(1)
        with calling_cardan("Cardan") as cardan:
            changes = drives.changes_since(cardan, feed.cursor or "")
            for change in changes.lines:
                for line in _lines_at(change.placement):
                    _update(cardan, line, change)
        feed.cursor = changes.next_cursor
        feed.save()


class Cron(Extension, metaclass=PoolMeta):
    __name__ = "ir.cron"

    @classmethod
    def __setup__(cls) -> None:
        super().__setup__()
        cls.method.selection.append(("cardan.feed|follow", "Follow Cardan's Lines"))


def _lines_at(placement: Placement) -> Any:
    """None or one, as other systems place lines too."""
    if not re.fullmatch(r"[0-9]{1,9}", placement.position):
        return []
    domain = [("id", "=", int(placement.position)), ("cardan_decision", "!=", None)]
    lines = Pool().get("purchase.line").search(domain)
    return [line for line in lines if line.purchase.number.casefold() == placement.order.casefold()]


def _update(cardan: Client, line: Any, change: OrderLine) -> None:
    if change.decision_id != line.cardan_decision:
        # The position was revised outside Tryton, perhaps to another joint than this line buys.
        change = cardan.standing(line.cardan_decision).line
    before = (line.cardan_standing, line.cardan_reason)
    line.cardan_show(change)
    if (line.cardan_standing, line.cardan_reason) != before:
        line.save()
    if line.cardan_standing != before[0]:
        Pool().get("res.notification")(
            user=line.purchase.create_uid,
            label=gettext(
                "cardan.msg_changed", subject=line.cardan_name, standing=line.cardan_standing
            ),
            description=" ".join(change.reason.split()),
            model="purchase.purchase",
            records=f"[{line.purchase.id}]",
        ).save()

"""A purchase is confirmed only if Cardan lets each of its drives be bought."""

from collections.abc import Sequence
from typing import Any

from trytond.exceptions import UserError
from trytond.i18n import gettext
from trytond.model import ModelView, Workflow
from trytond.pool import Pool, PoolMeta

from cardan_tryton import drives
from cardan_tryton.settings import Extension, calling_cardan


class Purchase(Extension, metaclass=PoolMeta):
    __name__ = "purchase.purchase"

    @classmethod
    @ModelView.button
    @Workflow.transition("confirmed")
    def confirm(cls, purchases: Sequence[Any]) -> None:
        """Cardan cannot be rolled back, so it records nothing until every check has passed."""
        lines = [line for purchase in purchases for line in purchase.lines if _buys_a_drive(line)]
        items = {}
        for line in lines:
            if not line.cardan_decision:
                raise UserError(gettext("cardan.msg_not_selected", subject=line.cardan_name))
            items[line] = [held.cardan_held_item() for held in line.cardan_lines]
            with calling_cardan(line.cardan_name) as cardan:
                drives.require_buyable(cardan, line.cardan_drive, line.cardan_decision, items[line])
        super().confirm(purchases)
        for line in lines:
            with calling_cardan(line.cardan_name) as cardan:
                bought = drives.buy(cardan, line.cardan_drive, line.cardan_decision, items[line])
            line.cardan_show(bought)
            line.save()

    @classmethod
    @ModelView.button
    @Workflow.transition("cancelled")
    def cancel(cls, purchases: Sequence[Any]) -> None:
        super().cancel(purchases)
        lines = [line for purchase in purchases for line in purchase.lines]
        Pool().get("purchase.line").cardan_withdraw(lines, "cancelled in Tryton")


def _buys_a_drive(line: Any) -> bool:
    """A return to the supplier has negative quantities, and needs no release."""
    if not (line.cardan_duty or line.cardan_decision):
        return False
    return any((held.quantity or 0) >= 0 for held in line.cardan_lines)

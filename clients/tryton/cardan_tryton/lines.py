"""A purchase line that holds a duty, and the button that selects its joint."""

from collections.abc import Sequence
from contextlib import suppress
from copy import copy
from itertools import zip_longest
from typing import Any

from google.protobuf import json_format
from trytond import config
from trytond.exceptions import UserError
from trytond.i18n import gettext
from trytond.model import ModelView, fields
from trytond.pool import Pool, PoolMeta
from trytond.pyson import Bool, Eval
from trytond.transaction import without_check_access

from cardan_client import NotFoundError
from cardan_client.v1.candidate_pb2 import Item
from cardan_client.v1.order_pb2 import OrderLine
from cardan_tryton import drives
from cardan_tryton.products import product_for, products_for
from cardan_tryton.settings import Extension, calling_cardan

_STANDINGS = ("released", "waiting", "refused", "withdrawn", "outdated")
_MOST_DRIVES = 1_000_000
_MOST_PIECES = 2**31 - 1
_IN_DRAFT = {"readonly": Eval("purchase_state") != "draft"}
_ONCE_SELECTED = {"invisible": ~Eval("cardan_decision")}


class Line(Extension, metaclass=PoolMeta):
    """The line with the duty takes the joint's first item, and further lines take the others."""

    __name__ = "purchase.line"

    # Tryton's own fields.
    product: Any
    quantity: Any
    unit: Any
    unit_price: Any
    description: Any

    cardan_duty = fields.Dict("cardan.duty_input", "Duty", states=_IN_DRAFT)
    cardan_drives = fields.Integer(
        "Drives",
        domain=[
            "OR",
            ("cardan_drives", "=", None),
            [("cardan_drives", ">=", 1), ("cardan_drives", "<=", _MOST_DRIVES)],
        ],
        states=_IN_DRAFT | {"required": Bool(Eval("cardan_duty"))},
        help="How many drives have this duty. One drive may take two joints.",
    )
    cardan_joint = fields.Char(
        "Joint",
        states=_IN_DRAFT,
        help='A part number or an order code, after "2 x" for a pair. Empty takes the recommended.',
    )
    cardan_decision = fields.Char("Decision", readonly=True, states=_ONCE_SELECTED)
    cardan_standing = fields.Selection(
        [(None, ""), *((standing, standing.capitalize()) for standing in _STANDINGS)],
        "Standing",
        readonly=True,
        states=_ONCE_SELECTED,
        help="Of the joint and the duty as they were last selected.",
    )
    cardan_reason = fields.Text("Reason", readonly=True, states=_ONCE_SELECTED)
    cardan_notes = fields.Text("To Note", readonly=True, states=_ONCE_SELECTED)
    cardan_record = fields.Function(
        fields.Char("Calculation", states={"invisible": ~Eval("cardan_record")}),
        "get_cardan_record",
    )
    cardan_item = fields.Text("Item", readonly=True, help="What Cardan said to buy, as JSON.")
    cardan_first_line = fields.Many2One(
        "purchase.line", "First Line of the Drive", readonly=True, ondelete="CASCADE"
    )

    @classmethod
    def __setup__(cls) -> None:
        super().__setup__()
        cls._buttons["cardan_select"] = {
            "invisible": (Eval("purchase_state") != "draft") | ~Eval("cardan_duty"),
            "depends": ["purchase_state", "cardan_duty"],
        }

    @classmethod
    def view_attributes(cls) -> list[Any]:
        has_no_duty = (Eval("type") != "line") | Bool(Eval("cardan_first_line"))
        page = ('//page[@id="cardan"]', "states", {"invisible": has_no_duty})
        return [*super().view_attributes(), page]

    @classmethod
    def default_cardan_drives(cls) -> int:
        return 1

    @fields.depends("quantity")
    def on_change_cardan_duty(self) -> None:
        """Tryton saves no line without a quantity, and the button needs a saved line."""
        self.quantity = self.quantity or 1

    def get_cardan_record(self, name: str) -> str | None:
        workbench = config.get("cardan", "workbench")
        if workbench and self.cardan_decision:
            return f"{workbench.rstrip('/')}/decisions/{self.cardan_decision}"
        return None

    @property
    def cardan_name(self) -> str:
        """How Cardan's pages name the line."""
        return f"{self.purchase.number}/{self.id}"

    @property
    def cardan_drive(self) -> drives.Drive:
        """The line's id is its position, as it stays when lines are sorted or deleted."""
        return drives.Drive(
            order=self.purchase.number,
            position=str(self.id),
            quantity=self.cardan_drives,
            duty=drives.read_duty(self.cardan_duty or {}),
            joint=self.cardan_joint or "",
        )

    @property
    def cardan_lines(self) -> list[Any]:
        """All the lines of this line's drive."""
        return [self, *(line for line in self.purchase.lines if line.cardan_first_line == self)]

    @classmethod
    @ModelView.button
    def cardan_select(cls, lines: Sequence[Any]) -> None:
        """Cardan cannot be rolled back, so no line is placed until Tryton has taken them all."""
        pool = Pool()
        pool.get("purchase.purchase").set_number(list({line.purchase for line in lines}))
        only_items = pool.get("purchase.configuration")(1).cardan_only_with_item_number
        lines = cls.browse(lines)
        proposals = []
        for line in lines:
            with calling_cardan(line.cardan_name) as cardan:
                drive = line.cardan_drive
                proposal = drives.propose(cardan, drive, only_with_item_number=only_items)
            line._cardan_take(proposal)
            proposals.append(proposal)
        for line, proposal in zip(lines, proposals, strict=True):
            with calling_cardan(line.cardan_name) as cardan:
                placed = drives.place(cardan, line.cardan_drive, proposal)
            line.cardan_show(placed)
            line.save()

    def _cardan_take(self, proposal: drives.Proposal) -> None:
        notes, bought = [], []
        for item in map(copy, proposal.items):
            item.pieces *= self.cardan_drives
            if item.by_buyer:
                notes.append(
                    gettext("cardan.msg_by_buyer", pieces=item.pieces, item=item.specification)
                )
            else:
                bought.append(item)
        self.cardan_notes = "\n".join([*notes, *proposal.assumptions])
        if not bought:
            raise UserError(gettext("cardan.msg_no_product", item=proposal.joint))
        for line, item in zip_longest(self.cardan_lines, bought):
            if item is None:
                self.delete([line])
            else:
                (line or self._cardan_further_line())._cardan_put(item)

    def _cardan_further_line(self) -> Any:
        line = type(self)(**self.default_get(list(self._fields), with_rec_name=False))
        line.purchase = self.purchase
        line.sequence = self.sequence
        line.cardan_first_line = self
        line.product = line.product_supplier = line.quantity = line.unit = line.unit_price = None
        line.description = line.cardan_item = None
        return line

    def _cardan_put(self, item: Item) -> None:
        """An agreed price and the buyer's own words stay, as long as the item does."""
        wording, product = drives.wording(item), product_for(item)
        earlier = drives.wording(self._cardan_stored_item)
        is_same = wording == earlier and self.product == product
        is_same_quantity = self.quantity == item.pieces and self.unit == product.default_uom
        # The first line of the description is Cardan's, and the rest is the buyer's.
        written = (self.description or "").splitlines()
        self.description = "\n".join([wording, *(written[1:] if earlier else written)])
        self.cardan_item = json_format.MessageToJson(item, indent=None)
        self.product = product
        self.unit = product.default_uom
        self.quantity = item.pieces
        if not is_same:
            self.unit_price = None
            self.on_change_product()
        elif not is_same_quantity:
            self.on_change_quantity()
        self.save()

    @property
    def _cardan_stored_item(self) -> Item:
        return json_format.Parse(self.cardan_item or "{}", Item())

    def cardan_show(self, placed: OrderLine) -> None:
        """Takes over a standing. The caller saves the line."""
        standing = OrderLine.Standing.Name(placed.standing)
        self.cardan_decision = placed.decision_id
        self.cardan_standing = standing.removeprefix("STANDING_").lower()
        self.cardan_reason = placed.reason

    def cardan_held_item(self) -> Item:
        """What this line buys now. Only Tryton can tell whether its product is still the item."""
        item = self._cardan_stored_item
        wording = drives.wording(item)
        about = {"subject": (self.cardan_first_line or self).cardan_name, "item": wording}
        if not wording or self.product not in products_for(item):
            raise UserError(gettext("cardan.msg_other_product", **about))
        if (self.description or "").splitlines()[:1] != [wording]:
            raise UserError(gettext("cardan.msg_other_description", **about))
        units = Pool().get("product.uom")
        pieces = units.compute_qty(self.unit, self.quantity, self.product.default_uom, round=False)
        if pieces != round(pieces) or not 0 < pieces <= _MOST_PIECES:
            raise UserError(gettext("cardan.msg_no_pieces", **about))
        item.pieces = round(pieces)
        return item

    @classmethod
    def cardan_withdraw(cls, lines: Sequence[Any], reason: str) -> None:
        """So that no reviewer works on a line that nobody wants."""
        for line in lines:
            if line.cardan_decision:
                with calling_cardan(line.cardan_name) as cardan, suppress(NotFoundError):
                    line.cardan_show(cardan.withdraw(line.cardan_decision, reason=reason).line)
                    line.save()

    @classmethod
    def on_delete(cls, lines: Sequence[Any]) -> Any:
        cls.cardan_withdraw(lines, "deleted in Tryton")
        return super().on_delete(lines)

    @classmethod
    def copy(cls, lines: Sequence[Any], default: dict[str, Any] | None = None) -> Any:
        """A copy keeps the duty, and must be selected again."""
        answer = ("cardan_decision", "cardan_standing", "cardan_reason", "cardan_notes")
        copies = super().copy(lines, default=dict.fromkeys(answer) | (default or {}))
        copy_of = dict(zip(lines, copies, strict=True))
        # For a user, Tryton copies no field that is read-only.
        with without_check_access():
            for line in lines:
                if line.cardan_item:
                    first = copy_of.get(line.cardan_first_line, line.cardan_first_line)
                    values = {"cardan_item": line.cardan_item}
                    values["cardan_first_line"] = first.id if first else None
                    cls.write([copy_of[line]], values)
        return copies

"""What a plant sets: the way to Cardan, the inputs of a duty, and how items become products."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from trytond import config
from trytond.exceptions import UserError
from trytond.i18n import gettext
from trytond.model import DictSchemaMixin, ModelSQL, ModelView, fields
from trytond.pool import Pool, PoolMeta
from trytond.transaction import Transaction

from cardan_client import CardanError, Client, UnavailableError

# The base of a class that adds to a model. Tryton puts the model beneath it when it starts.
Extension: Any = object


class DutyInput(DictSchemaMixin, ModelSQL, ModelView):
    """One thing that a duty may state. Its name is Cardan's."""

    __name__ = "cardan.duty_input"


class Configuration(Extension, metaclass=PoolMeta):
    __name__ = "purchase.configuration"

    cardan_other_product = fields.Many2One(
        "product.product",
        "Product for Other Joints",
        domain=[("purchasable", "=", True)],
        help="Stands for a joint that is made to order, or has no product of its own.",
    )
    cardan_only_with_item_number = fields.Boolean(
        "Only Joints with an Item Number",
        help="Recommend only what is in the item list that Cardan was given.",
    )

    @classmethod
    def default_cardan_only_with_item_number(cls) -> bool:
        return False


@contextmanager
def calling_cardan(subject: str) -> Iterator[Client]:
    """A client that acts for the current user. Any failure is shown to that user."""
    user_id = Transaction().user
    # User 0 is Tryton itself, which runs the scheduled tasks.
    person = Pool().get("res.user")(user_id).login if user_id else None
    try:
        with Client(
            config.get("cardan", "address", default="127.0.0.1:50051"),
            token=config.get("cardan", "token"),
            on_behalf_of=person,
            tls=config.getboolean("cardan", "tls", default=False),
            ca_file=config.get("cardan", "ca_file"),
            cert_file=config.get("cardan", "cert_file"),
            key_file=config.get("cardan", "key_file"),
            timeout=config.getfloat("cardan", "timeout_seconds", default=10),
        ) as client:
            yield client
    except UnavailableError as error:
        raise UserError(gettext("cardan.msg_out_of_reach", reason=error)) from error
    except CardanError as error:
        raise UserError(gettext("cardan.msg_refused", subject=subject, reason=error)) from error

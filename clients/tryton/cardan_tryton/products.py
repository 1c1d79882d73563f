"""Finds Tryton's product for one of Cardan's items."""

from typing import Any

from trytond.exceptions import UserError
from trytond.i18n import gettext
from trytond.pool import Pool

from cardan_client.v1.candidate_pb2 import Item
from cardan_tryton.drives import wording


def products_for(item: Item) -> list[Any]:
    """The products that may stand for an item, the best first."""
    pool = Pool()
    domains: list[Any] = []
    if item.item_number:
        domains.append(("code", "=", item.item_number))
    if item.order_code:
        makers_code = [("type", "=", "mpn"), ("code", "=", item.order_code)]
        domains.append(("identifiers", "where", makers_code))
    products = []
    for domain in domains:
        products += pool.get("product.product").search([domain, ("purchasable", "=", True)])
    other = pool.get("purchase.configuration")(1).cardan_other_product
    if other:
        products.append(other)
    return products


def product_for(item: Item) -> Any:
    products = products_for(item)
    if not products:
        raise UserError(gettext("cardan.msg_no_product", item=wording(item)))
    return products[0]

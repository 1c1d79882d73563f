"""One plant for all the tests: Cardan, Tryton, a supplier, a few products and the buyer anna."""

import re
from contextlib import ExitStack, contextmanager
from types import SimpleNamespace

import pytest

from cardan.server import tokens
from cardan_client import Client
from tests.erp import tryton
from tests.programs import ROOT
from tests.serving import served


class Service:
    """`cardan serve`, which keeps its address and its log over a restart."""

    def __init__(self, folder):
        self.address = f"127.0.0.1:{tryton.free_port()}"
        self._flags = ("--tokens", folder / "tokens", "--db", folder / "cardan.db")
        self._running = ExitStack()

    def start(self):
        self._running.enter_context(served(*self._flags, "--listen", self.address))

    def stop(self):
        self._running.close()


@pytest.fixture(scope="package")
def cardan(tmp_path_factory):
    """The service, and a client for rita, who may do everything."""
    folder = tmp_path_factory.mktemp("cardan")
    erp_token = tokens.create(folder / "tokens", "tryton", ["select", "orders", "delegate"])
    everything = ["select", "orders", "review", "audit", "publish"]
    token = tokens.create(folder / "tokens", "rita", everything)
    portal_token = tokens.create(folder / "tokens", "portal", ["review", "delegate"])
    service = Service(folder)
    service.start()
    with Client(service.address, token=token, retries=8) as rita:
        yield SimpleNamespace(
            service=service, erp_token=erp_token, portal_token=portal_token, rita=rita
        )
    service.stop()


@pytest.fixture(scope="package")
def erp(cardan, tmp_path_factory):
    """Tryton, set up as docs/integration.md says. `admin` and `anna` give each user's models."""
    proteus = pytest.importorskip("proteus", reason="needs Tryton, from the extra `slow`")
    [section] = re.findall(
        r"```ini\n(.*?)```", (ROOT / "docs/integration.md").read_text("utf-8"), re.S
    )
    section = section.replace("127.0.0.1:50051", cardan.service.address)
    section = section.replace("THE_TOKEN", cardan.erp_token)

    @contextmanager
    def signed_in(login):
        with proteus.config.set_xmlrpc_session(url, login, tryton.PASSWORD) as session:
            yield lambda name: proteus.Model.get(name, config=session)
        session.server("close")()

    with ExitStack() as stack:
        folder = tmp_path_factory.mktemp("tryton")
        url, settings = stack.enter_context(tryton.served_tryton(folder, section))
        admin = stack.enter_context(signed_in("admin"))
        _found_company(admin)
        _add_products(admin)
        anna = stack.enter_context(signed_in("anna"))
        yield SimpleNamespace(admin=admin, anna=anna, settings=settings)


def _saved(record):
    record.save()
    return record


def _found_company(model):
    euro = _saved(model("currency.currency")(name="Euro", code="EUR", symbol="€"))
    plant = _saved(model("party.party")(name="Plant"))
    company = _saved(model("company.company")(party=plant, currency=euro))
    _saved(model("party.party")(name="Supplier"))
    anna = model("res.user")(name="Anna", login="anna", password=tryton.PASSWORD)
    anna.groups.extend(model("res.group").find([("name", "=", "Purchase")]))
    anna.companies.append(company)
    anna.company = company
    anna.save()


def _add_products(model):
    [piece] = model("product.uom").find([("name", "=", "Unit")])
    category = _saved(model("product.category")(name="Joints", accounting=True))

    def add(code, order_code=None):
        template = model("product.template")(name=code, code=code, type="goods", default_uom=piece)
        template.purchasable = True
        template.account_category = category
        if order_code:
            template.products[0].identifiers.new(type="mpn", code=order_code)
        return _saved(template).products[0]

    add("H-66")
    add("SMALL-66", "101.13.2222")
    add("SMALL-68", "101.13.2228")
    add("SMALL-88", "101.13.2828")
    add("PLAIN-16", "R3688.016")
    settings = model("purchase.configuration")(1)
    settings.cardan_other_product = add("OTHER")
    settings.save()

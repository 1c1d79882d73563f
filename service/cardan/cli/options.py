"""Options that several commands share, each defined once.

Typer has no groups of options. So a group is a dataclass whose fields are options, and
`with_groups` lets a command take one as a single parameter.
"""

import dataclasses
import functools
import inspect
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Annotated, Any, ClassVar

import typer
from google.protobuf.internal.enum_type_wrapper import EnumTypeWrapper

from cardan.display.wording import word
from cardan.errors import Violation, quoted, suggestion
from cardan_client.v1.candidate_pb2 import Arrangement
from cardan_client.v1.selection_pb2 import Filter, View
from cardan_client.v1.value_pb2 import Units


def option(panel: str, metavar: str | None, text: str, *names: str, **more: Any) -> Any:
    """An option, in a panel of the help."""
    return typer.Option(
        *names, help=text, metavar=metavar, rich_help_panel=panel, show_default=False, **more
    )


_source = functools.partial(option, "Where to ask")
_access = functools.partial(option, "Access to a service")
filter_option = functools.partial(option, "Filters (each may be repeated)")
answer_option = functools.partial(option, "The answer")

RulesDir = Annotated[
    Path | None, _source("DIR", "Your own rules.", "--rules", envvar="CARDAN_RULES")
]
CatalogDir = Annotated[
    Path | None, _source("DIR", "Your own catalogue.", "--catalog", envvar="CARDAN_CATALOG")
]
DatabaseUrl = Annotated[
    str | None, _source("URL", "A SQLite file or a PostgreSQL URL.", "--db", envvar="CARDAN_DB")
]
Release = Annotated[str, _source("ID", "The release; the live one by default.", "--release")]
Json = Annotated[bool, answer_option(None, "Print the response as proto JSON.", "--json")]
ViewName = Annotated[
    str, answer_option("full|brief", "Brief leaves out the words, and is quicker.")
]
UnitsName = Annotated[str, answer_option("metric|inch", "Metric by default.", "--units")]
PartName = Annotated[str, typer.Argument(metavar="PART", help="A part number or an order code.")]
UsedAs = Annotated[
    str,
    answer_option("KIND", "How PART is used, such as pair; its own by default.", "--arrangement"),
]
PageSize = Annotated[
    int, answer_option("N", "Show one page of this many.", "--page-size", min=0, max=2**31 - 1)
]
PageToken = Annotated[str, answer_option("TOKEN", "Show the page that follows.", "--page-token")]
Reference = Annotated[str, answer_option("TEXT", "Your order or item number.", "--reference")]
RequestId = Annotated[
    str, answer_option("ID", "Your id; a repeat is not decided again.", "--request-id")
]


@dataclasses.dataclass(frozen=True)
class Store:
    """Flags that choose a running service, or a database to open in this process."""

    server: Annotated[
        str | None,
        _source("HOST:PORT", "A running service; else this process.", envvar="CARDAN_SERVER"),
    ] = None
    timeout: Annotated[
        float,
        _source(
            "SECONDS", "How long to wait for it: 30.", envvar="CARDAN_TIMEOUT", min=0, max=86400
        ),
    ] = 30.0
    db: DatabaseUrl = None
    token: Annotated[
        str | None,
        _access(
            "TOKEN",
            "Yours. Prefer the variable: others see a flag.",
            "--token",
            envvar="CARDAN_TOKEN",
        ),
    ] = dataclasses.field(default=None, repr=False)
    tls: Annotated[
        bool,
        _access(None, "Use TLS. Any file below implies it.", "--tls", envvar="CARDAN_CLIENT_TLS"),
    ] = False
    tls_ca: Annotated[
        Path | None,
        _access("FILE", "Who signed the service's certificate.", envvar="CARDAN_CLIENT_TLS_CA"),
    ] = None
    tls_cert: Annotated[
        Path | None, _access("FILE", "Your own certificate.", envvar="CARDAN_CLIENT_TLS_CERT")
    ] = None
    tls_key: Annotated[Path | None, _access("FILE", "Its key.", envvar="CARDAN_CLIENT_TLS_KEY")] = (
        None
    )

    @property
    def is_recorded(self) -> bool:
        return self.server is not None or self.db is not None


@dataclasses.dataclass(frozen=True)
class Source(Store):
    """The flags of Store, and the rules and catalogue to use in this process."""

    rules: RulesDir = None
    catalog: CatalogDir = None


@dataclasses.dataclass(frozen=True)
class Filters:
    """The flags that narrow the catalogue."""

    arrangement_flag: ClassVar[str] = "--arrangement"

    family: Annotated[list[str] | None, filter_option("ID", "Only this family.")] = None
    maker: Annotated[list[str] | None, filter_option("NAME", "Only this maker.")] = None
    material: Annotated[list[str] | None, filter_option("NAME", "Only this material.")] = None
    arrangement: Annotated[
        list[str] | None, filter_option("KIND", "Only single, pair, double or telescopic.")
    ] = None
    only_with_item_number: Annotated[
        bool, filter_option(None, "Only what is in your item list.", "--only-with-item-number")
    ] = False

    def read(self, violations: list[Violation]) -> Filter:
        """The Filter message. A bad flag is added to `violations`."""
        kinds = [
            _read_enum(Arrangement, self.arrangement_flag, text, violations)
            for text in self.arrangement or ()
        ]
        return Filter(
            families=self.family,
            makers=self.maker,
            materials=self.material,
            arrangements=filter(None, kinds),
            only_with_item_number=self.only_with_item_number,
        )


def read_units(text: str, violations: list[Violation]) -> str | None:
    """The name in `Units` that --units asks for."""
    return _read_enum(Units, "--units", text, violations)


def read_view(text: str, violations: list[Violation]) -> str | None:
    """The name in `View` that --view asks for."""
    return _read_enum(View, "--view", text, violations)


def read_arrangement(text: str, violations: list[Violation]) -> str | None:
    """The name in `Arrangement` that --arrangement asks for."""
    return _read_enum(Arrangement, "--arrangement", text, violations)


def with_groups(command: Callable[..., None]) -> Callable[..., None]:
    """The command, with each parameter that is a dataclass spread out into its options."""
    parameters = inspect.signature(command).parameters
    groups: dict[str, Any] = {
        n: p.annotation for n, p in parameters.items() if dataclasses.is_dataclass(p.annotation)
    }
    members = {name: inspect.signature(group).parameters for name, group in groups.items()}

    @functools.wraps(command)
    def gathering(**given: Any) -> None:
        for name, group in groups.items():
            given[name] = group(**{member: given.pop(member) for member in members[name]})
        command(**given)

    spread = [
        member.replace(kind=inspect.Parameter.KEYWORD_ONLY)
        for name, parameter in parameters.items()
        for member in members.get(name, {name: parameter}).values()
    ]
    gathering.__signature__ = inspect.Signature(spread)  # type: ignore[attr-defined]
    gathering.__annotations__ = {member.name: member.annotation for member in spread}
    return gathering


def _read_enum(
    enum: EnumTypeWrapper, flag: str, text: str, violations: list[Violation]
) -> str | None:
    names: Mapping[str, str] = {word(enum, number): name for name, number in enum.items() if number}
    name = names.get(text.strip().casefold())
    if text and name is None:
        violations.append(Violation(flag, f"{quoted(text)} is not known{suggestion(text, names)}"))
    return name

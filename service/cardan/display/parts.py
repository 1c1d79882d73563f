"""Words about a part of the catalogue, for the command line and the workbench alike."""

from cardan.display.wording import value_text
from cardan_client.v1.catalog_pb2 import GetPartResponse, Part
from cardan_client.v1.selection_pb2 import FindSubstitutesResponse


def marks(part: Part) -> list[str]:
    """Whether a part is discontinued or disputed, and whether the plant changed a figure of it."""
    flags = part.attributes
    found = [name for name in ("discontinued", "disputed") if name in flags and flags[name].flag]
    changed = {figure.key for change in part.changes for figure in change.figures}
    if changed - {*found, "item_number", "notes"}:
        found.append("changed by the plant")
    return found


def variant_text(answer: GetPartResponse) -> str:
    """What an order code adds to its part; empty if the part was asked for by its number."""
    if not answer.order_code:
        return ""
    inputs = sorted(answer.variant.items())
    fixed = ", ".join(f"{name.replace('_', ' ')} {value_text(value)}" for name, value in inputs)
    part = answer.part.part_number
    return (
        f"{answer.order_code} is an order code of {part}{f', with {fixed}' if fixed else ''}. "
        f"The figures are those of {part}."
    )


def availability_text(answer: FindSubstitutesResponse) -> str:
    """Whether the part to replace can still be ordered; empty if the catalogue does not say."""
    if not answer.HasField("original_discontinued"):
        return ""
    name = answer.original.order_code or answer.original.part_number
    if answer.original_discontinued:
        return f"{name} is discontinued."
    return f"{name} itself can still be ordered: it is not discontinued."


def bores_text(part: Part) -> str:
    """The listed bores, and those that the maker is still to confirm. Empty if none is known."""
    listed, unconfirmed = (part.attributes.get(name) for name in ("bores", "unconfirmed_bores"))
    if unconfirmed is None or not unconfirmed.list.values:
        return "" if listed is None else value_text(listed)
    doubtful = f"{value_text(unconfirmed)} (unconfirmed)"
    return f"{value_text(listed)}; {doubtful}" if listed and listed.list.values else doubtful

"""A part's bores in words, for a list of parts."""

from cardan.display.wording import value_text
from cardan_client.v1.catalog_pb2 import Part


def bores_text(part: Part) -> str:
    """The listed bores, and those that the maker is still to confirm. Empty if none is known."""
    listed, unconfirmed = (part.attributes.get(name) for name in ("bores", "unconfirmed_bores"))
    if unconfirmed is None or not unconfirmed.list.values:
        return "" if listed is None else value_text(listed)
    doubtful = f"{value_text(unconfirmed)} (unconfirmed)"
    return f"{value_text(listed)}; {doubtful}" if listed and listed.list.values else doubtful

"""The gate before money is spent: the line is released, and is what the buyer takes it for."""

from collections import Counter
from collections.abc import Sequence

from cardan.display.orders import item_text, standing_word
from cardan.errors import CardanError
from cardan.orders.duties import differing_inputs, inputs_text
from cardan.orders.history import History
from cardan.orders.live import read_again
from cardan.selection.release import Release
from cardan_client.v1.candidate_pb2 import Item
from cardan_client.v1.duty_pb2 import Duty
from cardan_client.v1.order_pb2 import OrderLine, RecordPurchaseRequest
from cardan_client.v1.selection_pb2 import CheckRequest

ITEM_NAMES = ("order_code", "item_number", "part_number", "specification")


def require_purchasable(
    history: History, line: OrderLine, request: RecordPurchaseRequest, live: Release
) -> None:
    if line.standing != OrderLine.STANDING_RELEASED:
        standing = standing_word(line.standing)
        raise CardanError(f"the line is {standing}, and may not be bought: {line.reason}")
    differing = _other_duty(history, request.duty, live) if request.HasField("duty") else []
    if differing:
        said = f"the duty differs from the line's in {inputs_text(differing)}"
        raise CardanError(f"{said}; check the joint again for the duty that holds now")
    if request.items and not _are_the_items(request.items, line.items):
        held, wanted = (" and ".join(map(item_text, one)) for one in (request.items, line.items))
        raise CardanError(f"the line is for {wanted}, and not for {held}")


def _other_duty(history: History, duty: Duty, live: Release) -> list[str]:
    """Both duties are read with the bores that the line's order code fixes."""
    asked, joint = history.check.request, history.check.response.candidate
    held = CheckRequest(part_number=asked.part_number, duty=duty)
    own, other = (read_again(live, request, joint)[1] for request in (asked, held))
    return sorted({*differing_inputs(live, own, other), *differing_inputs(live, other, own)})


def _are_the_items(held: Sequence[Item], items: Sequence[Item]) -> bool:
    """One item may be held in several rows. What the buyer provides may be left out."""
    pieces: Counter[int] = Counter()
    for one in held:
        matching = [place for place, item in enumerate(items) if _names(one, item)]
        if not matching:
            return False
        lacking = [place for place in matching if pieces[place] < items[place].pieces]
        pieces[(lacking or matching)[0]] += one.pieces
    return all(
        pieces[place] == item.pieces or (item.by_buyer and not pieces[place])
        for place, item in enumerate(items)
    )


def _names(held: Item, item: Item) -> bool:
    """Whether every text that the caller states is the item's, but for letter case and spaces."""
    stated = [name for name in (*ITEM_NAMES, "maker") if getattr(held, name).strip()]
    return all(_folded(getattr(held, name)) == _folded(getattr(item, name)) for name in stated)


def _folded(text: str) -> str:
    return "".join(text.split()).casefold()

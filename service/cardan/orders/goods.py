"""Whether a joint that is judged again would still be bought as it was recorded."""

import re
from collections import Counter

from cardan_client.v1.candidate_pb2 import Candidate


def other_goods(then: Candidate, now: Candidate) -> str:
    """What the later release does otherwise, such as "gives it no order code". Empty if nothing."""
    if now.order_code != then.order_code:
        code = f"the order code {now.order_code}" if now.order_code else "no order code"
        return f"gives it {code}"
    if _maker(then) not in ("", _maker(now)):
        return f"gives its maker as {_maker(now) or 'unknown'}"
    demands = _new_demands(then, now)
    return f"specifies other figures ({demands})" if demands else ""


def _maker(candidate: Candidate) -> str:
    """A brief answer names it only in its items."""
    return candidate.maker or next((item.maker for item in candidate.items if item.maker), "")


def _new_demands(then: Candidate, now: Candidate) -> str:
    """The phrases of the specification `now` with a figure that the recorded one lacks.

    A supplier delivers what the recorded text asks for. A change of its words alone does not
    count, and checks recorded before Cardan 0.3 have no items to compare.
    """
    if not then.items:
        return ""
    recorded, live = _phrases(then), _phrases(now)
    new_figures = _figures(*live) - _figures(*recorded)
    demands = [text for text in live if text not in recorded and _figures(text) & new_figures]
    return "; ".join(dict.fromkeys(demands))


def _phrases(candidate: Candidate) -> list[str]:
    return [phrase for item in candidate.items for phrase in item.specification.split("; ")]


def _figures(*phrases: str) -> Counter[str]:
    return Counter(re.findall(r"\d+(?:\.\d+)?", " ".join(phrases)))

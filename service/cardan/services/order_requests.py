"""Checks the fields of the requests that add a review, a withdrawal or a purchase to a line."""

import re
import unicodedata

from cardan.audit.order_records import OrderRequest
from cardan.orders.purchases import ITEM_NAMES
from cardan.services.log_requests import read_time, text_faults
from cardan.store import times
from cardan_client.v1 import order_pb2 as pb

MAX_REASON_LENGTH = 1000
MAX_EVIDENCE_LENGTH = 10_000
MAX_ITEMS = 100


def review_faults(request: pb.RecordReviewRequest) -> dict[str, str]:
    faults = prose_faults(request, "reason")
    faults |= prose_faults(request, "evidence", MAX_EVIDENCE_LENGTH)
    if not request.outcome or request.outcome not in pb.ReviewOutcome.values():
        faults["outcome"] = "it must be approved, refused or revoked"
    if not any(character.isalnum() for character in request.reason):
        faults["reason"] = "say why; a review is not recorded without its reason"
    if not re.fullmatch("([0-9a-fA-F]{64})?", request.evidence_digest):
        faults["evidence_digest"] = "a SHA-256 is 64 hexadecimal digits"
    elif request.evidence_digest and not request.evidence.strip():
        faults["evidence"] = "name the document that the digest belongs to"
    if request.seen_sequence < 0:
        faults["seen_sequence"] = "it cannot be negative"
    expiry = read_time(request, "expire_time", faults)
    if expiry is not None:
        if request.outcome != pb.REVIEW_OUTCOME_APPROVED:
            faults["expire_time"] = "only an approval can expire"
        elif expiry <= times.now():
            faults["expire_time"] = "it is in the past; an approval must end in the future"
    return faults


def purchase_faults(request: pb.RecordPurchaseRequest) -> dict[str, str]:
    faults = text_faults(request, "purchase_number")
    number = request.purchase_number.strip()
    if not (number or request.validate_only):
        faults["purchase_number"] = "give the number of the purchase order"
    elif any(unicodedata.category(character) == "Cc" for character in number):
        faults["purchase_number"] = "it holds a control character"
    if len(request.items) > MAX_ITEMS:
        return faults | {"items": f"it takes at most {MAX_ITEMS} items"}
    for place, item in enumerate(request.items):
        if item.pieces < 1:
            faults[f"items[{place}].pieces"] = "say how many, for the line's whole quantity"
        if not any(getattr(item, name).strip() for name in ITEM_NAMES):
            faults[f"items[{place}]"] = f"name it by one of: {', '.join(ITEM_NAMES)}"
    return faults


def prose_faults(
    request: OrderRequest, field: str, most: int = MAX_REASON_LENGTH
) -> dict[str, str]:
    text = getattr(request, field)
    if len(text) > most:
        return {field: f"it is longer than {most:,} characters"}
    if any(unicodedata.category(c) == "Cc" and c not in "\t\r\n" for c in text):
        return {field: "it holds a control character"}
    return {}

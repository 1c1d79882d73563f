"""A buyer and reviewers at work on a recording application.

Automotion's plain-bearing joints are accepted below 500 rpm, need the maker's advice up to 1000 rpm
and are rejected above it. The fixture `stricter` rejects them above 900 rpm.
"""

from cardan.audit import archives
from cardan.services.application import Call
from cardan.store import times
from cardan.wire.loading import load_release
from cardan_client.arguments import make_duty
from cardan_client.v1 import order_pb2 as pb
from cardan_client.v1.selection_pb2 import CheckRequest, Placement, SelectRequest
from tests.serving import edited

PLAIN, NEEDLE = "R3688.016", "R3686.016"
ACCEPTED_RPM, REVIEW_RPM, REJECTED_RPM = 300, 950, 1200
RELEASED, WAITING = pb.OrderLine.STANDING_RELEASED, pb.OrderLine.STANDING_WAITING
REFUSED, WITHDRAWN = pb.OrderLine.STANDING_REFUSED, pb.OrderLine.STANDING_WITHDRAWN
OUTDATED = pb.OrderLine.STANDING_OUTDATED


def duty(rpm=REVIEW_RPM, **changes):
    fields = {"torque": "2 Nm", "speed": f"{rpm} rpm", "angle": "5 deg", "input_bore": "16 mm"}
    return make_duty(None, {name: value for name, value in (fields | changes).items() if value})


def consulting_from(release, rpm):
    """The release in which plain bearings need the maker's advice from another speed."""
    name = "rules/din808/plain-consult.yaml"
    rule = release.files.contents[name].decode()
    rule = rule.replace("value: 500 rpm", f"value: {rpm} rpm").replace("499 rpm", f"{rpm - 1} rpm")
    return load_release(edited(release.files, {name: rule}))


def in_seconds(seconds):
    return times.to_timestamp(times.now() + seconds * 10**6)


class Office:
    """Each method gives the response, or the id of the decision that it made."""

    def __init__(self, recording):
        self.recording, self.database = recording, recording.database

    def ask(self, request, caller="erp"):
        """The caller "shop" has the role select alone."""
        call = Call(caller, token_name=caller, sees_only_own=caller == "shop")
        return self.recording.application.answer(request, call)

    def select(self, stated=None, **fields):
        return self.ask(SelectRequest(duty=stated or duty(), page_size=1, **fields)).decision_id

    def answer(self, stated=None, part=PLAIN, **fields):
        return self.ask(CheckRequest(part_number=part, duty=stated or duty(), **fields))

    def check(self, stated=None, part=PLAIN, **fields):
        return self.answer(stated, part, **fields).decision_id

    def place(self, position="10", stated=None, part=PLAIN, quantity=None, caller="erp", **fields):
        placement = Placement(
            order=fields.pop("order", "PO-8"), position=position, quantity=quantity
        )
        request = CheckRequest(
            part_number=part, duty=stated or duty(), placement=placement, **fields
        )
        return self.ask(request, caller).decision_id

    def purchase(self, decision_id, purchase_number="4500001", **fields):
        request = pb.RecordPurchaseRequest(
            decision_id=decision_id, purchase_number=purchase_number, **fields
        )
        return self.ask(request, "buyer")

    def current(self, order="PO-8", caller="erp"):
        request = pb.ListOrderLinesRequest(reference=order, current_only=True)
        return self.ask(request, caller).lines

    def changes(self, cursor="", caller="erp", **fields):
        return self.ask(pb.ListLineChangesRequest(cursor=cursor, **fields), caller)

    def archive(self, path):
        """Archives all that can be, and says whether there was any."""
        numbers = archives.extent(self.database, times.now() + 1)
        if numbers:
            archives.archive(self.database, numbers, path, "anna", lambda _: None)
        return bool(numbers)

    def review(self, decision_id, outcome="approved", caller="rita", **fields):
        request = pb.RecordReviewRequest(
            decision_id=decision_id,
            outcome=f"REVIEW_OUTCOME_{outcome.upper()}",
            **{"reason": "The maker's letter of 3 March"} | fields,
        )
        return self.ask(request, caller)

    def withdraw(self, decision_id, **fields):
        return self.ask(pb.WithdrawChoiceRequest(decision_id=decision_id, **fields))

    def about(self, decision_id, caller="rita"):
        return self.ask(pb.GetStandingRequest(decision_id=decision_id), caller)

    def standing(self, decision_id):
        return self.about(decision_id).standing

    def lines(self, reference):
        return self.ask(pb.ListOrderLinesRequest(reference=reference)).lines

    def queue(self):
        return [line.decision_id for line in self.ask(pb.ListReviewsRequest(), "rita").lines]

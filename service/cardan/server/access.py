"""Which role may call which method. A method that is not named here is closed to everybody."""

from dataclasses import dataclass

from cardan.errors import ForbiddenError

ALL_ROLES = ("select", "review", "audit", "publish", "orders", "delegate")
# The role delegate opens no method. It lets a system name the person for whom it calls.
SELECT, REVIEW, AUDIT, PUBLISH, ORDERS, DELEGATE = ALL_ROLES

ROLES: dict[str, tuple[str, ...]] = {
    "Select": (SELECT,),
    "Check": (SELECT,),
    "BatchSelect": (SELECT,),
    "BatchCheck": (SELECT,),
    "GetEnvelope": (SELECT,),
    "FindSubstitutes": (SELECT,),
    "GetKinematics": (SELECT,),
    "ListParts": (SELECT, PUBLISH),
    "GetPart": (SELECT, PUBLISH),
    "ListRules": (SELECT, PUBLISH),
    "GetRule": (SELECT, PUBLISH),
    # In these seven, the role select reaches only the caller's own decisions.
    "GetDecision": (AUDIT, REVIEW, SELECT, ORDERS),
    "ExplainCandidate": (AUDIT, REVIEW, SELECT, ORDERS),
    "GetStanding": (SELECT, REVIEW, AUDIT, ORDERS),
    "ListOrderLines": (SELECT, REVIEW, AUDIT, ORDERS),
    "ListOrders": (SELECT, REVIEW, AUDIT, ORDERS),
    "ListLineChanges": (SELECT, REVIEW, AUDIT, ORDERS),
    "WithdrawChoice": (SELECT, REVIEW),
    "RecordPurchase": (ORDERS,),
    "ListReviews": (REVIEW, AUDIT),
    "RecordReview": (REVIEW,),
    "ListDecisions": (AUDIT,),
    "ReplayDecision": (AUDIT,),
    "VerifyLog": (AUDIT,),
    "ExportLog": (AUDIT,),
    "ValidateRelease": (PUBLISH,),
    "PublishRelease": (PUBLISH,),
    "ActivateRelease": (PUBLISH,),
    "GetRelease": (PUBLISH, AUDIT),
    "ListReleases": (PUBLISH, AUDIT),
    "DiffReleases": (PUBLISH, AUDIT),
    "AssessImpact": (PUBLISH, AUDIT),
}
# These change a line. Only the roles orders and review open another caller's lines to them.
_CHANGING_LINES = ("Check", "BatchCheck", "WithdrawChoice")


@dataclass(frozen=True)
class Caller:
    """`name` is what the audit log records."""

    name: str
    roles: tuple[str, ...] = ALL_ROLES

    def may(self, method: str) -> bool:
        return any(role in self.roles for role in ROLES.get(method, ()))

    def sees_only_own(self, method: str) -> bool:
        """Whether other callers' decisions and lines are closed to it in this method."""
        if method in _CHANGING_LINES:
            return ORDERS not in self.roles and REVIEW not in self.roles
        return set(self.roles).intersection(ROLES[method]) == {SELECT}

    def require(self, method: str) -> None:
        if self.may(method):
            return
        if method not in ROLES:
            raise ForbiddenError(f"{method} is closed: no role is given to it in server/access.py")
        needed, held = " or ".join(ROLES[method]), " and ".join(self.roles) or "none"
        raise ForbiddenError(f"{method} needs the role {needed}; the token {self.name} has {held}")

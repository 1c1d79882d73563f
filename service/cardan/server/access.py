"""Which role may call which method. A method that is not named here is closed to everybody."""

from dataclasses import dataclass

from cardan.errors import ForbiddenError

SELECT, REVIEW, AUDIT, PUBLISH = ALL_ROLES = ("select", "review", "audit", "publish")

ROLES: dict[str, tuple[str, ...]] = {
    "Select": (SELECT,),
    "Check": (SELECT,),
    "BatchSelect": (SELECT,),
    "BatchCheck": (SELECT,),
    "GetEnvelope": (SELECT,),
    "FindSubstitutes": (SELECT,),
    "GetKinematics": (SELECT,),
    "ListParts": (SELECT,),
    "GetPart": (SELECT,),
    "ListRules": (SELECT,),
    "GetRule": (SELECT,),
    # In these five, the role select reaches only the caller's own decisions.
    "GetDecision": (AUDIT, REVIEW, SELECT),
    "ExplainCandidate": (AUDIT, REVIEW, SELECT),
    "GetStanding": (SELECT, REVIEW, AUDIT),
    "ListOrderLines": (SELECT, REVIEW, AUDIT),
    "WithdrawChoice": (SELECT, REVIEW),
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


@dataclass(frozen=True)
class Caller:
    """`name` is what the audit log records."""

    name: str
    roles: tuple[str, ...] = ALL_ROLES

    def may(self, method: str) -> bool:
        return any(role in self.roles for role in ROLES.get(method, ()))

    def sees_only_own(self, method: str) -> bool:
        """Whether it may call the method through the role select alone."""
        return set(self.roles).intersection(ROLES[method]) == {SELECT}

    def require(self, method: str) -> None:
        if self.may(method):
            return
        if method not in ROLES:
            raise ForbiddenError(f"{method} is closed: no role is given to it in server/access.py")
        needed, held = " or ".join(ROLES[method]), " and ".join(self.roles)
        raise ForbiddenError(f"{method} needs the role {needed}; the token {self.name} has {held}")

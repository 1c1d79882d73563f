"""Which role may call which method. A method that is not named here is closed to everybody."""

from dataclasses import dataclass

from cardan.errors import ForbiddenError

SELECT, AUDIT, PUBLISH = ALL_ROLES = ("select", "audit", "publish")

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
    # Without the audit role, the gateway gives a caller only its own decisions.
    "GetDecision": (AUDIT, SELECT),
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

    def require(self, method: str) -> None:
        if self.may(method):
            return
        if method not in ROLES:
            raise ForbiddenError(f"{method} is closed: no role is given to it in server/access.py")
        needed, held = " or ".join(ROLES[method]), " and ".join(self.roles)
        raise ForbiddenError(f"{method} needs the role {needed}; the token {self.name} has {held}")

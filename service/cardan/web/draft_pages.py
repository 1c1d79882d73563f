"""Makes a draft live, rolls it back, makes its edits again, and upgrades as a draft."""

from starlette.responses import Response

from cardan import __version__
from cardan.datafiles.folders import HALVES, Files
from cardan.drafts import redoing
from cardan.drafts.bases import proven
from cardan.errors import BadRequestError, CardanError, Violation
from cardan.upgrades import plans, wording
from cardan.upgrades.conflicts import can_be_kept
from cardan.web import drafting, release_pages
from cardan.web.addresses import address
from cardan.web.visits import Visit, see
from cardan_client.v1 import release_pb2 as pb


def make_live(visit: Visit) -> Response:
    request = pb.ActivateReleaseRequest(release_id=visit.subject)
    return _activate(visit, request, visit.field("expected"))


def roll_back(visit: Visit) -> Response:
    return _activate(visit, pb.ActivateReleaseRequest(roll_back=True), visit.subject)


def _activate(visit: Visit, request: pb.ActivateReleaseRequest, expected: str) -> Response:
    visit.gateway.identify(visit.credentials).require("ActivateRelease")
    request.reason, request.expected_live_release_id = visit.field("reason"), expected
    if not request.reason:
        return release_pages.release(visit, [Violation("reason", "say why")])
    try:
        visit.call(request, pb.ActivateReleaseResponse)
    except BadRequestError as error:
        return release_pages.release(visit, drafting.refusal_at("reason", error))
    except CardanError:
        if release_pages.stored_releases(visit).active_release_id.startswith(expected):
            raise
        return release_pages.release(visit, was_overtaken=True)
    return see(address("/releases", visit.subject))


def redo(visit: Visit) -> Response:
    """Makes a new draft, with this one's edits on the live release. It asks about each clash."""
    live, draft = drafting.open_base(visit, ""), drafting.open_base(visit, visit.subject)
    base = drafting.open_base(visit, visit.field("base"))
    # A choice counts only against the live release that it was shown for.
    choices = dict(visit.fields) if visit.field("live") == live.id else {}
    keeps_drafted = {
        name.removeprefix("clash."): choice == "draft"
        for name, choice in choices.items()
        if name.startswith("clash.")
    }
    files, clashes = redoing.redo(base.stored, draft.stored, live.stored, keeps_drafted)
    faults: list[Violation] = []
    try:
        if all(clash.name in keeps_drafted for clash in clashes):
            if files in (live.stored, live.files):
                return see(address("/releases", live.id))
            proven(files)
            return drafting.save(visit, live, files, " ".join(visit.field("summary").split()))
    except drafting.REFUSALS as error:
        faults = drafting.refusal_at("draft", error)
    context = {"draft": draft, "base": base, "live": live, "choices": choices}
    return visit.page("redo.html", 409, clashes=clashes, faults=faults, **context)


def upgrade(visit: Visit) -> Response:
    """Shows the conflicts. Once the form has settled each, the upgrade becomes a draft."""
    base = drafting.open_base(visit)
    found = Files(base.stored.contents, {half: half for half in HALVES})
    names = {"keep": list[str](), "take": list[str]()}
    for field, choice in visit.fields.items():
        if field.startswith("conflict.") and choice in names:
            names[choice].append(field.removeprefix("conflict."))
    conflicts, faults = [], []
    is_behind = plans.is_behind(base.stored)
    try:
        if is_behind:
            plan = plans.plan_upgrade(found, plans.Choices())
            conflicts = list(plan.unsettled)
            if visit.request.method == "POST":
                if conflicts:
                    plan = plans.plan_upgrade(found, plans.Choices(names["keep"], names["take"]))
                if plan.after:
                    summary = f"Upgraded to the rules and the catalogue of Cardan {__version__}"
                    return drafting.save(visit, base, plan.after.files, summary)
                faults = ["Choose for each conflict."]
    except plans.InvalidResultError as error:
        faults = [str(problem) for problem in error.problems[: drafting.PROBLEMS_SHOWN]]
    except drafting.REFUSALS as error:
        faults = [each.description for each in drafting.refusal_at("upgrade", error)]
    return visit.page(
        "upgrade.html",
        400 if faults else 200,
        base=base,
        is_behind=is_behind,
        conflicts=conflicts,
        faults=faults,
        wording=wording,
        can_be_kept=can_be_kept,
    )

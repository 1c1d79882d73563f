"""A plant with two rules and four made-up parts, which loads in a moment, and its service."""

from contextlib import contextmanager

from cardan.cli.release_sources import to_send
from cardan.datafiles.folders import Files
from cardan.display.wording import word
from cardan.server.addresses import Address
from cardan.server.running import Settings, running
from cardan.wire.duty_fields import FIELD_KINDS
from cardan_client import Client
from cardan_client.v1 import release_pb2 as pb
from tests.serving import edited
from tests.small_release import ATTRIBUTES, rule

SPEED = "rules/speed.yaml"
PARTS = "catalog/made-up/parts.csv"
FAMILY = "catalog/made-up/family.yaml"
RATINGS = {"A": 1, "B": 8, "C": 20, "D": ""}

_UNITS = {"speed": "rpm", "torque": "Nm"}
_INPUTS = "inputs:\n" + "".join(
    f"  {name}: {{unit: {_UNITS.get(name, 'mm')}, essential: true}}\n"
    if kind == "quantity"
    else f"  {name}: {{kind: {kind}}}\n"
    for name, kind in FIELD_KINDS.items()
)


def speed_rule(rpm):
    examples = f"examples:\n  - {{joint: {{}}, duty: {{speed: {rpm} rpm}}, outcome: pass}}\n"
    return rule(f"duty.speed <= {rpm} rpm", rule_id="plant.speed", more=examples)


def parts(ratings):
    rows = (f"{number},double,{rating}\n" for number, rating in ratings.items())
    return "part_number,arrangement,rating [Nm]\n" + "".join(rows)


def plant(rpm=1000, ratings=RATINGS, changes=None):
    files = {
        "catalog/attributes.yaml": ATTRIBUTES,
        FAMILY: "title: Made up\nsource: Made up\n",
        PARTS: parts(ratings),
        "rules/inputs.yaml": _INPUTS,
        SPEED: speed_rule(rpm),
        "rules/torque.yaml": rule("duty.torque <= joint.rating", rule_id="plant.torque"),
    }
    return edited(Files({}), files | (changes or {}))


def save(path, text):
    """In one step, however busy the machine is."""
    draft = path.with_name(".draft")
    draft.write_text(text)
    draft.replace(path)


class Service(Client):
    """A client that also asks what these tests do."""

    def accepted(self, rpm=950, torque=5, **more):
        answer = self.select(speed=f"{rpm} rpm", torque=f"{torque} Nm", **more)
        return "".join(candidate.part_number for candidate in answer.accepted)

    def publish(self, files, reason="", activate=True):
        request = pb.PublishReleaseRequest(files=to_send(files), reason=reason, activate=activate)
        return self.call(request, pb.PublishReleaseResponse)

    def validate(self, files, reason=""):
        request = pb.ValidateReleaseRequest(files=to_send(files), reason=reason)
        return self.call(request, pb.ValidateReleaseResponse)

    def activate(self, release_id="", **fields):
        request = pb.ActivateReleaseRequest(release_id=release_id, **fields)
        return self.call(request, pb.ActivateReleaseResponse)

    def listing(self, **fields):
        return self.call(pb.ListReleasesRequest(**fields), pb.ListReleasesResponse)

    def impact(self, files, **fields):
        source = pb.ReleaseSource(files=to_send(files))
        return self.call(pb.AssessImpactRequest(release=source, **fields), pb.AssessImpactResponse)

    def live(self):
        """The release that answers."""
        return self.rules().release_id

    def notices(self):
        return " ".join(self.listing().notices)

    def history(self):
        """Each action and its release, oldest first."""
        events = reversed(self.listing(page_size=1000).events)
        return [(word(pb.ReleaseAction, e.action).split()[-1], e.release_id) for e in events]


@contextmanager
def service_on(db, root=None, **more):
    """A server in this process, which watches the folders under `root`."""
    folders = {"rules": root / "rules", "catalog": root / "catalog"} if root else {}
    with (
        running(Settings(Address("127.0.0.1", 0), str(db), **folders | more)) as server,
        Service(str(server.address), timeout=120, retries=0) as service,
    ):
        yield service

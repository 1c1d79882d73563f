"""A recording application on one release, and requests to put to it."""

from contextlib import closing, contextmanager
from functools import cache

from sqlalchemy import delete, insert, text

from cardan.audit.log import AuditLog
from cardan.audit.queries import Query, scan
from cardan.audit.records import START
from cardan.services.application import Call
from cardan.services.wiring import application_with
from cardan.store import tables
from cardan.store.files import read_release, save_release
from cardan.wire.loading import load_release
from cardan_client.arguments import make_duty
from cardan_client.v1.audit_pb2 import VerifyLogRequest
from cardan_client.v1.selection_pb2 import CheckRequest, SelectRequest
from tests.serving import edited

_compiled = {}


class Recording:
    def __init__(self, database, release):
        self.database, self.log = database, AuditLog(database)
        self._stored = cache(self._load)
        self.application = application_with(self.find, self.log)
        self.activate(release)

    def activate(self, release):
        _compiled[release.id] = self.active = release
        save_release(self.database, release.files, "tester", "for a test")
        self.log.activate(release.id, "tester", "for a test")

    def find(self, release_id):
        return self._stored(release_id) if release_id else self.active

    def ask(self, request, caller="tester"):
        return self.application.answer(request, Call(caller))

    def close(self):
        self.log.close()

    def _load(self, release_id):
        files = read_release(self.database, release_id)
        return _compiled.get(files.digest) or load_release(files)


@contextmanager
def recording_on(database, release):
    with closing(Recording(database, release)) as recording:
        yield recording


def duty(torque=10, speed=200):
    return make_duty(None, {"torque": f"{torque} Nm", "speed": f"{speed} rpm", "angle": "10 deg"})


def select(torque=10, speed=200, **fields):
    return SelectRequest(duty=duty(torque, speed), **fields)


def check(part, torque=10, speed=200, **fields):
    return CheckRequest(part_number=part, duty=duty(torque, speed), **fields)


def slower(release):
    """The release with plain bearings held to 900 rpm, instead of 1000."""
    rules = {}
    # The second rule has an example at the top speed.
    for name in ("rules/din808/plain-speed.yaml", "rules/din808/plain-consult.yaml"):
        rule = release.files.contents[name].replace(b"value: 1000 rpm", b"value: 900 rpm")
        rules[name] = rule.replace(b"speed: 1000 rpm", b"speed: 900 rpm")
    return load_release(edited(release.files, rules))


def stored(database):
    """Every record that the database holds."""
    return list(scan(database, Query(kinds=())))


def verified(recording, **fields):
    return recording.ask(VerifyLogRequest(**fields))


def tamper(database, *statements):
    with database.writing() as connection:
        for statement in statements:
            connection.execute(text(statement) if isinstance(statement, str) else statement)


def rewrite(database, records):
    """Puts these records in the place of all, as somebody with the database's password could."""
    rows = [record._asdict() for record in records]
    tamper(database, delete(tables.records), insert(tables.records).values(rows))


def rehashed(records):
    """The records as a sound chain."""
    head, chained = START, []
    for record in records:
        chained.append(record.after(head, record.time))
        head = chained[-1].link
    return chained

"""A recording application on one release, and requests to put to it."""

from contextlib import closing, contextmanager
from functools import cache

from cardan.api.application import Call
from cardan.api.wiring import application_with
from cardan.audit.log import AuditLog
from cardan.store.files import read_release, save_release
from cardan.wire.loading import load_release
from cardan_client.arguments import make_duty
from cardan_client.v1.selection_pb2 import CheckRequest, SelectRequest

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

"""Fills a log with many real decisions, far faster than they could be asked for."""

import random
from itertools import cycle, islice

from cardan.audit.log import chain
from cardan.services.decider import new_id, record_of
from cardan.store.files import save_release
from cardan.wire.answers import work_out
from cardan_client.v1.selection_pb2 import CheckRequest, SelectRequest
from tests.benchmarks.duties import duties

_TO_A_COMMIT = 500
_BLANK_ID = new_id()


def fill_log(database, release, count, *, selects=0.2, distinct=200, seed=1, view=None):
    """Appends `count` decisions, of which the share `selects` are selections, and gives their ids.

    Only `distinct` requests are worked out. They then recur under new ids and references, so each
    record is what the service would have written, and replays. The release is saved, not activated.
    """
    save_release(database, release.files, "benchmark", "made-up decisions")
    answered = list(islice(_answered(release, selects, seed, view), min(count, distinct)))
    ids, records = [], []
    for number, (request, response, content) in enumerate(islice(cycle(answered), count), 1):
        response.decision_id, request.reference = new_id(), f"order {number}"
        own = content.replace(_BLANK_ID.encode(), response.decision_id.encode(), 1)
        records.append(record_of(request, response, own, f"caller {number % 7}"))
        ids.append(response.decision_id)
        if len(records) == _TO_A_COMMIT or number == count:
            with database.writing() as connection:
                chain(connection, records)
            records = []
    return ids


def bytes_on_disk(database):
    pages = "SELECT page_count * page_size FROM pragma_page_count, pragma_page_size"
    query = pages if database.file else "SELECT pg_database_size(current_database())"
    with database.reading() as connection:
        return connection.exec_driver_sql(query).scalar()


def bytes_a_selection(database, release, view):
    """By how much the database grows for each of 500 selections."""
    fill_log(database, release, 1, selects=1)
    empty = bytes_on_disk(database)
    fill_log(database, release, 500, selects=1, distinct=40, view=view)
    return (bytes_on_disk(database) - empty) / 500


def _answered(release, selects, seed, view):
    chance = random.Random(seed)
    for duty in duties(seed):
        if chance.random() < selects:
            request = SelectRequest(duty=duty, view=view)
        else:
            part = chance.choice(release.catalog.parts.numbers)
            request = CheckRequest(part_number=part, duty=duty, view=view)
        response = work_out(release, request, _BLANK_ID, 0).response
        yield request, response, response.SerializeToString()

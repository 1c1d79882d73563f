"""The proto's enums, by the words that the data files use or by the values that deciding gives."""

from typing import Any

from cardan.selection.findings import Outcome
from cardan.selection.verdicts import Verdict
from cardan_client.v1 import candidate_pb2 as pb


def _by_word(enum: Any) -> dict[str, Any]:
    return {name.partition("_")[2].lower(): number for name, number in enum.items() if number}


ARRANGEMENTS = _by_word(pb.Arrangement)
BASES = _by_word(pb.Basis)
SEVERITIES = _by_word(pb.Severity)
ARRANGEMENT_WORDS: dict[int, str] = {number: word for word, number in ARRANGEMENTS.items()}
OUTCOMES = {outcome: _by_word(pb.Outcome)[outcome.name.lower()] for outcome in Outcome}
VERDICTS = {verdict: _by_word(pb.Verdict)[verdict.name.lower()] for verdict in Verdict}

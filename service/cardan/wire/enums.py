"""The proto's enums, by the words that the data files use."""

from typing import Any

from cardan_client.v1 import candidate_pb2 as pb


def _by_word(enum: Any) -> dict[str, Any]:
    return {name.partition("_")[2].lower(): number for name, number in enum.items() if number}


ARRANGEMENTS = _by_word(pb.Arrangement)
BASES = _by_word(pb.Basis)
OUTCOMES = _by_word(pb.Outcome)
SEVERITIES = _by_word(pb.Severity)
VERDICTS = _by_word(pb.Verdict)
ARRANGEMENT_WORDS: dict[int, str] = {number: word for word, number in ARRANGEMENTS.items()}

"""What a release remembers of its candidates' encoding changes no answer."""

import pytest

from cardan.wire import candidates
from cardan.wire.loading import load_release
from cardan_client.v1.candidate_pb2 import Candidate


@pytest.mark.parametrize("remembered", [3, 1000])
def test_a_candidate_keeps_its_own_name_and_units(bundled_files, monkeypatch, remembered):
    monkeypatch.setattr(candidates, "CANDIDATES_CACHED", remembered)
    release = load_release(bundled_files)
    for row in [*range(10), *range(10)]:
        number = release.catalog.parts.numbers[release.candidates.part_of[row]]
        for inch, unit in ((False, "mm"), (True, "in")):
            described = Candidate()
            candidates.CandidateWriter(release, inch=inch).describe(described, row)
            assert (described.part_number, described.outside_diameter.unit) == (number, unit)

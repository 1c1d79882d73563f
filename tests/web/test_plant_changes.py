"""The workbench shows which rules are the plant's or changed, and why."""

import html

from cardan.cli.release_sources import to_send
from cardan_client.v1.release_pb2 import PublishReleaseRequest
from tests.small_release import rule
from tests.upgrades.layered import layered
from tests.web import visiting

REASON = "Ran <b>hot</b>"


def test_the_rules_pages_mark_the_plants_rules_and_changes(tmp_path):
    files = layered(
        f"formula: base, reason: {REASON}, set: {{value: 900 rpm}}",
        "rule: plant.torque, reason: We test each one, disable: true",
        more={"rules/ours.yaml": rule("true", rule_id="ours")},
    )
    with visiting.site(tmp_path, with_tokens=False) as site:
        site.call(PublishReleaseRequest(files=to_send(files), activate=True))
        listing, changed, own = (site.get(f"/rules{end}").text for end in ("", "/speed", "/ours"))
    assert "Reason: We test each one" in listing
    assert [listing.count(tag) for tag in ("The plant's rule<", "Changed by the plant<")] == [1, 1]
    for page in (listing, changed):
        assert f"Reason: {html.escape(REASON)}" in page
    assert ("Written by" in own, "Written by" in changed) == (True, False)


def test_the_record_says_which_finding_rests_on_a_change(tmp_path):
    files = layered(f"formula: curve_share, reason: {REASON}, set: {{value: 0.9}}")
    duty = {"duty.torque": "5 Nm", "duty.speed": "850", "part_number": "B"}
    with visiting.site(tmp_path, with_tokens=False) as site:
        site.call(PublishReleaseRequest(files=to_send(files), activate=True))
        record = visiting.text_of(site.get(f"{site.post('/decisions', duty)}/record"))
    assert record.count("the plant changed") == 1
    assert f"(the plant changed the curve share from 1 to 0.9: {REASON})" in record

"""A brief answer has figures and no words, but a yes or a no is not a figure."""

from pathlib import Path

FLANGED = "--torque 3000Nm --speed 500 --angle 10"
NO_LENGTHS = "flange.lengths: the catalogue gives no closed length or slip"


def flat(run):
    return " ".join(run.out.split())


def test_a_failed_yes_or_no_rule_is_given_in_its_own_words(either):
    for command in ("select", "check SWC180BH"):
        said = flat(either(f"{command} {FLANGED} --view brief"))
        assert NO_LENGTHS in said
        assert "must be yes" not in said
        assert "must be no" not in said


def test_a_rule_whose_limit_is_unknown_says_that_it_cannot_be_judged(cardan):
    said = flat(cardan(f"check SWC180BH {FLANGED} --view brief"))
    assert "bearing-life.speed: cannot be judged" in said


def test_a_brief_list_names_a_yes_or_no_rule_without_its_yes_and_no(cardan, tmp_path):
    path = Path(tmp_path, "list.csv")
    path.write_text("part,torque [Nm],speed [rpm],angle [deg]\nSWC180BH,3000,500,10\n")
    said = flat(cardan(f"batch {path} --view brief"))
    assert "flange.lengths: not met" in said


def test_a_rule_whose_rejected_joints_are_on_a_later_page_does_not_read_as_a_pass(cardan):
    shown = cardan("select --torque 2Nm --speed 1200 --angle 5 --page-size 1 --all").out
    assert "din808.plain-speed not met: " in " ".join(shown.split())

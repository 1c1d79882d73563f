import os
import time

import pytest

from cardan.releases.debounce import Debouncer
from tests.releases.plant import PARTS, SPEED, parts, speed_rule


class Watched:
    def __init__(self, root):
        self.now = 0.0
        self.debouncer = Debouncer([root / "rules", root / "catalog"], lambda: self.now)
        self.debouncer.accept()

    def settles_within(self, seconds):
        end = self.now + seconds
        while self.now < end:
            if self.debouncer.has_settled():
                return True
            self.now += 0.05
        return False


@pytest.fixture
def watched(root):
    return Watched(root)


def test_a_folder_at_rest_is_not_read_again(watched):
    assert not watched.settles_within(3)


def test_a_folder_is_not_taken_while_it_is_being_written(watched, root):
    for number in range(5):
        with (root / PARTS).open("a") as file:
            file.write(f"N{number},double,1\n")
        assert not watched.settles_within(0.4)
    assert watched.settles_within(0.3)


@pytest.mark.parametrize(
    "lose",
    [
        lambda root: (root / SPEED).rename(root / f"{SPEED}~"),
        lambda root: (root / PARTS).write_text(parts({"A": 1})),
    ],
    ids=["a rule moved aside by an editor", "a table cut at the end of a line"],
)
def test_a_loss_that_would_be_valid_must_stand_for_over_a_second(watched, root, lose):
    lose(root)
    assert not watched.settles_within(1.1)
    assert watched.settles_within(0.3)


def test_a_loss_is_offered_for_loading_once_before_it_has_settled(watched, root):
    (root / SPEED).unlink()
    offers = []
    for _ in range(3):
        assert not watched.settles_within(0.3)
        offers.append(watched.debouncer.has_just_paused())
    assert offers == [False, True, False]


def test_an_edit_that_keeps_the_size_and_the_time_is_noticed(watched, root):
    then = (root / SPEED).stat()
    (root / "copy").write_text(speed_rule(2000))
    os.utime(root / "copy", ns=(then.st_atime_ns, then.st_mtime_ns))
    (root / "copy").replace(root / SPEED)
    assert watched.settles_within(0.7)


def test_the_lock_of_a_git_that_crashed_holds_nothing_up_for_long(watched, root):
    (root / ".git").mkdir()
    (root / ".git/index.lock").touch()
    (root / SPEED).write_text(speed_rule(2000))
    assert not watched.settles_within(2)
    os.utime(root / ".git/index.lock", (time.time() - 60,) * 2)
    assert watched.settles_within(0.1)

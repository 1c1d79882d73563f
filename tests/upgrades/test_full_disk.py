import errno
import os
import re
import shutil

from tests.upgrades.layered import bundled
from tests.upgrades.test_upgrading import NEWER, snapshot


def test_a_disk_that_fills_up_as_the_folder_is_copied_is_said_in_words(
    root, install, cardan, monkeypatch
):
    def fill_up(source, target, **_):
        raise OSError(errno.ENOSPC, "No space left on device", os.fspath(source), None, target)

    install(bundled(NEWER))
    before = snapshot(root)
    monkeypatch.setattr(shutil, "copyfile", fill_up)
    said = cardan(f"upgrade {root}").err
    assert re.search(r"plant: No space left on device, while copying [\w.-]+; nothing was", said)
    assert snapshot(root) == before

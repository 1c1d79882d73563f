import pytest

from cardan.wire.answers import work_out
from cardan.wire.loading import load_release
from tests.audit.recording import select
from tests.serving import edited


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_rules_and_catalogue_saved_on_windows_give_the_same_decision(release, encoding):
    saved = {
        name: content.decode().replace("\n", "\r\n").encode(encoding)
        for name, content in release.files.contents.items()
    }
    resaved = load_release(edited(release.files, saved))
    clean, found = (work_out(each, select(), "id", 0).response for each in (release, resaved))
    found.release_id = clean.release_id
    assert clean.accepted
    assert found == clean

import hashlib
import stat
from concurrent.futures import ThreadPoolExecutor

import pytest

from cardan.cli.main import main
from cardan.errors import BadValueError, UnauthenticatedError
from cardan.server import tokens
from cardan.server.tokens import Tokens


@pytest.fixture
def file(tmp_path):
    return tmp_path / "secrets" / "tokens"


@pytest.fixture
def command(file, capsys):
    def run(*arguments):
        with pytest.raises(SystemExit) as stopped:
            main(["token", *arguments, "--tokens", str(file)])
        return stopped.value.code, *capsys.readouterr()

    return run


def test_a_token_is_printed_alone_and_stored_only_as_its_hash(command, file):
    status, out, _ = command("create", "erp", "--role", "audit", "--role", "select")
    [token] = out.split()
    assert status == 0
    assert token not in file.read_text()
    assert hashlib.sha256(token.encode()).hexdigest() in file.read_text()
    assert stat.S_IMODE(file.stat().st_mode) == 0o600
    caller = Tokens(file).identify(token)
    assert (caller.name, caller.roles) == ("erp", ("select", "audit"))


def test_the_list_shows_what_is_not_revoked(command):
    command("create", "erp")
    command("create", "plm", "--role", "publish,audit")
    assert command("revoke", "erp")[:2] == (0, "Revoked erp.\n")
    out = command("list")[1]
    assert "audit, publish" in out
    assert "erp" not in out


@pytest.mark.parametrize(
    ("arguments", "says"),
    [
        (["create", "erp"], "has a token named erp already"),
        (["create", "plm", "--role", "selcet"], "did you mean select?"),
        (["create", "plm", "--role", ""], "is not a role"),
        (["create", "two words"], "cannot name a token"),
        (["create", "a\nb"], "cannot name a token"),
        (["create", "n" * 65], "cannot name a token"),
        (["revoke", "epr"], "has no token named 'epr'; did you mean erp?"),
    ],
)
def test_a_mistake_is_explained_and_changes_nothing(command, file, arguments, says):
    command("create", "erp")
    before = file.read_bytes()
    status, out, error = command(*arguments)
    assert (status, out) == (2, "")
    assert says in error
    assert file.read_bytes() == before


@pytest.mark.parametrize("arguments", [["list"], ["revoke", "erp"]])
def test_a_missing_file_says_how_to_make_one(command, arguments):
    assert "cardan token create" in command(*arguments)[2]


def test_an_edit_keeps_comments_permissions_and_a_link(file, tmp_path):
    tokens.create(file, "erp", ["select"])
    file.write_text(file.read_text() + "# asked for by purchasing")
    file.chmod(0o640)
    link = tmp_path / "link"
    link.symlink_to(file)
    tokens.create(link, "plm", ["select"])
    tokens.revoke(link, "erp")
    assert link.is_symlink()
    assert "# asked for by purchasing\nplm " in file.read_text()
    assert stat.S_IMODE(file.stat().st_mode) == 0o640


def test_tokens_made_at_the_same_time_are_all_kept(file):
    with ThreadPoolExecutor(8) as threads:
        made = list(threads.map(lambda n: tokens.create(file, f"t{n}", ["select"]), range(16)))
    assert [Tokens(file).identify(token).name for token in made] == [f"t{n}" for n in range(16)]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_saved_on_windows_is_read(file, encoding):
    token = tokens.create(file, "prüfstand", ["select"])
    file.write_text(file.read_text("utf-8"), encoding, newline="\r\n")
    assert Tokens(file).identify(token).name == "prüfstand"


@pytest.mark.parametrize(
    "damage",
    [
        lambda file: file.write_text(""),
        lambda file: file.unlink(),
        lambda file: file.unlink() or file.mkdir(),
        lambda file: file.write_bytes(b"\xff\0\x80"),
        lambda file: file.write_text(file.read_text() + "half a line"),
    ],
    ids=["emptied", "deleted", "unreadable", "binary", "one bad line"],
)
def test_a_damaged_file_admits_nobody_until_it_is_mended(file, damage):
    token = tokens.create(file, "erp", ["select"])
    known, sound = Tokens(file), file.read_bytes()
    damage(file)
    for tried in (token, "", "anything"):
        with pytest.raises(UnauthenticatedError):
            known.identify(tried)
    if file.is_dir():
        file.rmdir()
    file.write_bytes(sound)
    assert known.identify(token).name == "erp"


def test_a_bad_line_is_named_but_not_repeated(file):
    token = tokens.create(file, "erp", ["select"])
    file.write_text(f"{file.read_text()}plm select {token} today\n")
    with pytest.raises(BadValueError, match=r"tokens:3: expected NAME ROLES") as raised:
        Tokens(file)
    assert token not in str(raised.value)


def test_a_lock_that_a_killed_command_left_is_named(command, file, monkeypatch):
    command("create", "erp")
    monkeypatch.setattr(tokens, "LOCK_SECONDS", 0.05)
    lock = file.with_name(".tokens.lock")
    lock.touch()
    status, _, error = command("revoke", "erp")
    assert (status, f"delete {lock}" in error, lock.exists()) == (2, True, True)

import pytest

from cardan.datafiles.yaml_file import read_yaml
from cardan.errors import DataError


def read(text):
    return read_yaml("x.yaml", text.encode() if isinstance(text, str) else text).mapping()


def test_a_part_number_keeps_its_last_zero():
    assert read("part: 101.10")["part"].text() == "101.10"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_a_file_saved_on_windows_reads_the_same(encoding):
    entry = read("a: 1\r\nb: 45°\r\n".encode(encoding))["b"]
    assert (entry.text(), str(entry.place)) == ("45°", "x.yaml:2:4")


def test_an_alias_and_a_merge_repeat_their_anchor():
    merged = read("a: &x {p: 1, q: 2}\nb: {<<: *x, q: 3}")["b"].mapping()
    assert {key: entry.text() for key, entry in merged.items()} == {"p": "1", "q": "3"}


@pytest.mark.parametrize(
    ("make", "limit", "words"),
    [
        (lambda n: "a: 1\n#" + "x" * (n - 6), 1_000_000, "larger than 1 MB"),
        (lambda n: "a: " + "[" * (n - 1) + "]" * (n - 1), 20, "more than 20 deep"),
        (lambda n: "a: &x 1\nb: [" + "*x," * n + "]", 100, "more than 100 aliases"),
    ],
)
def test_each_limit_holds_exactly(make, limit, words):
    assert "a" in read(make(limit))
    with pytest.raises(DataError, match=words):
        read(make(limit + 1))


def test_aliases_that_multiply_are_refused():
    lines = [f"a{i + 1}: &a{i + 1} [{f'*a{i}, ' * 9}]" for i in range(10)]
    with pytest.raises(DataError, match="more than 200,000 values"):
        read("\n".join(["a0: &a0 x", *lines]))


@pytest.mark.parametrize(
    ("text", "start"),
    [
        ("a: 1\n\tb: 2", "x.yaml:2:1: not valid YAML"),
        ("a: b: c", "x.yaml:1:5: not valid YAML"),
        ("a: !!python/object:os.system x", "x.yaml:1:4: YAML tags are not allowed"),
        ("a: &x [*x]", "x.yaml:1:8: no finished anchor"),
        ("a: 1\nb: \x07", "x.yaml:2:4: remove the control character"),
        ("- a", "x.yaml:1:1: the file must be a mapping"),
    ],
)
def test_bad_yaml_is_refused_with_its_place(text, start):
    with pytest.raises(DataError) as raised:
        read(text)
    assert str(raised.value).startswith(start)


@pytest.mark.parametrize(
    ("text", "place"),
    [
        ("id: a\ntitle:\xa0x\nbasis: house\n", "2:7"),
        ("id:\xa0a\n\ntitle: x\n", "1:4"),
        ("id: a\nexamples:\u202f\n  - x\n", "2:10"),
        ("changes:\n  - rule:\xa0a\n    reason: b\n", "2:10"),
    ],
)
def test_a_no_break_space_after_a_key_is_named_where_it_stands(text, place):
    with pytest.raises(DataError, match=f"^x.yaml:{place}: .*no-break space"):
        read(text)


def test_a_no_break_space_in_a_text_is_not_blamed_for_another_fault():
    with pytest.raises(DataError, match=r"^x.yaml:3:5: .*check the indentation"):
        read("a: |\n  Note:\xa05\xa0Nm\nb: c: d\n")

"""Seeded damage to sound input. Each parser must answer, or refuse with one of Cardan's errors."""

import io
import math
import os
import random
import re
import signal
import zipfile
from contextlib import contextmanager, suppress

import pytest

from cardan.cli import backend
from cardan.cli.main import main
from cardan.datafiles.yaml_file import read_yaml
from cardan.errors import BadRequestError, BadValueError, DataError
from cardan.selection.examples import run_examples
from cardan.typed import parse_number, parse_quantity
from cardan.units import parse_unit
from cardan.wire.answers import work_out
from cardan.wire.loading import load_release
from tests.audit.recording import check, select
from tests.serving import edited
from tests.sheets.saving import KINDS, save
from tests.sheets.test_text_files import AS_SAVED
from tests.sheets.test_workbooks import formatted_workbook
from tests.test_typed import FORMS

pytestmark = pytest.mark.slow

# Other seeds search further: CARDAN_TEST_SEED=2 pytest tests/test_fuzzing.py
SEED = os.environ.get("CARDAN_TEST_SEED", "1")
# Of this process's own work, so that a loaded machine is not taken for a hang.
HANG_SECONDS = 20
ODD = (
    *"\0\t\r\n \"'\\,;.:|/-+*^=#&!%@?<>[]{}()°¼²٣ßİ\u200b\u2028\ufeff",
    *("0", "-1", "1e308", "1e-320", "1e999", "nan", "inf", "9" * 400, "9" * 5000, "1/0", "0 mm"),
    *("null", "true", "[]", "{}", '""', "&a ", "*a", "<<: ", "!!set ", "---\n", "- ", " and "),
    *("not ", " in ", "(" * 300, "-" * 3000, "[" * 300, "a" * 5000, " " * 5000, "1 + " * 1000),
)
_TOKEN = re.compile(r"[\w.]+|\s+|.", re.DOTALL)


def damaged(text, chance):
    """The text with a few tokens dropped, doubled or replaced, by odd ones or by its own."""
    tokens = _TOKEN.findall(text) or [""]
    for _ in range(chance.choice((1, 1, 1, 2, 3))):
        at, odd = chance.randrange(len(tokens)), chance.choice(ODD)
        old, other = tokens[at], chance.choice(tokens)
        tokens[at] = chance.choice(("", old * 2, odd, odd + old, old + odd, other, other))
    return "".join(tokens)


def damaged_bytes(content, chance):
    content = bytearray(content)
    for _ in range(chance.randint(1, 4)):
        content[chance.randrange(len(content))] = chance.choice((0, 255, chance.randrange(256)))
    return bytes(content[: chance.randrange(len(content))] if chance.random() < 0.1 else content)


def damaged_part(content, chance):
    """A workbook that is a sound archive, with damage in the XML of one part."""
    packed = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as source, zipfile.ZipFile(packed, "w") as target:
        parts = {name: source.read(name) for name in source.namelist()}
        name = chance.choice([n for n in parts if re.search("content.xml|xl/[sw].*xml$", n)])
        # Damage to a value leaves the XML well formed, and so reaches further.
        pieces = re.split(r'((?<==")[^"]*(?=")|(?<=>)[^<]+)', parts[name].decode())
        at = chance.randrange(1, len(pieces), 2)
        pieces[at] = damaged(pieces[at], chance)
        for part, held in (parts | {name: "".join(pieces)}).items():
            target.writestr(part, held)
    return packed.getvalue()


@contextmanager
def surviving(case):
    def hung(*_):
        pytest.fail("no end in sight")

    earlier = signal.signal(signal.SIGVTALRM, hung)
    signal.setitimer(signal.ITIMER_VIRTUAL, HANG_SECONDS)
    try:
        yield
    except BaseException as error:
        error.add_note(f"seed {SEED}, input {case!r:.3000}")
        raise
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, earlier)


@pytest.fixture
def chance(request):
    return random.Random(f"{SEED} {request.node.name}")


def test_a_damaged_quantity_is_finite_or_refused(chance):
    forms = [(t, parse_unit(unit)) for (_, unit), texts in FORMS.items() for t in texts.split("|")]
    read = 0
    for _ in range(40_000):
        text, unit = chance.choice(forms)
        text, mark = damaged(text, chance), chance.choice((None, ",", "."))
        with surviving(text):
            with suppress(BadValueError):
                assert math.isfinite(parse_number(text, mark))
            with suppress(BadValueError):
                number, found = parse_quantity(text, unit.dimension, unit, mark)
                assert math.isfinite(number)
                assert found.dimension == unit.dimension
                read += 1
    assert read


@pytest.mark.parametrize("kind", ["text", *KINDS])
def test_a_damaged_list_is_answered_or_refused(
    kind, chance, release, tmp_path, monkeypatch, capsys
):
    monkeypatch.setattr(backend, "load_folders", lambda *_: release)
    monkeypatch.setenv("CARDAN_DEBUG", "1")
    head = ["Part No.", "Torque [Nm]", "RPM", "Angle", "Bore", "continuous", "Note"]
    rows = [head, [105.2, 0.1, 100, "12°30'", None, True, "=x"], ["", 1.125, "1.450", 5, "6,5 mm"]]
    if kind == "text":
        sources = [form for form in AS_SAVED.values() if isinstance(form, str)]
    else:
        sources = [save(tmp_path / f"sound.{kind}", {"List": rows}).read_bytes()]
    if kind == "xlsx":
        sources.append(formatted_workbook(tmp_path / "formatted.xlsx").read_bytes())
    path, answered = tmp_path / "list", 0
    for _ in range(150):
        content = chance.choice(sources)
        if kind == "text":
            content = damaged(content, chance).encode(chance.choice(("utf-8", "utf-16")))
        if kind in ("xlsx", "ods") and chance.random() < 0.9:
            content = damaged_part(content, chance)
        elif kind != "text" or chance.random() < 0.2:
            content = damaged_bytes(content, chance)
        path.write_bytes(content)
        output = tmp_path / f"out.{chance.choice(('csv', 'xlsx', 'jsonl'))}"
        with surviving(content), suppress(DataError), pytest.raises(SystemExit):
            main(["batch", str(path), "-o", str(output)])
        answered += "Wrote" in capsys.readouterr().err
    assert answered


def test_damaged_yaml_is_read_or_refused(chance, bundled_files):
    texts = [(n, c.decode()) for n, c in bundled_files.contents.items() if n.endswith(".yaml")]
    for _ in range(2000):
        name, text = chance.choice(texts)
        content = damaged(text, chance).encode()
        content = damaged_bytes(content, chance) if chance.random() < 0.2 else content
        with surviving(content), suppress(DataError):
            read_yaml(name, content)


@pytest.mark.parametrize("folder", ["rules", "catalog"])
def test_a_release_with_a_damaged_file_decides_or_is_refused(folder, chance, bundled_files):
    names = sorted(name for name in bundled_files.contents if name.startswith(folder))
    loaded = 0
    for _ in range(60):
        name = chance.choice([name for name in names if name.endswith((".yaml", ".csv"))])
        lines = bundled_files.contents[name].decode().splitlines(keepends=True)
        at = chance.choice([n for n, line in enumerate(lines) if line.strip()[:1] not in "#"])
        lines[at] = damaged(lines[at], chance)
        with surviving((name, at + 1, lines[at])), suppress(DataError, BadRequestError):
            release = load_release(edited(bundled_files, {name: "".join(lines)}))
            loaded += 1
            run_examples(release)
            work_out(release, select(), "id", 0)
            work_out(release, check(release.catalog.parts.numbers[0]), "id", 0)
    assert loaded

"""The files of a release: a rules folder and a catalogue folder, held in memory."""

import codecs
import hashlib
import os
import re
from collections.abc import Container, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import islice
from pathlib import Path

from cardan.datafiles.plant_changes import Layer
from cardan.errors import BadValueError, CardanError, DataError, Place, Problem, quoted

MAX_YAML_BYTES = 1_000_000
MAX_CSV_BYTES = 100_000_000
MAX_FILES = 10_000
MAX_FOLDER_DEPTH = 8
MAX_NAME_LENGTH = 500
HALVES = ("rules", "catalog")
YAML_SUFFIXES = (".yaml", ".yml")
# The rule in `torque.yaml` may have further examples in `torque.examples.yaml`.
EXAMPLES_SUFFIX = ".examples.yaml"
# Lies beside the two folders while `cardan upgrade` exchanges them, when only one may be new.
UPGRADE_JOURNAL = ".cardan-upgrade"

# Notepad adds .txt unasked. Such a file is read, so that it is reported and not silently ignored.
_SUFFIXES = (*YAML_SUFFIXES, ".csv", ".yaml.txt", ".yml.txt", ".csv.txt")
# Editors' temporary files, version control, and the inner folders of a Kubernetes ConfigMap.
_IGNORED_PREFIXES = (".", "~", "#", "__MACOSX")
# Backups, which keep the old suffix or take one of these, and manuals, which may quote a rule.
_SET_ASIDE = re.compile(r"\.ya?ml|(~|\.(bak|old|orig|tmp|md|rst))$", re.IGNORECASE)
# Nothing else refers to these, so no lint would miss a file of them.
_RULE_KEY = re.compile(rb"^(require|refusals) *:", re.MULTILINE)


@dataclass(frozen=True)
class Files:
    """File contents by name: `rules/din808/plain-speed.yaml`, `catalog/attributes.yaml`.

    `origins` says where `rules` and `catalog` were read from, for error messages only.
    `layer` is filled in by `layers.flatten`, for the loaders.
    """

    contents: Mapping[str, bytes]
    origins: Mapping[str, str] = field(default_factory=dict, compare=False)
    layer: Layer = field(default_factory=Layer, compare=False)

    def __hash__(self) -> int:
        return hash(self.digest)

    @cached_property
    def digest(self) -> str:
        """Names this content."""
        digest = hashlib.sha256()
        for name, content in sorted(self.contents.items()):
            digest.update(b"%b\0%d\0" % (name.encode(), len(content)))
            digest.update(content)
        return digest.hexdigest()

    def under(self, folder: str) -> dict[str, bytes]:
        """The files in a folder and its subfolders, in order of name."""
        names = sorted(name for name in self.contents if name.startswith(folder + "/"))
        return {name: self.contents[name] for name in names}

    def locate(self, problem: Problem) -> Problem:
        """The problem, with its file named as the user knows it."""
        root, _, rest = problem.place.file.partition("/")
        if root not in self.origins:
            return problem
        path = str(Path(self.origins[root], rest))
        return replace(problem, place=replace(problem.place, file=path))


def examples_file_of(rule_file: str) -> str:
    """The name of the file in which more of a rule's examples may stand."""
    return rule_file.removesuffix(".yaml") + EXAMPLES_SUFFIX


def bundled_folder(name: str) -> Path:
    """The `rules`, `catalog` or `proto` folder that came with Cardan."""
    package = Path(__file__).resolve().parent.parent
    installed = package / "bundled" / name
    return installed if installed.is_dir() else package.parent.parent / name


def read_folders(rules: Path | None = None, catalog: Path | None = None) -> Files:
    """Reads both folders; the bundled one stands in for either that is not given."""
    contents: dict[str, bytes] = {}
    origins: dict[str, str] = {}
    for name, given in (("rules", rules), ("catalog", catalog)):
        root = given or bundled_folder(name)
        if given:
            origins[name] = str(given)
            if os.path.lexists(given.parent / UPGRADE_JOURNAL):
                raise _error(given, "an upgrade was interrupted here; run `cardan upgrade` again")
        try:
            for path in _data_files(root, MAX_FOLDER_DEPTH):
                if not path.name.lower().endswith(_SUFFIXES):
                    if name == "rules":
                        _check_is_no_rule(path)
                    continue
                if len(contents) == MAX_FILES:
                    raise _error(root, f"a release holds at most {MAX_FILES:,} files")
                key = f"{name}/{path.relative_to(root).as_posix()}"
                key = key.encode(errors="replace").decode()
                # A release must be able to travel to another machine, and be written out there.
                fault = _fault_in_name(key, contents)
                if fault:
                    raise _error(path, f"its name {fault}; rename it")
                # One byte past the limit is enough for the reader of the file to refuse it.
                with path.open("rb") as file:
                    size = min(path.stat().st_size, size_limit(key))
                    contents[key] = _normalized(key, file.read(size + 1))
        except OSError as error:
            raise _error(error.filename or root, f"cannot read it: {error.strerror}") from error
    return Files(contents, origins)


def write_folders(files: Files, folder: Path) -> None:
    """Makes `rules` and `catalog` in a folder that has neither."""
    taken = [str(folder / name) for name in HALVES if os.path.lexists(folder / name)]
    if taken:
        raise CardanError(f"Cardan overwrites nothing, and found {' and '.join(taken)}")
    for name, content in files.contents.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)


def gather_files(named: Sequence[tuple[str, bytes]]) -> Files:
    """Files that were sent, if each is one that `read_folders` could have read."""
    if not 0 < len(named) <= MAX_FILES:
        raise BadValueError(f"a release holds from 1 to {MAX_FILES:,} files, not {len(named):,}")
    contents: dict[str, bytes] = {}
    for name, content in named:
        fault = _fault_in_name(name, contents)
        if fault:
            raise BadValueError(f"{quoted(name)} {fault}")
        contents[name] = _normalized(name, content)
    return Files(contents)


def fingerprint(folder: Path) -> dict[Path, tuple[int, ...]]:
    """Each data file's size, then marks that any write changes. Empty if a file is unreadable."""
    try:
        paths = islice(_data_files(folder, MAX_FOLDER_DEPTH), MAX_FILES + 1)
        found = {path: path.stat() for path in paths}
    except (OSError, DataError):
        return {}
    return {path: (s.st_size, s.st_mtime_ns, s.st_ctime_ns, s.st_ino) for path, s in found.items()}


def size_limit(name: str) -> int:
    """The most bytes that a file of this name may hold."""
    return MAX_CSV_BYTES if name.lower().endswith(".csv") else MAX_YAML_BYTES


def check_size(name: str, content: bytes) -> None:
    """Refuses a file that is too large."""
    if len(content) > size_limit(name):
        raise _error(name, f"the file is larger than {size_limit(name) // 10**6} MB; split it")


def _normalized(name: str, content: bytes) -> bytes:
    """The same text with LF line ends and no mark, so that Windows gives the same digest."""
    is_utf16 = b"\0" in content or content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    # A file that was cut off at the limit must stay too large.
    if is_utf16 or len(content) > size_limit(name):
        return content
    return content.removeprefix(codecs.BOM_UTF8).replace(b"\r\n", b"\n").replace(b"\r", b"\n")


def _fault_in_name(name: str, taken: Container[str]) -> str:
    if name in taken:
        return "is given twice"
    if len(name) > MAX_NAME_LENGTH:
        return f"is longer than {MAX_NAME_LENGTH} characters"
    root, *steps = name.split("/")
    if not name.isprintable() or "\\" in name or ":" in name:
        return "holds a backslash, a colon or a control character"
    if root not in HALVES or not steps:
        return "must start with rules/ or catalog/"
    if any(not step or step.startswith(_IGNORED_PREFIXES) for step in steps):
        return f"has a part that is empty or starts with one of: {' '.join(_IGNORED_PREFIXES)}"
    if len(steps) > MAX_FOLDER_DEPTH + 1:
        return f"nests more than {MAX_FOLDER_DEPTH} folders deep"
    return "" if name.lower().endswith(_SUFFIXES) else "must end in .yaml, .yml or .csv"


def _data_files(folder: Path, depth: int) -> Iterator[Path]:
    """The data files, and the others that may be meant as such."""
    if depth < 0:
        raise _error(folder, f"folders nest more than {MAX_FOLDER_DEPTH} deep; is a link looping?")
    for path in sorted(folder.iterdir()):
        if path.name.startswith(_IGNORED_PREFIXES):
            continue
        if path.is_dir():
            yield from _data_files(path, depth - 1)
        elif path.name.lower().endswith(_SUFFIXES):
            if not path.is_file():
                raise _error(path, "this is a broken link, or not a regular file")
            yield path
        elif not _SET_ASIDE.search(path.name) and path.is_file():
            yield path


def _check_is_no_rule(path: Path) -> None:
    with path.open("rb") as file:
        # Without its NULs, UTF-16 reads as ASCII.
        text = file.read(MAX_YAML_BYTES).replace(b"\0", b"")
    if _RULE_KEY.search(text):
        remedy = "end its name in .yaml, or in .bak to set it aside"
        raise _error(path, f"this looks like a rule, but would never be judged; {remedy}")


def _error(path: Path | str, message: str) -> DataError:
    return DataError(Problem(Place(str(path)), message))

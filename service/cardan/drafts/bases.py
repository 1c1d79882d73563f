"""The files from which a draft starts, and the proof that its own are sound."""

from functools import lru_cache

from cardan.datafiles.folders import HALVES, Files, read_folders
from cardan.datafiles.manifest import layered_halves
from cardan.errors import DataError
from cardan.releases.trial import load_within_budget
from cardan.selection.examples import run_examples
from cardan.selection.release import Release
from cardan.upgrades.conversion import closest_baseline, convert, is_copy_of
from cardan.upgrades.plant_folder import PlantFolder


# Each step of a form starts from the same files.
@lru_cache(maxsize=1)
def layered(files: Files) -> Files:
    """The same rules and parts, with Cardan's own under `bundled/`.

    A half that never was a copy of Cardan's files is all the plant's, and stays as it is.
    """
    plain = [half for half in HALVES if half not in layered_halves(files)]
    if not plain:
        return files
    baseline, folder = closest_baseline(files, plain, read_folders()), PlantFolder(files)
    copies = [half for half in plain if is_copy_of(files, baseline, half)]
    convert(folder, copies, baseline, with_examples=True)
    return folder.files


def proven(files: Files) -> Release:
    """The release, if it lints and passes its examples. Else raises a DataError."""
    release = load_within_budget(files)
    failures = run_examples(release)
    if failures:
        raise DataError(*failures)
    return release

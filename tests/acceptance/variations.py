"""The bundled rules and catalogue, with a few files added."""

from cardan.datafiles.folders import read_folders
from tests.benchmarks.catalogues import written
from tests.serving import edited


def bundled_with(folder, added):
    written(edited(read_folders(), added), folder)
    return folder

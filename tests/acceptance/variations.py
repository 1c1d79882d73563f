"""The bundled rules and catalogue, with a few files added."""

from cardan.datafiles.folders import read_folders
from tests.benchmarks.catalogues import write_folders
from tests.serving import edited


def bundled_with(folder, added):
    write_folders(edited(read_folders(), added), folder)
    return folder

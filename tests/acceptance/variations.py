"""The bundled rules and catalogue, with a few files added."""

from cardan.datafiles.folders import read_folders


def bundled_with(folder, rules=(), catalog=()):
    """Writes them into a folder. `rules` and `catalog` have the added files' texts, by name."""
    contents = dict(read_folders().contents)
    for root, added in ("rules", rules), ("catalog", catalog):
        contents |= {f"{root}/{name}": text.encode() for name, text in dict(added).items()}
    for name, content in contents.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
    return folder

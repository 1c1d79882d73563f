"""A conflict in words, for the command line and the workbench alike."""

from cardan.datafiles.definitions import written
from cardan.display.wording import first_few
from cardan.upgrades.conflicts import Conflict


def cause(conflict: Conflict) -> str:
    if not conflict.reason:
        return "you added one of this name, and Cardan now brings one too"
    ours = "changed" if conflict.theirs else "disabled"
    if conflict.new and conflict.lost_readers:
        readers = first_few([str(key) for key in conflict.lost_readers])
        return f"you {ours} it, and it no longer counts in Cardan's {readers}"
    return f"you {ours} it, and Cardan has {'changed' if conflict.new else 'dropped'} it"


def keeping(conflict: Conflict) -> str:
    if not conflict.reason:
        return "uses yours, and disables Cardan's"
    if conflict.new is None:
        return "makes it one of your own, and keeps what read it as it was"
    if conflict.lost_readers:
        return "keeps what read it as it was, so that your change still counts"
    return "makes your change to the new one" if conflict.theirs else "leaves it disabled"


def taking(conflict: Conflict) -> str:
    return "drops your change" if conflict.reason else "uses Cardan's, and removes yours"


def differences(conflict: Conflict) -> dict[str, dict[str, str]]:
    """For each key on which they differ, the texts that are "old", "new" and "yours"."""
    stated = {"old": conflict.old, "new": conflict.new, "yours": conflict.theirs}
    versions = {whose: fields for whose, fields in stated.items() if fields is not None}
    found = {}
    for key in {key: None for fields in versions.values() for key in fields}:
        texts = {whose: written(fields.get(key, "(none)")) for whose, fields in versions.items()}
        if conflict.key.kind == "part" and not conflict.reason and "(none)" in texts.values():
            continue
        if len(set(texts.values())) > 1:
            if texts.get("yours") == texts.get("old"):
                texts.pop("yours", None)
            found[key] = texts
    return found

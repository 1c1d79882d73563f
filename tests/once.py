"""Work that many tests would repeat with the same result, and that each process does once."""

from collections import deque
from dataclasses import replace
from weakref import WeakValueDictionary

# Releases of fewer files are made up, and load in a moment. Their tests get a new one each time.
MANY_FILES = 50
RECENT_RELEASES = 16


def compiling_once(compile_release):
    """As `compile_release`, but a recent release, or one that a fixture holds, is used again."""
    compiled, recent = WeakValueDictionary(), deque(maxlen=RECENT_RELEASES)

    def compile_once(files, *declared):
        if len(files.contents) < MANY_FILES:
            return compile_release(files, *declared)
        key = files.digest, tuple(files.origins.items())
        release = compiled.get(key)
        if release is None:
            from_no_folder = compiled.get((files.digest, ()))
            if from_no_folder:
                # Only the paths in its messages differ.
                warnings = tuple(map(files.locate, from_no_folder.warnings))
                release = replace(from_no_folder, files=files, warnings=warnings)
            else:
                release = compile_release(files, *declared)
            compiled[key] = release
        if release not in recent:
            recent.append(release)
        return release

    return compile_once


def passing_once(find_faults):
    """As `find_faults`, but a release in which it has found none is not examined again."""
    passed = set()

    def find_faults_once(release):
        if release.id in passed:
            return None
        faults = find_faults(release)
        if not faults:
            passed.add(release.id)
        return faults

    return find_faults_once

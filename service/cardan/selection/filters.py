"""Narrows the candidates: by their attributes, and to what the plant has in its item list."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field

import numpy as np

from cardan.language.columns import Array, Column, Grouping, Mask, Rows, both, each, listed
from cardan.language.scope import Scope
from cardan.selection.order_codes import read_code, write_codes
from cardan.selection.release import Release


@dataclass(frozen=True)
class Filters:
    """`texts` has the texts allowed for some attributes."""

    texts: Mapping[str, Collection[str]] = field(default_factory=dict)
    only_with_item_number: bool = False

    @property
    def narrows(self) -> bool:
        return bool(self.texts) or self.only_with_item_number


def matching(release: Release, scope: Scope, filters: Filters) -> Mask:
    """A mask of the candidates that pass the filters, for the scope's duty."""
    included = matching_texts(scope, filters)
    if filters.only_with_item_number:
        return both(included, _with_item_number(release, scope))
    return included


def matching_texts(scope: Scope, filters: Filters) -> Mask:
    """A mask of the candidates whose attributes pass the filters. That takes no duty."""
    included: Mask = True
    for name, allowed in filters.texts.items():
        included = both(included, each(allowed.__contains__, bool, scope.attribute(name)))
    return included


def parts_in_item_list(release: Release) -> Array:
    """For each part, whether it or any of its order codes has an item number."""
    cache = release.cache(_ListedPartsCache)
    if cache.is_listed is None:
        cache.is_listed = _find_listed_parts(release)
    return cache.is_listed


class _ListedPartsCache:
    """One byte for each part."""

    is_listed: Array | None = None


def _find_listed_parts(release: Release) -> Array:
    codes, numbers = release.catalog.parts.cells["item_number"]
    is_listed: Array = np.array([isinstance(number, str) for number in numbers])[codes]
    for item in release.catalog.item_numbers.by_code.values():
        found = read_code(release, item.order_code)
        if found:
            is_listed[found.part] = True
    return is_listed


@np.errstate(all="ignore")
def _item_numbers(release: Release, scope: Scope, rows: Rows) -> list[str]:
    """What an answer gives as each candidate's item number. The duty's bores may decide it."""
    codes = write_codes(release, scope, rows)
    parts = listed(scope.attribute("part_number"), rows)
    of_parts = [number or "" for number in listed(scope.attribute("item_number"), rows)]
    return list(map(release.catalog.item_numbers.number_of, codes, parts, of_parts))


def _with_item_number(release: Release, scope: Scope) -> Mask:
    if scope.candidate is not None:
        return bool(_item_numbers(release, scope, np.array([scope.candidate]))[0])
    rows = np.flatnonzero(parts_in_item_list(release)[release.candidates.part_of])
    has_number = np.zeros(release.candidates.count, bool)
    has_number[rows] = [bool(number) for number in _item_numbers(release, scope, rows)]
    if not has_number.any():
        return False
    # The grouping is made once, as the others remember each one that they were joined with.
    return Column(release.cache(Grouping.apart, len(has_number)), has_number)

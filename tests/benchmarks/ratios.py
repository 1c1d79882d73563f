"""Ratios taken in rounds, so that a busy moment falls on both sides, and their printing."""

from statistics import median
from time import perf_counter


def timed(function, *arguments):
    """Seconds."""
    start = perf_counter()
    function(*arguments)
    return perf_counter() - start


def percentile(values, share):
    return sorted(values)[min(int(share * len(values)), len(values) - 1)]


def heading(text):
    print(f"\n{text}", flush=True)


def report(measure, tops, bottoms, *, at_most=None, at_least=None):
    """Prints the median of the rounds' ratios, their range, and the two sides' seconds."""
    ratios = [top / bottom for top, bottom in zip(tops, bottoms, strict=True)]
    ratio, target = median(ratios), ""
    if at_most or at_least:
        is_met = ratio <= at_most if at_most else ratio >= at_least
        target = f"{'met' if is_met else 'MISSED'}: {'≤' if at_most else '≥'} {at_most or at_least}"
    spread = f"({_short(min(ratios))} to {_short(max(ratios))})"
    sides = " / ".join(_short(median(side) * 1000) for side in (tops, bottoms))
    print(f"  {measure:<46}{_short(ratio):>6} {spread:<17}{sides + ' ms':<20}{target}", flush=True)


def report_size(measure, size, at_most):
    target = f"{'met' if size <= at_most else 'MISSED'}: ≤ {at_most / 1000:g} kB" if at_most else ""
    print(f"  {measure:<46}{_short(size / 1000):>6} {'kB':<37}{target}", flush=True)


def _short(number):
    return f"{number:.0f}" if number >= 100 else f"{number:.3g}"

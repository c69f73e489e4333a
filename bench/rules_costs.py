"""What a case costs with `--rules`: cases a second, growth with the term's size, and memory."""

import itertools
import statistics
from typing import Iterator

from . import redex
from .measure import LAMFUZZ, Repeats, figure, peak_mib, print_table, times
from .ports import MODELS, Checked, Target, checked

STLC = MODELS / "stlc.rules"
CASES, LEAST_MEAN_SIZE = 50_000, 30
LONG_RUN = MODELS / "let-poly.rules"  # the largest model
SHORT_SECONDS, MINUTE = 5, 60
FLAT = 1.1  # the most that the peak may grow by, from one minute to ten


def stlc_run(size: int, cases: int, seed: int = 1) -> Checked:
    return checked(STLC, "--size", size, "--cases", cases, "--seed", seed)


def least_size_flag(mean_size: float, cases: int) -> int:
    """--size is only an aim, so this raises it by tenths until the cases are as large as asked."""
    flags = (round(mean_size * 1.1**raised) for raised in itertools.count())
    return next(flag for flag in flags if stlc_run(flag, cases).mean_size >= mean_size)


def stlc_runs(mean_size: float, cases: int, repeats: int) -> tuple[float, Repeats]:
    """The mean size that was reached, and decided cases a second."""
    flag = least_size_flag(mean_size, cases)
    runs = [stlc_run(flag, cases, seed + 1) for seed in range(repeats)]
    return (statistics.mean(one.mean_size for one in runs),
            Repeats(one.decided / one.seconds for one in runs))


def speed_targets(repeats: int) -> Iterator[Target]:
    size, rate = stlc_runs(LEAST_MEAN_SIZE, CASES, repeats)
    large_size, large_rate = stlc_runs(10 * size, CASES // 10, repeats)
    peer = redex.rates(repeats)
    peer_rate = Repeats(one["rate"] for one in peer)
    print_table("Typed cases of stlc", ["tool", "mean size", "cases a second"],
                [["lamfuzz", figure(size), rate], ["lamfuzz", figure(large_size), large_rate],
                 ["Redex", figure(statistics.mean(one["size"] for one in peer)), peer_rate]])
    ratio = rate.median / peer_rate.median
    yield Target("300× Redex's cases a second, at 30 nodes or more",
                 f"{times(ratio)} at {figure(size)}", ratio >= 300 and size >= LEAST_MEAN_SIZE)
    # The claim takes one step from each case.
    growth = rate.median / large_rate.median * 10 * size / large_size
    yield Target("ten times the size costs under 15× a step", times(growth), growth < 15)


def memory_targets() -> Iterator[Target]:
    runs = [(model, SHORT_SECONDS) for model in sorted(MODELS.glob("*.rules"))]
    runs += [(LONG_RUN, MINUTE), (LONG_RUN, 10 * MINUTE)]
    peaks = [peak_mib(LAMFUZZ, "check", "--rules", model, "--jobs", 1, "--time", seconds)
             for model, seconds in runs]
    print_table("Peak memory", ["model", "seconds", "MiB"],
                ([model.stem, seconds, figure(peak)] for (model, seconds), peak in zip(runs, peaks)))
    yield Target("under 100 MiB", f"{figure(max(peaks))} MiB", max(peaks) < 100)
    yield Target("flat over ten minutes", f"{times(peaks[-1] / peaks[-2])} the peak of one minute",
                 peaks[-1] <= FLAT * peaks[-2])

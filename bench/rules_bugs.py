"""Time to a shrunk counterexample, on the bugs of the Redex and ETNA benchmarks."""

import math
import statistics
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Iterator

from . import redex
from .faults import Fault, Hunt, hunt, known_size
from .measure import LAMFUZZ, figure, print_table, run, times
from .ports import Target, etna_tasks, large_tasks, redex_tasks

SEEDS = range(1, 11)
LIMIT = 60  # seconds for one search
LARGE_LIMIT = 10  # the same, in the two largest models
NEVER_FOUND = ("let-poly/2", "list-machine/1")  # in the published logs, in 24 hours
EASIER = "stlc-sub/4"  # than its original, so the mean speed-up leaves it out
ETNA_MS = 1.3  # the median of its hand-written generators; see docs/rules-benchmarks.md


@dataclass
class Hunts:
    task: Fault
    runs: list[Hunt]

    @property
    def times(self) -> list[float]:
        return [one.seconds if one.found else math.inf for one in self.runs]

    @property
    def seconds(self) -> float:
        return statistics.median(self.times)

    @property
    def cases(self) -> int:
        return statistics.median_high(one.cases for one in self.runs)

    @property
    def sizes(self) -> list[int]:
        return [one.found["size"] for one in self.runs if one.found]


def hunts(task: Fault, limit: int = LIMIT) -> Hunts:
    return Hunts(task, [hunt(task, seed, "--time", str(limit), task.claim) for seed in SEEDS])


@dataclass
class Loaded:
    """The same searches with start-up aside, as hunt.c times them. Each is a median, in seconds."""

    failing: float
    shrunk: float


def once_loaded(task: Fault) -> Loaded:
    with tempfile.TemporaryDirectory() as folder:
        done = run(LAMFUZZ.with_name("lamfuzz-hunt"), task.planted(Path(folder)), task.claim, LIMIT, *SEEDS)
    rows = [[float(word) for word in line.split()] for line in done.output.splitlines()]
    return Loaded(*(statistics.median(row[column] if row[-1] else math.inf for row in rows)
                    for column in (0, 1)))


def ms(seconds: float) -> str:
    return figure(1000 * seconds) if math.isfinite(seconds) else "not found"


def redex_targets() -> Iterator[Target]:
    results = {task.name: hunts(task) for task in redex_tasks()}
    known = {name: known_size(own.task) or 0 for name, own in results.items()}
    peers, loaded = {}, {}
    for name, own in results.items():  # in turns, so that a change of load meets both sides
        peers[name] = redex.best(name, len(SEEDS))
        if math.isfinite(peers[name].seconds):
            loaded[name] = once_loaded(own.task).shrunk
    ratios = {name: peers[name].seconds / min(seconds, LIMIT) for name, seconds in loaded.items()}
    print_table(
        f"Redex's bugs, over {len(SEEDS)} seeds",
        ["bug", "median, ms", "worst, ms", "cases", "once loaded, ms", "Redex, ms",
         "its generator, seeds", "speed-up", "witness : the benchmark's"],
        ([name, ms(own.seconds), ms(max(own.times)), f"{own.cases:,}",
          ms(loaded[name]) if name in loaded else "", ms(peers[name].seconds),
          f"{peers[name].generator}, {peers[name].seeds}", times(ratios[name]) if name in ratios else "",
          f"{statistics.median_high(own.sizes) if own.sizes else '–'} : {known[name]}"]
         for name, own in results.items()))
    quick = sum(own.seconds <= 1 for own in results.values())
    yield Target("38 of Redex's 40 bugs within 1 s", str(quick), quick >= 38)
    ratios.pop(EASIER, None)
    ratio = statistics.geometric_mean(ratios.values())
    whole = statistics.geometric_mean(peers[name].seconds / min(results[name].seconds, LIMIT)
                                      for name in ratios)
    yield Target("100× Redex, on the bugs that it finds",
                 f"{times(ratio)} on {len(ratios)}; {times(whole)} if only ours pays for start-up",
                 ratio >= 100)
    for name in NEVER_FOUND:
        own = results[name]
        spent = statistics.median(one.seconds for one in own.runs)
        yield Target(f"`{name}` within 60 s",
                     f"found by {len(own.sizes)} of {len(SEEDS)} seeds;"
                     f" the median run took {figure(spent)} s",
                     own.seconds <= 60)
    small = [size <= known[name] for name, own in results.items() for size in own.sizes]
    share = sum(small) / len(small)
    yield Target("90% of witnesses no larger than the benchmark's", f"{share:.1%} of {len(small)}",
                 share >= 0.9)


def report_large_models() -> None:
    print_table(
        f"Redex's largest models, over {len(SEEDS)} seeds of {LARGE_LIMIT} s",
        ["bug", "seeds that find it", "median, ms", "witness : the benchmark's"],
        ([own.task.name, len(own.sizes), ms(own.seconds),
          f"{statistics.median_high(own.sizes) if own.sizes else '–'} : {known_size(own.task)}"]
         for own in (hunts(task, LARGE_LIMIT) for task in large_tasks())))


def etna_targets() -> Iterator[Target]:
    results = [hunts(task) for task in etna_tasks()]
    searches = [once_loaded(own.task).failing for own in results]
    print_table(
        f"ETNA's mutants, over {len(SEEDS)} seeds; each pair is `single` : `multi`",
        ["mutant", "median, ms", "worst, ms", "cases", "search alone, ms"],
        ([one.task.name, f"{ms(one.seconds)} : {ms(many.seconds)}",
          f"{ms(max(one.times))} : {ms(max(many.times))}", f"{one.cases:,} : {many.cases:,}",
          f"{ms(short)} : {ms(long)}"]
         for one, many, short, long in zip(results[::2], results[1::2], searches[::2], searches[1::2])))
    quick = sum(own.seconds <= 1 for own in results)
    slowest = max(own.seconds for own in results)
    yield Target("all 56 of ETNA's tasks within 1 s", f"{quick}; the slowest takes {ms(slowest)} ms",
                 quick == len(results))
    median = 1000 * statistics.median(searches)
    yield Target(f"their median search within 5× of {ETNA_MS} ms",
                 f"{figure(median)} ms, {times(median / ETNA_MS)}", median <= 5 * ETNA_MS)

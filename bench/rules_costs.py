"""What a case costs with `--rules`: cases a second, growth with the term's size, and memory."""

import statistics
import tempfile
from typing import Iterator

from . import redex
from .faults import processor_seconds
from .measure import LAMFUZZ, Repeats, figure, peak_mib, print_table, run, times
from .ports import MODELS, Target, checked

STLC = MODELS / "stlc.rules"
CASES, STEPS, DEPTHS = 20_000, 10_000, (25, 250)
SEMANTICS = """
semantics run from e to v
  e -->* v

semantics read from e to e'
  e' = e
"""
LONG_RUN = MODELS / "let-poly.rules"  # the largest model
SHORT_SECONDS, MINUTE = 5, 60
FLAT = 1.1  # the most that the peak may grow by, from one minute to ten


def rate_target(repeats: int) -> Target:
    runs = [checked(STLC, "--cases", CASES, "--seed", seed + 1) for seed in range(repeats)]
    size = statistics.mean(one.mean_size for one in runs)
    rate = Repeats(one.decided / one.seconds for one in runs)
    peer = redex.rates(repeats)
    peer_rate = Repeats(one["rate"] for one in peer)
    print_table("Typed cases of stlc", ["tool", "mean size", "cases a second"],
                [["lamfuzz", figure(size), rate],
                 ["Redex", figure(statistics.mean(one["size"] for one in peer)), peer_rate]])
    ratio = rate.median / peer_rate.median
    return Target("300× Redex's cases a second, at 30 nodes or more",
                  f"{times(ratio)} at {figure(size)}", ratio >= 300 and size >= 30)


def seconds_a_step(depth: int) -> float:
    """In nested sums, whose redex is always the deepest. Reading them is not counted."""
    terms = ("+ 1 (" * depth + "0" + ")" * depth + "\n") * (STEPS // depth)
    with tempfile.NamedTemporaryFile("w", suffix=".rules", encoding="utf-8") as rules:
        print(STLC.read_text(encoding="utf-8"), SEMANTICS, file=rules, flush=True)

        def seconds(semantics: str) -> float:
            began = processor_seconds()
            done = run(LAMFUZZ, "eval", "--rules", rules.name, "--sem", semantics, "--print", "size",
                       stdin=terms)
            if "<" in done.output:
                raise SystemExit(f"a sum of depth {depth} has no result")
            return processor_seconds() - began

        return (seconds("run") - seconds("read")) / STEPS


def growth_target(repeats: int) -> Target:
    small, large = (Repeats(1e6 * seconds_a_step(depth) for _ in range(repeats)) for depth in DEPTHS)
    print_table("A step of stlc", ["nested sums", "microseconds"], zip(DEPTHS, (small, large)))
    growth = large.median / small.median
    return Target("ten times the size costs under 15× a step", times(growth), growth < 15)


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

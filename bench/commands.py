"""Whole commands: by default, at ten times the work, and on two jobs."""

import json
import tempfile
from pathlib import Path
from typing import Callable, Iterator

from .measure import LAMFUZZ, Repeats, figure, peak_mib, print_table, run, times

CHECK = ("check", "typed/a2int/eager", "--jobs", 1)
GEN = ("gen", "--lang", "eager", "--type", "int", "--count", 500)
NORMALIZERS, MODELS = ("nbe", "normal-order"), ("d-infinity", "by-name-den", "by-value-den")
UNDECIDED_OF = 2000


def jobs_rows(repeats: int) -> Iterator[list[object]]:
    for command in "tables", "check":
        rounds = [[run(LAMFUZZ, command, "--jobs", jobs, "--seed", seed).wall_seconds
                   for jobs in (1, 2)] for seed in range(1, repeats + 1)]
        one, two = (Repeats(seconds) for seconds in zip(*rounds))
        yield [f"`{command}`", one, two, times(one.median / two.median)]


def growth_row(name: str, small: tuple[object, ...], large: tuple[object, ...],
               repeats: int) -> list[object]:
    rounds = [[run(LAMFUZZ, *arguments) for arguments in (small, large)] for _ in range(repeats)]
    seconds = [Repeats(done.seconds for done in runs) for runs in zip(*rounds)]
    memory = [peak_mib(LAMFUZZ, *arguments) for arguments in (small, large)]
    return [name, *seconds, times(seconds[1].median / seconds[0].median),
            f"{figure(memory[0])} → {figure(memory[1])}"]


def many_binders(count: int, semantics: str) -> str:
    """All are used. The models do not look under a λ, so there each is bound by `let`."""
    names = [f"x{i}" for i in range(count)]
    binder = r"\{}. " if semantics in NORMALIZERS else r"let {} = \y. y in "
    return "".join(map(binder.format, names)) + " ".join(names)


def growth_rows(repeats: int) -> Iterator[list[object]]:
    def row(name: str, arguments: Callable[[int], tuple[object, ...]]) -> list[object]:
        return growth_row(name, arguments(1), arguments(10), repeats)

    def eval_row(name: str, semantics: str, text: Callable[[int], str],
                 fuel: int = 10_000_000) -> list[object]:
        with tempfile.TemporaryDirectory() as folder:
            for k in 1, 10:
                Path(folder, str(k)).write_text(text(k), encoding="utf-8")
            return row(name, lambda k: ("eval", "--sem", semantics, "--fuel", fuel * k,
                                        Path(folder, str(k))))

    yield row("`check`: 30,000 cases, then 300,000", lambda k: (*CHECK, "--cases", 30_000 * k))
    yield row("`gen`: terms of 300 nodes, then 3,000", lambda k: (*GEN, "--size", 300 * k))
    yield eval_row("`eager-op` on those terms, with fuel for three steps a node", "eager-op",
                   lambda k: run(LAMFUZZ, *GEN, "--size", 300 * k).output, fuel=900)
    for name in *NORMALIZERS, *MODELS:
        yield eval_row(f"`{name}`: 3,000 binders, then 30,000", name,
                       lambda k: many_binders(3000 * k, name))


def undecided_rows() -> Iterator[list[object]]:
    for size in 30, 300:
        done = run(LAMFUZZ, *CHECK, "--size", size, "--cases", UNDECIDED_OF, "--json")
        result = json.loads(done.output)
        yield [size, f"{result['fuel']:,}",
               f"{result['properties'][0]['undecided'] / UNDECIDED_OF:.1%}", figure(done.seconds)]


def report(repeats: int) -> None:
    print_table("Default runs, once each", ["command", "processor seconds"],
                ([f"`{command}`", figure(run(LAMFUZZ, command).seconds)]
                 for command in ("tables", "check")))
    factorial = r"(rec f. \x. if x then 1 else x * f (x - 1)) 5"
    milliseconds = Repeats(1000 * run(LAMFUZZ, "eval", "--sem", "eager-op", "-e", factorial).seconds
                           for _ in range(20 * repeats))
    print(f"\n`eval` of a small term, whole process: {milliseconds} ms.")
    print_table("Ten times the work; `check` is of typed/a2int/eager",
                ["work", "seconds before", "seconds after", "growth", "peak MiB"],
                growth_rows(repeats))
    print_table(f"{UNDECIDED_OF:,} cases of typed/a2int/eager, once",
                ["`--size`", "default fuel", "undecided", "seconds"], undecided_rows())


def report_jobs(repeats: int) -> None:
    print_table("Default runs, in seconds by the clock",
                ["command", "one job", "two jobs", "speed-up"], jobs_rows(repeats))

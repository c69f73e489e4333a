"""Whole commands: on one job and on two, and at ten times the work."""

import tempfile
from pathlib import Path
from typing import Callable, Iterator

from .measure import LAMFUZZ, Repeats, figure, peak_mib, print_table, run, times

CHECK = ("check", "typed/a2int/eager", "--jobs", 1)
GEN = ("gen", "--lang", "eager", "--type", "int", "--count", 2000)


def jobs_rows(repeats: int) -> Iterator[list[object]]:
    for command in "tables", "check":
        rounds = [[run(LAMFUZZ, command, "--jobs", jobs, "--seed", seed).seconds for jobs in (1, 2)]
                  for seed in range(1, repeats + 1)]
        one, two = (Repeats(seconds) for seconds in zip(*rounds))
        yield [f"`{command}`", one, two, times(one.median / two.median)]


def growth_row(name: str, small: tuple[object, ...], large: tuple[object, ...],
               repeats: int) -> list[object]:
    rounds = [[run(LAMFUZZ, *arguments) for arguments in (small, large)] for _ in range(repeats)]
    seconds = [Repeats(done.seconds for done in runs) for runs in zip(*rounds)]
    memory = [peak_mib(LAMFUZZ, *arguments) for arguments in (small, large)]
    return [name, *seconds, times(seconds[1].median / seconds[0].median),
            f"{figure(memory[0])} → {figure(memory[1])}"]


def growth_rows(repeats: int) -> Iterator[list[object]]:
    def row(name: str, arguments: Callable[[int], tuple[object, ...]]) -> list[object]:
        return growth_row(name, arguments(1), arguments(10), repeats)

    yield row("`check`: 100,000 cases, then 1,000,000", lambda k: (*CHECK, "--cases", 100_000 * k))
    yield row("`gen`: terms of 300 nodes, then 3,000", lambda k: (*GEN, "--size", 300 * k))
    with tempfile.TemporaryDirectory() as folder:
        files = {k: Path(folder) / f"{k}.hofl" for k in (1, 10)}
        for factor, file in files.items():
            file.write_text(run(LAMFUZZ, *GEN, "--size", 300 * factor).output, encoding="utf-8")
        yield row("`eval` of those terms, with fuel for three steps a node",
                  lambda k: ("eval", "--sem", "eager-op", "--fuel", 900 * k, files[k]))
    yield row("`check`: terms of 30 nodes, then 300, with ten times the fuel",
              lambda k: (*CHECK, "--size", 30 * k, "--fuel", 4000 * k))


def report(repeats: int) -> None:
    print_table("Default runs, in seconds", ["command", "one job", "two jobs", "speed-up"],
                jobs_rows(repeats))
    factorial = r"(rec f. \x. if x then 1 else x * f (x - 1)) 5"
    milliseconds = Repeats(1000 * run(LAMFUZZ, "eval", "--sem", "eager-op", "-e", factorial).seconds
                           for _ in range(20 * repeats))
    print(f"\n`eval` of a small term, whole process: {milliseconds} ms.")
    print_table("Ten times the work; `check` is of typed/a2int/eager",
                ["work", "seconds before", "seconds after", "growth", "peak MiB"],
                growth_rows(repeats))

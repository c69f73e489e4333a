"""Whole commands: on one job and on two, and at ten times the work."""

from typing import Iterator

from .measure import LAMFUZZ, Repeats, figure, peak_mib, print_table, run, times

CHECK = ("check", "typed/a2int/eager", "--jobs", 1)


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
    yield growth_row("100,000 cases, then 1,000,000", (*CHECK, "--cases", 100_000),
                     (*CHECK, "--cases", 1_000_000), repeats)
    for size in 30, 300:
        small, large = ((*CHECK, "--cases", 600_000 // size, "--size", size * factor,
                         "--fuel", 4000 * size * factor // 30) for factor in (1, 10))
        yield growth_row(f"terms of {size} nodes, then {10 * size:,}, with fuel in proportion",
                         small, large, repeats)


def report(repeats: int) -> None:
    print_table("Default runs, in seconds", ["command", "one job", "two jobs", "speed-up"],
                jobs_rows(repeats))
    factorial = r"(rec f. \x. if x then 1 else x * f (x - 1)) 5"
    milliseconds = Repeats(1000 * run(LAMFUZZ, "eval", "--sem", "eager-op", "-e", factorial).seconds
                           for _ in range(20 * repeats))
    print(f"\n`eval` of a small term, whole process: {milliseconds} ms.")
    print_table("`check typed/a2int/eager` at ten times the work",
                ["work", "seconds before", "seconds after", "growth", "peak MiB"],
                growth_rows(repeats))

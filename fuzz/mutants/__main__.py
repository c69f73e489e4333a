"""Plants each fault in a copy of its file, and reports which property finds it, and how soon."""

import argparse
import fnmatch
import json
import os
import statistics
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict
from pathlib import Path
from typing import Iterable

from .catalog import Mutant, MutantError, all_mutants
from .pairs import check_pairs
from .sample import run_sample
from .searches import SEARCHES, Hunt, Hunter

Hunts = dict[str, list[Hunt]]  # of one mutant, by search

DEEP = "deep"  # the group whose mutants are meant to survive a usual run
CLAIMS = "claims"  # the group that is there for --pairs alone


def positive(text: str) -> int:
    if not text.isdecimal() or int(text) == 0:
        raise argparse.ArgumentTypeError(f"expected a whole number from 1 up, not `{text}`")
    return int(text)


def search_names(text: str) -> list[str]:
    names = SEARCHES if text == "all" else text.split(",")
    if not set(names) <= set(SEARCHES):
        raise argparse.ArgumentTypeError(f"expected `all`, or some of {','.join(SEARCHES)}")
    return [name for name in SEARCHES if name in names]


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="scripts/mutants",
        description=__doc__,
        epilog="The exit status is 1 if a mutant survives random search, and 2 if one does not "
        "apply or build. The other searches are there to be compared.",
        allow_abbrev=False,
    )
    add = parser.add_argument
    add("patterns", nargs="*", metavar="GLOB",
        help=f"mutants, by name or group (default: all but the groups `{DEEP}` and `{CLAIMS}`)")
    add("--list", action="store_true", help="only list them, and check that they apply")
    add("--pairs", action="store_true",
        help="check that each claim that should hold is refuted by the mutant paired with it")
    add("--sample", type=positive, metavar="N",
        help="plant N mechanical faults instead; a GLOB is then the start of a file's path")
    add("--search", type=search_names, default=["random"], metavar="S,...",
        help=f"some of {', '.join(SEARCHES)}, or all (default: random)")
    add("--seed", type=positive, default=1, metavar="N", help="the first seed (default 1)")
    add("--seeds", type=positive, default=1, metavar="N", help="how many seeds (default 1)")
    add("--inputs", type=positive, default=50000, metavar="N",
        help="for each run of libFuzzer or AFL++ (default 50000)")
    add("--seconds", type=positive, metavar="N",
        help="give each search this much processor time, in place of a number of cases")
    add("--jobs", type=positive, default=len(os.sched_getaffinity(0)), metavar="N",
        help="mutants at once (default: one for each processor)")
    add("--json", action="store_true", help="print every run, as JSON")
    return parser.parse_args()


def select(patterns: list[str]) -> list[Mutant]:
    def matches(mutant: Mutant, pattern: str) -> bool:
        name_matches = any(fnmatch.fnmatchcase(mutant.name, pattern + end) for end in ("", "/*"))
        return name_matches or pattern == mutant.group

    mutants = all_mutants()
    for pattern in patterns:
        if not any(matches(mutant, pattern) for mutant in mutants):
            raise MutantError(f"no mutant matches `{pattern}`; see --list")
    if not patterns:
        return [mutant for mutant in mutants if mutant.group not in (DEEP, CLAIMS)]
    return [mutant for mutant in mutants if any(matches(mutant, p) for p in patterns)]


def check_that_they_apply(mutants: list[Mutant]) -> None:
    complaints = []
    for mutant in mutants:
        try:
            mutant.mutated_source()
        except MutantError as error:
            complaints.append(str(error))
    if complaints:
        raise MutantError("\n".join(["these mutants do not apply:", *complaints]))


def kills(hunts: Iterable[Hunt]) -> list[Hunt]:
    return [hunt for hunt in hunts if hunt.killer]


def medians(killed: list[Hunt]) -> str:
    sizes = [hunt.size for hunt in killed if hunt.size is not None]
    return (
        f"{statistics.median(hunt.seconds for hunt in killed):6.2f} s"
        f" {statistics.median_low(hunt.cases for hunt in killed):9,} cases"
        f"  {f'size {statistics.median_low(sizes)}' if sizes else 'crash':8}"
    )


def print_mutant(mutant: Mutant, by_search: Hunts) -> None:
    print(f"{mutant.name}: {mutant.breaks}")
    for search, hunts in by_search.items():
        killed = kills(hunts)
        verdict = "killed" if len(killed) == len(hunts) else "SURVIVED"
        line = f"  {search:10}  {verdict:8} {len(killed):2}/{len(hunts):<2}"
        if killed:
            line += f" {medians(killed)} {Counter(h.killer for h in killed).most_common(1)[0][0]}"
        print(line, flush=True)


def print_summary(results: list[tuple[Mutant, Hunts]], searches: list[str]) -> None:
    groups = sorted({mutant.group for mutant, _ in results})
    print("\nMutants killed on every seed, and the medians of all kills:")
    for group in groups + ["all"] if len(groups) > 1 else groups:
        members = [hunts for mutant, hunts in results if group in (mutant.group, "all")]
        for search in searches:
            always = sum(len(kills(hunts[search])) == len(hunts[search]) for hunts in members)
            killed = [hunt for hunts in members for hunt in kills(hunts[search])]
            print(f"  {group if search == searches[0] else '':12} {search:10}"
                  f" {always:3} of {len(members):<3} {medians(killed) if killed else ''}".rstrip())


def hunt_all(mutants: list[Mutant], arguments: argparse.Namespace) -> list[tuple[Mutant, Hunts]]:
    hunter = Hunter(arguments.search, arguments.inputs, arguments.jobs, arguments.seconds)
    seeds = range(arguments.seed, arguments.seed + arguments.seeds)

    def hunt_one(mutant: Mutant) -> Hunts:
        with tempfile.TemporaryDirectory(prefix="lamfuzz-mutant-") as scratch:
            return {
                search: [hunter.hunt(mutant, search, seed, Path(scratch)) for seed in seeds]
                for search in arguments.search
            }

    results = []
    pool = ThreadPoolExecutor(arguments.jobs)
    try:
        for mutant, hunts in zip(mutants, pool.map(hunt_one, mutants)):
            results.append((mutant, hunts))
            if not arguments.json:
                print_mutant(mutant, hunts)
    finally:
        pool.shutdown(cancel_futures=True)
    return results


def run(arguments: argparse.Namespace) -> int:
    if arguments.pairs:
        return check_pairs(arguments.seed, arguments.jobs)
    if arguments.sample:
        return run_sample(arguments.sample, arguments.seed, arguments.patterns, arguments.jobs)
    mutants = select(arguments.patterns)
    check_that_they_apply(mutants)
    if arguments.list:
        for mutant in mutants:
            print(f"{mutant.name:42} {mutant.breaks}")
        return 0
    results = hunt_all(mutants, arguments)
    if arguments.json:
        entries = [
            {"name": mutant.name, "group": mutant.group, "file": mutant.path}
            | {"breaks": mutant.breaks}
            | {search: [asdict(hunt) for hunt in runs] for search, runs in hunts.items()}
            for mutant, hunts in results
        ]
        print(json.dumps({"format": 1, "mutants": entries}, indent=1))
    else:
        print_summary(results, arguments.search)
    return int(any(not hunt.killer for _, hunts in results for hunt in hunts.get("random", [])))


if __name__ == "__main__":
    try:
        sys.exit(run(parse_arguments()))
    except (MutantError, OSError) as failure:
        print(f"scripts/mutants: {failure}", file=sys.stderr)
        sys.exit(2)
    except KeyboardInterrupt:
        sys.exit(130)

"""Measures lamfuzz beside its peers. All but `jobs`, which needs two idle cores, take processor time."""

import argparse

from . import commands, corollary, kills, nbe, rules_targets

BENCHMARKS = {"corollary": corollary.report, "kills": kills.report, "nbe": nbe.report,
              "commands": commands.report, "jobs": commands.report_jobs,
              "rules": rules_targets.report}


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME",
                        help=f"any of {', '.join(BENCHMARKS)} (default: all)")
    parser.add_argument("--repeats", type=int, default=5, metavar="N",
                        help="runs of each measurement (default 5)")
    arguments = parser.parse_args()
    for name in set(arguments.names) - set(BENCHMARKS):
        parser.error(f"no benchmark is called `{name}`")
    if arguments.repeats < 1:
        parser.error("--repeats needs 1 or more")
    print(f"Each figure is the median of {arguments.repeats} runs, then the least and the greatest.")
    for name in arguments.names or BENCHMARKS:
        BENCHMARKS[name](arguments.repeats)


main()

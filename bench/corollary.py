"""Corollary 8.9 on one core: decided cases a second, beside QuickCheck and Redex."""

import json
from typing import Iterator

from .measure import LAMFUZZ, PEERS, Repeats, haskell_peer, print_table, run, times

CASES, PEER_CASES, REDEX_CASES, PROFILED_TERMS = 300_000, 100_000, 1_000, 5_000
STEPS = (30, 125, 4000)  # as in peers/Corollary.hs
NURSERIES = ("-A256k", "-A1m", "-A8m", "-A64m")


def own_rate(model: str, seed: int) -> float:
    done = run(LAMFUZZ, "check", f"typed/a2int/{model}", "--jobs", 1, "--cases", CASES,
               "--seed", seed, "--json")
    return float(json.loads(done.output)["properties"][0]["decided"]) / done.seconds


def generate(dialect: str, count: int, *flags: object) -> str:
    return run(LAMFUZZ, "gen", "--lang", dialect, "--type", "int", "--count", count, *flags).output


def own_profile(dialect: str) -> list[float]:
    """The mean size, and the share of terms that take more than each number of steps."""
    terms = generate(dialect, PROFILED_TERMS)
    # A term's size is that of the abstraction around it, less one.
    wrapped = "".join(f"\\unused. {term}\n" for term in terms.splitlines())
    sizes = run(LAMFUZZ, "eval", "--sem", "lazy-op", "--print", "size", stdin=wrapped).output
    evaluate = (LAMFUZZ, "eval", "--sem", f"{dialect}-op", "--no-provers", "--fuel")
    totals = [sum(int(size) - 1 for size in sizes.split())]
    totals += [run(*evaluate, steps, stdin=terms).output.count("<unknown>") for steps in STEPS]
    return [total / PROFILED_TERMS for total in totals]


def quickcheck(dialect: str, seed: int, nursery: str) -> tuple[float, list[float]]:
    done = run(haskell_peer("Corollary"), "rate", dialect, PEER_CASES, seed, "+RTS", nursery)
    seconds, decided, *profile = map(float, done.output.split())
    return decided / seconds, profile


def redex_rate(seed: int) -> float:
    terms = generate("eager", REDEX_CASES, "--seed", seed, "--syntax", "sexp")
    seconds, decided = map(float, run("racket", PEERS / "corollary.rkt", stdin=terms).output.split())
    return decided / seconds


def best_nursery(dialect: str) -> str:
    return max(NURSERIES, key=lambda nursery: quickcheck(dialect, 1, nursery)[0])


def show_profile(profile: list[float]) -> str:
    return f"{profile[0]:.1f}; " + ", ".join(f"{share:.0%}" for share in profile[1:])


def rows(repeats: int) -> Iterator[list[object]]:
    seeds = range(1, repeats + 1)
    for model, dialect in ("eager", "eager"), ("lazy1", "lazy"):
        nursery = best_nursery(dialect)
        rounds = [(own_rate(model, seed), quickcheck(dialect, seed, nursery)) for seed in seeds]
        own = Repeats(rate for rate, _ in rounds)
        peer = Repeats(rate for _, (rate, _) in rounds)
        profile = show_profile(own_profile(dialect))
        yield [model, "lamfuzz", profile, own, ""]
        yield [model, f"QuickCheck, `{nursery}`", show_profile(rounds[0][1][1]), peer,
               times(own.median / peer.median)]
        if dialect == "eager":
            redex = Repeats(redex_rate(seed) for seed in seeds)
            yield [model, "Redex", "lamfuzz's terms", redex, times(own.median / redex.median)]


def report(repeats: int) -> None:
    print_table("Corollary 8.9 on one core",
                ["model", "tool", "mean size; over 30, 125, 4,000 steps", "decided cases a second",
                 "lamfuzz is faster by"], rows(repeats))

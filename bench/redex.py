"""Redex's side of the benchmark `rules`. Its hunts are slow, and are kept in build/peers/redex/."""

import json
import math
import statistics
from dataclasses import dataclass
from typing import Any

from .measure import BUILT_PEERS, PEERS, run

DRIVER = PEERS / "redex.rkt"
KEPT = BUILT_PEERS / "redex"
FOLDERS = {"stlc": "stlc+lists", "stlc-sub": "stlc-subst"}  # the others have their model's name


def ask(*question: object) -> str:
    return run("racket", DRIVER, *question).output


def rates(seeds: int) -> Any:
    """For each seed, the `rate` and mean `size` of typed cases of stlc."""
    return json.loads(ask("rate", seeds))


@dataclass
class Best:
    generator: str
    seeds: int
    seconds: float  # the median; a seed that finds nothing takes for ever


def best(bug: str, seeds: int) -> Best:
    """For a bug with a name like stlc/3."""
    model, number = bug.split("/")
    file = KEPT / f"{model}-{number}_{seeds}.json"
    if not file.exists() or file.stat().st_mtime < DRIVER.stat().st_mtime:
        KEPT.mkdir(parents=True, exist_ok=True)
        text = ask("hunt", f"{FOLDERS.get(model, model)}/{model}-{number}", seeds)
        file.write_text(text, encoding="utf-8")
    answer = json.loads(file.read_text(encoding="utf-8"))
    seconds = [one["seconds"] if one["witness"] else math.inf for one in answer["runs"]]
    return Best(answer["generator"].removesuffix("-mod"), len(seconds), statistics.median(seconds))

"""The Redex and ETNA benchmarks as ported in bench/rules/. A task is a fault with a claim."""

import tempfile
from dataclasses import dataclass, replace
from pathlib import Path

from .faults import ROOT, Fault, faults_in, processor_seconds, run

MODELS = ROOT / "bench" / "rules"
LARGE = ("delim-cont/", "rvm/")  # Redex's two largest models


def redex_tasks() -> list[Fault]:
    """The 40 bugs that the targets are about."""
    return [fault for fault in faults_in(MODELS) if not fault.name.startswith(("etna-", *LARGE))]


def large_tasks() -> list[Fault]:
    return [fault for fault in faults_in(MODELS) if fault.name.startswith(LARGE)]


def etna_tasks() -> list[Fault]:
    return [replace(fault, claim=claim) for fault in faults_in(MODELS)
            if fault.name.startswith("etna-") for claim in ("single", "multi")]


@dataclass
class Target:
    aim: str
    measured: str
    met: bool


@dataclass
class Checked:
    seconds: float  # of the processor
    decided: int
    mean_size: float


def checked(model: Path, *arguments: object) -> Checked:
    """A run of one claim of a clean model, on one core."""
    with tempfile.TemporaryDirectory() as folder:
        began = processor_seconds()
        report = run("check", "--rules", str(model), "--jobs", "1", "--out", folder, *map(str, arguments))
        seconds = processor_seconds() - began
    (claim,) = report["properties"]
    if claim["counterexamples"]:
        raise SystemExit(f"{claim['name']} is refuted without a fault")
    return Checked(seconds, claim["decided"], claim["nodes"] / claim["cases"])

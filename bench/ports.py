"""The tasks of the Redex and ETNA benchmarks, as ported in bench/rules/: a fault and a claim each."""

from dataclasses import replace

from .faults import ROOT, Fault, faults_in

MODELS = ROOT / "bench" / "rules"


def redex_tasks() -> list[Fault]:
    return [fault for fault in faults_in(MODELS) if not fault.name.startswith("etna-")]


def etna_tasks() -> list[Fault]:
    return [replace(fault, claim=claim) for fault in faults_in(MODELS)
            if fault.name.startswith("etna-") for claim in ("single", "multi")]

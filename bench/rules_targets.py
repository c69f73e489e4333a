"""`--rules` on the Redex and ETNA benchmarks, and which of its targets it meets."""

from .measure import print_table
from .rules_bugs import etna_targets, redex_targets, report_large_models
from .rules_costs import growth_target, memory_targets, rate_target


def report(repeats: int) -> None:
    targets = [*redex_targets(), *etna_targets(), rate_target(repeats), growth_target(repeats),
               *memory_targets()]
    report_large_models()
    print_table("Targets", ["target", "measured", "met"],
                ([one.aim, one.measured, "yes" if one.met else "**no**"] for one in targets))

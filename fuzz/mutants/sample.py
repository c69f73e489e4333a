"""Runs the properties against a sample of mechanical mutants, and sorts those that survive."""

import itertools
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from enum import Enum
from pathlib import Path
from typing import Iterator

from .builds import Build
from .catalog import MutantError
from .mechanical import Edit, shuffled_edits
from .searches import has_failed, report_of
from .survey import FUEL, UNKNOWN, Question, Survey, limited

FIRST_CASES = 400
MOST_SECOND_LOOKS = 30  # with more fuel, at terms that only the mutant decides

# The properties that are likeliest to reach a file.
FAMILIES = {
    "semantics/typed/": ("typed",),
    "semantics/lambda/": ("lambda", "nbe"),
    "semantics/pcf/": ("pcf",),
    "semantics/cbv/": ("elementary",),
    "semantics/systemf/": ("systemf",),
    "semantics/element": ("elementary", "systemf"),
    "semantics/range": ("pcf", "elementary", "cross/shared"),
    "semantics/route": ("cross",),
    "": ("cross/shared", "pcf", "systemf", "typed", "nbe"),
}
ANY_SEMANTICS = "cross/settings", "cross/deep"


class Fate(Enum):
    """The survivors' come in rising order of harm."""

    KILLED = "killed"
    EQUIVALENT = "equivalent"
    TRACE = "traces differently"
    LESS_DECIDED = "less often decided"
    UNCONFIRMED = "decides what the clean program cannot"
    WRONG = "wrong"

    @property
    def harm(self) -> int:
        return list(Fate).index(self)


@dataclass
class Finding:
    fate: Fate
    evidence: str = ""


class Sampler:
    def __init__(self, seed: int, jobs: int, folder: Path) -> None:
        self.seed = seed
        self.build = Build("plain", ["lamfuzz"], jobs)
        self.survey = Survey(self.build.folder / "lamfuzz", folder)
        self.claims = self.build.claims()
        self.files_of = {
            name: self.build.files_needed_by(f"{name.replace('-', '_')}_semantics")
            for name in self.survey.dialect_of
        }

    def killer(self, program: Path, claims: list[str], seconds: int, *flags: str) -> str | None:
        """A case that never ends counts: the limit on processor time makes a crash of it."""
        check = ["check", "--fail-fast", "--jobs", "1", "--seed", str(self.seed), *flags]
        try:
            report, _ = report_of(limited(seconds, program, *check, *claims), program.parent)
        except MutantError:
            return "the run itself fails"
        return next((entry["name"] for entry in report["properties"] if has_failed(entry)), None)

    def require_clean_run(self, scratch: Path) -> None:
        """A claim that fails by itself would seem to kill every mutant."""
        program = scratch / "lamfuzz"
        program.symlink_to(self.survey.clean)
        failed = self.killer(program, self.claims, 150, "--cases", str(FIRST_CASES))
        if failed:
            raise MutantError(f"{failed} fails with seed {self.seed} even without a mutant")

    def differences(self, question: Question, program: Path) -> Iterator[Finding]:
        right, given = self.survey.answer(question), question.ask(program)
        if right != given and question.traces:
            yield Finding(Fate.TRACE, " ".join(question.words))
            return
        terms = question.terms.read_text(encoding="utf-8").splitlines()
        second_looks = MOST_SECOND_LOOKS if len(terms) == len(right) else 0
        pairs = itertools.zip_longest(right, given, fillvalue="nothing")
        for index, (wanted, got) in enumerate(pairs):
            if wanted == got:
                continue
            term = terms[index] if len(terms) == len(right) else ""
            if UNKNOWN in wanted and UNKNOWN not in got and second_looks:
                second_looks -= 1
                one = program.parent / "term"
                one.write_text(term, encoding="utf-8")
                wanted = Question(question.words, one).ask(self.survey.clean, 30 * FUEL)[0]
            fate = Fate.UNCONFIRMED if UNKNOWN in wanted else Fate.WRONG
            evidence = f"{' '.join(question.words)} -e '{term}' gives {got}, not {wanted}"
            if wanted != got:
                yield Finding(Fate.LESS_DECIDED if UNKNOWN in got else fate, evidence)

    def compare(self, program: Path, questions: list[Question]) -> Finding:
        worst = Finding(Fate.EQUIVALENT)
        for question in filter(self.survey.answer, dict.fromkeys(questions)):
            for finding in self.differences(question, program):
                worst = max(worst, finding, key=lambda one: one.fate.harm)
                if worst.fate == Fate.WRONG:
                    return worst
        return worst

    def judge(self, edit: Edit) -> Finding | None:
        """None if the mutant does not compile. Only one that may be wrong gets a whole run."""
        families = next(FAMILIES[area] for area in FAMILIES if edit.path.startswith(area))
        likely = [name for name in self.claims if name.startswith(families + ANY_SEMANTICS)]
        with tempfile.TemporaryDirectory(prefix="lamfuzz-mutant-") as scratch:
            try:
                program = self.build.mutate(edit, "lamfuzz", Path(scratch))
            except MutantError:
                return None
            killer = self.killer(program, likely, 15, "--cases", str(FIRST_CASES))
            if killer:
                return Finding(Fate.KILLED, killer)
            users = [name for name, files in self.files_of.items() if edit.path in files]
            questions = self.survey.about_commands(edit.path)
            questions += [question for name in users for question in self.survey.about(name)]
            finding = self.compare(program, questions)
            if finding.fate.harm >= Fate.UNCONFIRMED.harm or not questions:
                likely += [name for name in self.claims
                           if name.startswith(("errata", "cross/routes"))
                           or name.split("/")[-1] in users]
                others = [name for name in self.claims if name not in likely]
                killer = (self.killer(program, likely, 150)
                          or self.killer(program, others, 150, "--cases", str(FIRST_CASES)))
            return Finding(Fate.KILLED, killer) if killer else finding


def run_sample(count: int, seed: int, folders: list[str], jobs: int) -> int:
    """Prints each survivor, and the totals. The status is 1 if one gives a wrong result."""
    edits = shuffled_edits(seed, folders)
    if not edits:
        raise MutantError(f"no file that is mutated starts with {' or '.join(folders)}")
    fates: Counter[Fate] = Counter()
    with tempfile.TemporaryDirectory(prefix="lamfuzz-survey-") as folder:
        sampler = Sampler(seed, jobs, Path(folder))
        sampler.require_clean_run(Path(folder))
        pool = ThreadPoolExecutor(jobs)
        try:
            judged = zip(edits, pool.map(sampler.judge, edits))
            compiled = ((edit, finding) for edit, finding in judged if finding)
            for edit, finding in itertools.islice(compiled, count):
                fates[finding.fate] += 1
                if finding.fate != Fate.KILLED:
                    print(f"{edit.name}: {edit.breaks}: {finding.fate.value}", flush=True)
                    print(f"  {finding.evidence}\n" * bool(finding.evidence), end="")
        finally:
            pool.shutdown(cancel_futures=True)
    print(f"\nOf {sum(fates.values())} mutants, from {len(edits):,} edits:")
    for fate in Fate:
        print(f"{fates[fate]:6} {fate.value}")
    return int(fates[Fate.WRONG] > 0)

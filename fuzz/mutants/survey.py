"""What a program answers to many questions, by which a mutant is compared with the clean one."""

import json
import re
import subprocess
import threading
from dataclasses import dataclass
from pathlib import Path

from .catalog import ROOT

SEED, FUEL = "9001", 5000
UNKNOWN, REJECTED = "<unknown>", "<rejected>"

ELEMENTS = ["0", "{}", "{0 -> 0}", "{1 -> 2, 2 -> -1}", "{{} -> {}}", "{0 -> {1 -> 1}}"]
ELEMENTS += ["let t = {0 -> 1, 0 -> 0} in {t -> 1}"]
ELEMENTS += ["thunk(none)", "thunk({})", "thunk({1 -> 1})", "wrong"]


@dataclass(frozen=True)
class Dialect:
    extension: str
    drawn_by: str  # properties, whose cases are among the terms
    # A long way to {term}. With {n}, it ends only if the term gives n: a trap for the provers.
    detour: str


CHAPTER = (r"(rec w. \k. if k then (if ({term}) - ({n}) then 7 else (rec o. \u. o u) 0)"
           " else w (k - 1)) 30")
DIALECTS = {
    "eager": Dialect("hofl", "typed/*/eager*", CHAPTER),
    "lazy": Dialect("hofl", "typed/*/lazy[-1]*", CHAPTER),
    "pcf": Dialect("pcf", "pcf", r"fix (\w. \k. if k = 0 then (if ({term}) = ({n}) then 7"
                   r" else fix (\o. o)) else w (k - 1)) 30"),
    "cbv": Dialect("cbv", "elementary", r"(\w. w w 30) (\w. \k. if k then w w (k - 1) else"
                   r" if ({term}) - ({n}) then (\o. o o) (\o. o o) else 7)"),
    "systemf": Dialect("sysf", "systemf", "1 + " * 60 + "({term})"),
    "lambda": Dialect("lam", "lambda/[a-d]*", r"(\t. t t t) (\f. \x. f (f x)) (\i. i) ({term})"),
}


def limited(seconds: int, program: Path, *words: str) -> list[str | Path]:
    """The seconds are of processor time, so that load changes nothing."""
    return ["prlimit", f"--cpu={seconds}", "--core=0", "--", program, *words, "--memory", "512"]


def rows_of_diff(text: str) -> list[str]:
    """For each term, whether its rows disagree, and then a line for each semantics."""
    lines = []
    for part in text.split("\n\n"):
        rows, heading = [], ""
        for line in part.splitlines():
            words = line.split()
            if not line.startswith(" "):
                heading = line.partition(":")[0]
            elif heading == "does not apply":
                rows.append(f"{words[0]} {UNKNOWN}")
            else:
                rows.append(f"{' '.join(words)} ({heading})")
        lines += ["DISAGREE" if "DISAGREE" in part else "agree", *sorted(rows)]
    return lines


@dataclass(frozen=True)
class Question:
    words: tuple[str, ...]  # a command and its flags
    terms: Path  # one a line
    traces: bool = False

    def ask(self, program: Path, fuel: int = FUEL) -> list[str]:
        """From `eval` without a trace, `member` and `optimize`, a line for each term."""
        command = limited(10, program, *self.words, "--fuel", str(fuel), str(self.terms))
        done = subprocess.run(command, capture_output=True, errors="replace", check=False)
        if self.words[0] == "diff":
            return rows_of_diff(done.stdout)
        lines = done.stdout.splitlines()
        for number in re.findall(r"^\S+:(\d+):\d+: error", done.stderr, re.MULTILINE):
            lines.insert(int(number) - 1, REJECTED)
        return lines


class Survey:
    """The terms, and the clean program's answers. Each is made when it is first needed."""

    def __init__(self, clean: Path, folder: Path) -> None:
        self.clean, self.folder = clean, folder
        self.answers: dict[Question, list[str]] = {}
        self.lock = threading.Lock()
        rows = map(str.split, self.output("list", "semantics"))
        self.dialect_of = {row[0]: row[1] for row in rows}

    def output(self, *words: str) -> list[str]:
        done = subprocess.run([self.clean, *words], capture_output=True, text=True, check=False)
        return done.stdout.splitlines()

    def answer(self, question: Question) -> list[str]:
        """No lines, if a flag does not apply to the semantics."""
        if question not in self.answers:
            self.answers[question] = question.ask(self.clean)
        return self.answers[question]

    def drawn(self, dialect: str) -> list[str]:
        """They need not be well typed, or closed."""
        out = self.folder / f"{dialect}-cases"
        self.output("check", DIALECTS[dialect].drawn_by, "--seed", SEED, "--cases", "30",
                    "--jobs", "1", "--observations", "--out", str(out))
        cases = (out / "observations.jsonl").read_text(encoding="utf-8").splitlines()
        return [term for case in cases for term in json.loads(case)["representation"].splitlines()]

    def written(self, dialect: str) -> list[str]:
        files = sorted(ROOT.glob(f"corpus/*/*.{DIALECTS[dialect].extension}"))
        lines = [line for file in files for line in file.read_text(encoding="utf-8").splitlines()]
        vectors = (ROOT / "tests/vectors/outcomes.tsv").read_text(encoding="utf-8").splitlines()
        rows = [row.split("\t") for row in vectors]
        lines += [row[1] for row in rows if self.dialect_of.get(row[0].split(",")[0]) == dialect]
        whole = (line for line in lines if line[:1].strip() and line.count("(") == line.count(")"))
        return [f"({line})" for line in whole if "--" not in line]

    def with_detours(self, dialect: str, file: Path) -> list[str]:
        semantics = next(name for name, its in self.dialect_of.items() if its == dialect)
        terms = file.read_text(encoding="utf-8").splitlines()
        answers = Question(("eval", "--sem", semantics), file).ask(self.clean)
        return terms + [
            DIALECTS[dialect].detour.format(term=term, n=answer)
            for term, answer in zip(terms, answers)
            if re.fullmatch(r"-?\d+", answer) or dialect == "lambda" and len(term) < 50
        ]

    def terms(self, dialect: str, size: int, count: int, enriched: bool = False) -> Path:
        file = self.folder / f"{dialect}-{size}-{count}"

        def save(terms: list[str]) -> None:
            file.write_text("".join(f"{t}\n" for t in dict.fromkeys(terms)), encoding="utf-8")

        with self.lock:
            if not file.exists():
                terms = self.output("gen", "--lang", dialect, "--seed", SEED, "--vary-mix",
                                    "--size", str(size), "--count", str(count))
                save(terms + self.written(dialect) + self.drawn(dialect) if enriched else terms)
                if enriched:
                    save(self.with_detours(dialect, file))
        return file

    def many_terms(self, dialect: str) -> Path:
        return self.terms(dialect, 50, 400, enriched=True)

    def about(self, semantics: str) -> list[Question]:
        dialect, evaluate = self.dialect_of[semantics], ("eval", "--sem", semantics)
        few, small = self.terms(dialect, 25, 60), self.terms(dialect, 7, 300)
        questions = [Question(evaluate, self.many_terms(dialect))]
        for flags in ("--print", "size"), ("--depth", "2"), ("--approximant", "2"):
            questions.append(Question(evaluate + flags, few))
        for element in ELEMENTS:
            questions.append(Question(("member", "--sem", semantics, "--element", element), small))
        return questions + [Question((*evaluate, how), few, True) for how in ("--trace", "--tree")]

    def about_commands(self, path: str) -> list[Question]:
        """For a file that a command uses itself, and not through a semantics."""
        if path == "semantics/route.c":
            return [Question(("diff", "--lang", one), self.terms(one, 20, 100)) for one in DIALECTS]
        if path == "semantics/cbv/optimize.c":
            return [Question(("optimize",), self.many_terms("cbv"))]
        if path.startswith("syntax/") or path.count("/") == 1:
            checked = "eager-op", "lazy1-den", "f-op"
            return [question for semantics in checked for question in self.about(semantics)]
        return []

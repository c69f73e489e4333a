"""Mutants that nobody chose: every small edit of a few kinds, in an order that a seed gives."""

import random
import re
from dataclasses import dataclass
from typing import Iterator

from .catalog import ROOT

SOURCES = ["semantics/**/*.c", "syntax/integer.c", "syntax/subst.c"]
SOURCES += ["syntax/type.c", "syntax/infer.c", "syntax/check.c", "syntax/check_systemf.c"]

TOKEN = re.compile(
    r'''^\#(?:\\\n|[^\n])*|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|/\*.*?\*/|\w+|'''
    r"->|\+\+|--|&&|\|\||<<|>>|[-+*/|&<>=!]=|\S",
    re.DOTALL | re.MULTILINE,
)

# The layout puts blanks around a binary operator, and around no other.
BINARY = {
    "+": ["-"], "-": ["+"], "*": ["+"], "/": ["*"], "%": ["/"], "<<": [">>"], ">>": ["<<"],
    "<": ["<=", ">"], "<=": ["<", ">="], ">": [">=", "<"], ">=": [">", "<="],
    "==": ["!="], "!=": ["=="], "&&": ["||"], "||": ["&&"], "&": ["|"], "|": ["&"],
    "+=": ["-="], "-=": ["+="], "*=": ["+="], "|=": ["&="], "&=": ["|="],
}
UNARY = {"!": [""], "-": [""], "++": ["--"], "--": ["++"]}
TRUTHS = {"true": "false", "false": "true"}
KEYWORDS = {"return", "if", "for", "while", "do", "switch", "case", "default", "else"}


@dataclass(frozen=True)
class Edit:
    kind: str  # operator, constant, condition or statement
    path: str
    start: int
    end: int
    new: str

    def original_source(self) -> str:
        return (ROOT / self.path).read_text(encoding="utf-8")

    def mutated_source(self) -> str:
        text = self.original_source()
        return f"{text[:self.start]} {self.new} {text[self.end:]}"

    @property
    def name(self) -> str:
        before = self.original_source()[: self.start].split("\n")
        return f"{self.path}:{len(before)}:{len(before[-1]) + 1}"

    @property
    def breaks(self) -> str:
        old = " ".join(self.original_source()[self.start : self.end].split())
        return f"`{old}` becomes `{self.new}`" if self.new else f"`{old}` is dropped"


def closing(words: list[str], at: int) -> int:
    """The index of the bracket that matches the one at `at`."""
    depth = 0
    for index in range(at, len(words)):
        depth += (words[index] in "([{") - (words[index] in ")]}")
        if depth == 0:
            return index
    return len(words) - 1


def function_bodies(words: list[str]) -> Iterator[range]:
    at = 0
    while at < len(words):
        end = closing(words, at)
        if words[at] == "{" and words[at - 1] == ")":
            yield range(at + 1, end)
        at = end + 1


def statement_end(words: list[str], at: int) -> int | None:
    """The `;` of the call, assignment, `break` or `continue` that starts here, if one does."""
    first, second = words[at], words[at + 1]
    declares = second == "*" or second.isidentifier() and first.isidentifier()
    if first in KEYWORDS or declares or not (first.isidentifier() or first == "*"):
        return None
    while words[at] not in ";},":
        at = closing(words, at) + 1
    return at if words[at] == ";" else None


def edits_of(path: str, text: str) -> Iterator[Edit]:
    found = [token for token in TOKEN.finditer(text) if not token[0].startswith(("/*", "#"))]
    words = [token[0] for token in found]

    def edit(kind: str, first: int, last: int, new: str) -> Edit:
        return Edit(kind, path, found[first].start(), found[last].end(), new)

    for body in function_bodies(words):
        header_end = 0  # of the latest `if (…)`, `for (…)` or `while (…)`
        for at in body:
            word, token = words[at], found[at]
            binary = text[token.start() - 1].isspace() and text[token.end()].isspace()
            for new in (BINARY if binary else UNARY).get(word, []):
                yield edit("operator", at, at, new)
            if word in TRUTHS:
                yield edit("constant", at, at, TRUTHS[word])
            if word.isdecimal():
                for step in (1, -1) if int(word) else (1,):
                    yield edit("constant", at, at, str(int(word) + step))
            if word in ("if", "for", "while"):
                header_end = closing(words, at + 1)
            if word == "if":
                for truth in TRUTHS:
                    yield edit("condition", at + 2, header_end - 1, truth)
            starts = at == header_end + 1 or words[at - 1] in (";", "{", "}", "else")
            end = statement_end(words, at) if starts and at > header_end else None
            if end:
                yield edit("statement", at, end - 1, "")


def shuffled_edits(seed: int, folders: list[str]) -> list[Edit]:
    """Those in files whose paths start with one of `folders`, or all."""
    paths = sorted(str(file.relative_to(ROOT)) for glob in SOURCES for file in ROOT.glob(glob))
    edits = [
        edit
        for path in paths
        if path.startswith(tuple(folders or [""]))
        for edit in edits_of(path, (ROOT / path).read_text(encoding="utf-8"))
    ]
    random.Random(seed).shuffle(edits)
    return edits

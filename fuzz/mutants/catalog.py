"""The mutants, as written in the *.mutants files beside this one.

properties FAMILY...  the families to run against the mutants below
file PATH             the C file that they edit
NAME: text            starts a mutant, and says what it breaks
- code                what to take out, which must be in the file once; several lines are joined
+ code                what to put in its place, if anything
after code            a unique landmark, if the `-` code is not unique; the next occurrence is taken

Code is matched token by token, so blanks and comments do not matter.
"""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Protocol

FOLDER = Path(__file__).resolve().parent
ROOT = FOLDER.parent.parent

# Strings come before comments, so that "/*" in one starts no comment.
C_TOKEN = re.compile(r'''"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|/\*.*?\*/|\w+|[^\s\\]''', re.DOTALL)


class MutantError(Exception):
    """A mutant that cannot be read, applied or built."""


def tokens(text: str) -> list[re.Match[str]]:
    return [token for token in C_TOKEN.finditer(text) if not token[0].startswith("/*")]


def occurrences(source: list[re.Match[str]], snippet: str) -> list[tuple[int, int]]:
    """Where the snippet stands in the source, blanks and comments aside."""
    words = [token[0] for token in source]
    wanted = [token[0] for token in tokens(snippet)]
    return [
        (source[at].start(), source[at + len(wanted) - 1].end())
        for at in range(len(words))
        if wanted and words[at : at + len(wanted)] == wanted
    ]


class Fault(Protocol):
    """What a build needs to know of a mutant, listed or mechanical."""

    @property
    def path(self) -> str: ...

    def mutated_source(self) -> str: ...


@dataclass
class Mutant:
    name: str
    breaks: str
    group: str  # the stem of its file
    families: list[str]  # of the properties that are run against it
    path: str
    after: str = ""
    old: str = ""
    new: str = ""

    def mutated_source(self, root: Path = ROOT) -> str:
        try:
            text = (root / self.path).read_text(encoding="utf-8")
        except OSError as error:
            raise MutantError(f"{self.name}: cannot read {self.path}: {error.strerror}") from None
        source = tokens(text)
        landmark = self.after or self.old
        marks = occurrences(source, landmark)
        if len(marks) != 1:
            raise MutantError(
                f"{self.name}: expected `{landmark.strip()}` once in {self.path}, "
                f"but it is there {len(marks)} times"
            )
        for start, end in occurrences(source, self.old):
            if start >= marks[0][0]:
                return f"{text[:start]} {self.new} {text[end:]}"
        raise MutantError(f"{self.name}: expected `{self.old.strip()}` after `{landmark.strip()}`")


def read_mutants(file: Path) -> list[Mutant]:
    mutants: list[Mutant] = []
    families: list[str] = []
    path = ""
    for number, line in enumerate(file.read_text(encoding="utf-8").splitlines(), start=1):
        head, _, rest = line.strip().partition(" ")
        if not head or head == "#":
            continue
        if head == "properties":
            families = rest.split()
        elif head == "file":
            path = rest
        elif head.endswith(":") and families and path:
            mutants.append(Mutant(head[:-1], rest, file.stem, families, path))
        elif head == "after" and mutants:
            mutants[-1].after += rest + " "
        elif head == "-" and mutants:
            mutants[-1].old += rest + " "
        elif head == "+" and mutants:
            mutants[-1].new += rest + " "
        else:
            raise MutantError(
                f"{file}:{number}: expected `properties`, `file`, and then `NAME:` with its edit"
            )
    return mutants


def all_mutants() -> list[Mutant]:
    mutants = [mutant for file in sorted(FOLDER.glob("*.mutants")) for mutant in read_mutants(file)]
    names = [mutant.name for mutant in mutants]
    for name in names:
        if names.count(name) > 1:
            raise MutantError(f"two mutants are called {name}")
    return mutants

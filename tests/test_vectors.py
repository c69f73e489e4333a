"""Every row of vectors/outcomes.tsv, through the command line."""

import re
import unittest
from collections import defaultdict

from support import ROOT, CliTest


def rows_by_semantics():
    rows = defaultdict(list)
    for line in (ROOT / "tests/vectors/outcomes.tsv").read_text("utf-8").splitlines():
        if line and not line.startswith("#"):
            names, term, outcome = line.split("\t")
            for name in names.split(","):
                rows[name].append((term, outcome))
    return rows


def nameless(line):
    """The tokens of a printed term, without annotations, and with a bound name as the depth of its
    binder. A scope ends with the parenthesis or the component that it began in."""
    tokens, scope, enclosing = [], [], []
    for token in re.findall(r"(?:\\|rec )[\w']+|[\w']+|\S", re.sub(r":[^.]*", "", line)):
        if token.startswith(("\\", "rec ")):
            token, name = re.match(r"(\\|rec )(.*)", token).groups()
            scope = [name, *scope]
        elif token == "(":
            enclosing.append(scope)
        elif token in (",", ")"):
            scope = enclosing[-1] if token == "," else enclosing.pop()
        tokens.append(scope.index(token) if token in scope else token)
    return tokens


class Vectors(CliTest):
    def test_each_semantics_gives_the_outcomes_of_its_rows(self):
        for name, rows in rows_by_semantics().items():
            with self.subTest(name):
                terms = "".join(f"{term}\n" for term, _ in rows)
                lines = self.lamfuzz("eval", "--sem", name, "-", input=terms).stdout.splitlines()
                self.assertEqual(len(lines), len(rows))
                wrong = [f"{term} gives {line}, not {outcome}"
                         for (term, outcome), line in zip(rows, lines)
                         if nameless(line) != nameless(outcome)]
                self.assertFalse(wrong, "\n".join(wrong))

    def test_outcomes_are_compared_up_to_bound_names_only(self):
        self.assertEqual(nameless(r"(\x:int. x) x"), nameless(r"(\y. y) x"))
        self.assertNotEqual(nameless(r"\y'. y"), nameless(r"\y. y"))
        self.assertNotEqual(nameless(r"\x. \y. x"), nameless(r"\x. \x. x"))


if __name__ == "__main__":
    unittest.main()

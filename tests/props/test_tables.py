"""`tables` against the chapter, and `check` against every source."""

import json
import unittest

from support import CliTest

CHAPTER = {
    "4": (["a1", "a1int", "a2", "a2int"], {"eager": "yyyy", "lazy1": "yyyy", "lazy2": "nyyy"}),
    "5": (["alpha", "beta", "eta"], {"eager": "nnn", "lazy": "nyn"}),
    "6": (["alpha", "beta", "eta", "int", "adequacy", "half", "full"],
          {"eager": "ynnyyyn", "lazy1": "yynyyyn", "lazy2": "yyyynnn"}),
    "8.9": (["iff"], {"eager": "y", "lazy1": "y", "lazy2": "y"}),
}


class Tables(CliTest):
    def test_all_42_cells_agree_with_the_chapter_and_have_their_evidence(self):
        expected = {(table, row, column): "yes" if letter == "y" else "no"
                    for table, (columns, rows) in CHAPTER.items()
                    for row, letters in rows.items() for column, letter in zip(columns, letters)}
        self.assertEqual(len(expected), 42)
        cells = json.loads(self.lamfuzz("tables", "--seed", 20261221, "--json").stdout)["cells"]
        self.assertEqual({(c["table"], c["row"], c["column"]): c["verdict"] for c in cells}, expected)
        for cell in cells:
            with self.subTest(cell=cell):
                if cell["verdict"] == "yes":
                    self.assertGreaterEqual(cell["decided"], 10000)
                else:
                    self.assertEqual(len(cell["witness"]), 1 if self.is_about_a1(cell) else 2)
                    self.check_witness(cell)

    @staticmethod
    def is_about_a1(cell):
        return cell["column"] in ("a1", "adequacy")

    def outcomes(self, semantics, terms):
        return self.lamfuzz("eval", "--sem", semantics, input="\n".join(terms)).stdout.splitlines()

    def check_witness(self, cell):
        witness, model = cell["witness"], cell["row"] + "-den"
        evaluator = cell["row"].rstrip("12") + "-op"
        if cell["table"] == "5":
            self.assertEqual(len(set(self.outcomes(evaluator, witness))), 2)
        elif self.is_about_a1(cell):
            self.assertEqual(self.outcomes(evaluator, witness), ["<diverges>"])
            self.assertNotEqual(self.outcomes(model, witness), ["<diverges>"])
        elif cell["column"] == "half":
            self.lamfuzz("equiv", "--sem", model, "--cases", 500, *witness)
            self.lamfuzz("equiv", "--sem", evaluator, *witness, status=1)
        else:
            self.lamfuzz("equiv", "--sem", model, "--cases", 1000000, *witness, status=1)
            if cell["column"] == "full":
                self.lamfuzz("equiv", "--sem", evaluator, "--cases", 500, *witness)

    def test_every_property_gets_the_verdict_that_its_source_states(self):
        properties = json.loads(self.lamfuzz("check", "--seed", 7, "--json").stdout)["properties"]
        for result in properties:
            wanted = {"holds": "held", "fails": "refuted"}[result["expected"]]
            self.assertEqual(result["verdict"], wanted, result["name"])
        typed = [result for result in properties if result["name"].startswith("typed/")]
        self.assertLess(sum(result["undecided"] for result in typed),
                        0.02 * sum(result["cases"] for result in typed))

    def test_too_little_fuel_is_inconclusive_and_never_a_verdict(self):
        done = self.lamfuzz("check", "typed/a2int/*", "--fuel", 2, "--cases", 300, "--json", status=3)
        self.assertEqual({p["verdict"] for p in json.loads(done.stdout)["properties"]},
                         {"inconclusive"})


if __name__ == "__main__":
    unittest.main()

"""`tables` in every format."""

import re
import unittest

from probing import Page, ProbeTest, essence

FEW = "tables", "--cases", 300, "--jobs", 1
TABLE_6 = ["alpha", "beta", "eta", "int", "adequacy", "half", "full"]


class Tables(ProbeTest):
    def in_reading_order(self, cells):
        """The chapter turns Table 4 on its side."""
        order = ["a1", "a1int", "a2", "a2int"]
        return (sorted((cell for cell in cells if cell["table"] == "4"),
                       key=lambda cell: order.index(cell["column"]))
                + [cell for cell in cells if cell["table"] != "4"])

    def test_every_format_shows_each_cell_in_its_place_and_with_its_evidence(self):
        printed = self.lamfuzz(*FEW, "--latex", status=None).stdout
        cells = self.in_reading_order(self.report()["cells"])
        verdicts = [cell["verdict"] for cell in cells]
        self.assertEqual(len(cells), 42)
        self.assertLessEqual({"yes", "no"}, set(verdicts))
        self.assertEqual([cell["column"] for cell in cells if cell["table"] == "6"], TABLE_6 * 3)
        for text, pattern in [(printed, r"  (yes|no|inconclusive)(?=  |$)"),
                              (self.text("summary.md"), r"\| (?:❌ )?\**(yes|no|inconclusive)\** "),
                              (self.text("tables.tex"), r"& (yes|no|inconclusive) ")]:
            self.assertEqual(re.findall(pattern, text, re.M)[:42], verdicts)

        page = Page(self.text("report.html"))
        links = [one for one in page.elements if one.get("class", "").startswith("cell ")]
        self.assertEqual([link["text"] for link in links], verdicts)
        for cell, link in zip(cells, links):
            evidence = page.by_id()[link["href"][1:]]["text"]
            self.assertEqual(bool(cell["witness"]), cell["verdict"] == "no")
            # test_teaching.py checks the long ones, whose parts are named.
            short = [term for term in cell["witness"] if len(term) <= 80]
            for part in short if cell["witness"] else cell["properties"]:
                self.assertIn(part, evidence)
            if cell["witness"]:
                explanation = printed.partition(f"{link['title']}: no\n")[2].partition("\n\n")[0]
                for part in *short, " gives ":
                    self.assertIn(part, explanation)

    def test_merged_shards_give_the_cells_of_one_run(self):
        whole = self.lamfuzz(*FEW, "--out", "whole", status=None)
        for k in 1, 2, 3:
            self.lamfuzz(*FEW, "--shard", f"{k}/3", "--out", k)
        merged = self.lamfuzz("merge", 1, 2, 3, status=whole.returncode)
        self.assertEqual(essence(self.report()), essence(self.report("whole")))
        self.assertEqual(merged.stdout.splitlines()[:-1], whole.stdout.splitlines()[:-1])

    def test_too_few_cases_give_no_yes(self):
        done = self.lamfuzz("tables", "--cases", 3, status=3)
        self.assertNotIn("yes", {cell["verdict"] for cell in self.report()["cells"]})
        self.assertNotIn("agree with the chapter", done.stdout)

    def test_a_cell_that_disagrees_with_the_chapter_is_named(self):
        done = self.probe(*FEW, env={"PROBE_LAZY_IS_EAGER": "1"}, status=1)
        self.assertIn("Table 5, Lazy, β-rule: the evidence says no", done.stdout)
        self.assertIn("| Lazy | **no** | ❌ **no** | **no** |", self.text("summary.md"))
        self.assertIn("no unlike the chapter", Page(self.text("report.html")).texts("td"))


if __name__ == "__main__":
    unittest.main()

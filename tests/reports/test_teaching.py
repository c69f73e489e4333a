"""A report says why, in words, tables and pictures."""

import os
import pty
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from probing import Page, ProbeTest
from support import LAMFUZZ, ROOT

FAULTY = Path(LAMFUZZ).parent / "tests" / "faulty"
CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
PARALLEL_OR = [["⊥", "0", "⊥"], ["0", "0", "0"], ["⊥", "0", "1"]]

# What must be said of each "no" of Tables 5 and 6.
REASONS = {
    "Table 5, Eager, α-rule": "as they are written, bound names included",
    "Table 5, Eager, β-rule": "evaluates its argument",
    "Table 5, Eager, η-rule": "as they are written",
    "Table 5, Lazy, α-rule": "as they are written, bound names included",
    "Table 5, Lazy, η-rule": "as they are written",
    "Table 6, Eager, β-rule": "never ends, so neither does the call",
    "Table 6, Eager, η-rule": "is a function at once",
    "Table 6, Eager, full abstraction": "parallel-or",
    "Table 6, Lazy1, η-rule": "is a function at once",
    "Table 6, Lazy1, full abstraction": "parallel-or",
    "Table 6, Lazy2, adequacy": r"⊥ is the function `\x. ⊥`",
    "Table 6, Lazy2, half abstraction": "Lazy2 gives both one denotation",
    "Table 6, Lazy2, full abstraction": "parallel-or",
}


def flat(text):
    return " ".join(text.split())


def without_brackets(term):
    return re.sub(r"[()\s]", "", term)


class Tables(ProbeTest):
    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory()
        cls.addClassCleanup(folder.cleanup)
        cls.out = Path(folder.name)
        cls.printed = subprocess.run([LAMFUZZ, "tables", "--cases", "200", "--out", cls.out],
                                     capture_output=True, encoding="utf-8", check=True).stdout
        cls.html = (cls.out / "report.html").read_text("utf-8")

    def block(self, cell):
        return self.printed.partition(f"{cell}: no\n")[2].partition("\n\n")[0]

    def card(self, cell):
        page = Page(self.html)
        [link] = [one for one in page.elements if one.get("title") == cell]
        return page.by_id()[link["href"][1:]]["text"]

    def test_each_no_has_its_reason_in_the_terminal_and_on_the_page(self):
        self.assertEqual(set(re.findall(r"^(Table [56].*): no$", self.printed, re.M)), set(REASONS))
        for cell, reason in REASONS.items():
            with self.subTest(cell):
                self.assertIn(reason, flat(self.block(cell)).partition("why: ")[2])
                self.assertIn(reason.replace("`", ""), self.card(cell))

    def test_a_reason_quotes_the_witness_that_was_found(self):
        for seed in 2, 3:
            done = self.lamfuzz("check", "typed/a1/lazy2", "typed/eta/lazy1", "typed/*/eager-op",
                                "--cases", 200, "--seed", seed, "--out", seed)
            reasons = flat(done.stdout).split("why: ")[1:]
            self.assertEqual(len(reasons), 5)
            for name in "typed/a1/lazy2", "typed/eta/lazy1":
                term = self.result(name, str(seed))["counterexamples"][0]["terms"][-1]
                self.assertIn(f"`{term}`", " ".join(reasons))

    def test_the_witnesses_fit_in_100_columns(self):
        self.assertEqual([line for line in self.printed.splitlines()[20:] if len(line) > 100], [])

    def test_named_parts_stand_for_the_witness(self):
        for model, cell in ("eager", "Eager"), ("lazy1", "Lazy1"):
            block = self.block(f"Table 6, {cell}, full abstraction")
            listing = re.search(r"witness.*:\n((?:    .*\n)+)", block)[1]
            terms, _, definitions = listing.partition("where ")
            self.assertEqual(listing.count("rec "), 1)
            self.assertTrue(definitions.startswith("Ω = "))
            for name, part in re.findall(r"(\w+) = (.*)", definitions):
                terms = terms.replace(name, part)
            [found] = self.result(f"typed/full-abstraction/{model}", self.out)["counterexamples"]
            self.assertEqual(without_brackets(terms), without_brackets("".join(found["terms"])))

    def test_the_separating_element_is_a_truth_table(self):
        for row in "Eager", "Lazy1", "Lazy2":
            rows = re.findall(r"x = . +(.*)", self.block(f"Table 6, {row}, full abstraction"))
            self.assertEqual([row.split() for row in rows], PARALLEL_OR)
        tables = Page(self.html).texts("table", class_="truth")
        self.assertEqual([re.findall(r"x = .(...)", table) for table in tables],
                         [["".join(row) for row in PARALLEL_OR]] * 3)

    def test_the_legend_is_in_every_format(self):
        legends = [self.printed.partition("Legend\n")[2].partition("\n\n")[0],
                   self.text("summary.md", self.out).partition("## Legend")[2].partition("##")[0],
                   *Page(self.html).texts("dl")]
        self.assertEqual(len(legends), 3)
        for legend in legends:
            for sign in "t↓", "t⇓", "⌊n⌋", "Lazy1", "Lazy2", "takes then when t is 0":
                self.assertIn(sign, legend.replace("`", ""))

    def test_a_big_step_derivation_is_drawn(self):
        trees = Page(self.html).texts("div", class_="derivation")
        self.assertTrue(any("0 + 0  ->  0" in tree for tree in trees), trees)

    @unittest.skipUnless(CHROMIUM, "Chromium is not installed")
    def test_chromium_lays_the_page_out(self):
        # The page allows no script, so a copy without that policy does the measuring.
        measure = """<script>
        const box = one => one.getBoundingClientRect(), all = s => [...document.querySelectorAll(s)];
        const trees = all(".inference").filter(one => one.firstChild.children.length > 0);
        document.title = JSON.stringify([
          document.documentElement.scrollWidth <= innerWidth,
          all(".why, .truth, .legend").every(one => box(one).height > 0 && box(one).right <= innerWidth),
          trees.length > 0 && trees.every(one => box(one.firstChild).bottom <= box(one.lastChild).top)]);
        </script>"""
        page = self.dir / "measured.html"
        page.write_text(re.sub("<meta http-equiv.*", "", self.html) + measure, "utf-8")
        done = subprocess.run(
            [CHROMIUM, "--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
             "--disable-background-networking", "--disable-component-update", "--disable-sync",
             *["--no-sandbox"] * (os.geteuid() == 0), f"--user-data-dir={self.dir / 'profile'}",
             "--window-size=600,800", "--dump-dom", page.as_uri()],
            capture_output=True, encoding="utf-8", timeout=300, check=False)
        self.assertEqual(re.findall("<title>(.*)</title>", done.stdout), ["[true,true,true]"],
                         done.stderr[-2000:])


class Findings(ProbeTest):
    def finding(self, semantics, *program):
        done = self.lamfuzz("test", "--sem", semantics, "--fail-fast", "--jobs", 1, "--", *program,
                            status=1)
        return done.stdout, self.report()["properties"][0]["counterexamples"][0]

    def test_a_finding_is_headed_by_the_fault_and_shows_the_steps(self):
        printed, found = self.finding("eager-op", FAULTY, "eager", "outer-binding-wins")
        reference, program = found["observations"]
        fault = (f"The program gives `{program['outcome']}` for `{found['terms'][0]}`, "
                 f"where eager-op gives `{reference['outcome']}`.")
        self.assertIn(f"{fault}\ntest/eager-op: refuted\n", printed)
        self.assertIn(f"the steps of eager-op:\n       {found['terms'][0]}\n    -> ", printed)
        self.assertTrue(reference["trace"].endswith(f"-> {reference['outcome']}\n"))
        self.assertEqual(Page(self.text("report.html")).texts("h1"), [fault.replace("`", "")])
        self.assertIn("**The program gives", self.text("summary.md"))
        self.assertIn("1 property is not as expected.", printed)

    def test_a_model_borrows_the_steps_of_a_semantics_that_agrees(self):
        printed, _ = self.finding("eager-den", FAULTY, "eager", "outer-binding-wins")
        self.assertIn("the steps of eager-den:\n    (as eager-op takes them)\n", printed)

    def test_a_users_derivation_is_drawn_on_the_page(self):
        rules = (ROOT / "examples/rules/stlc.rules").read_text("utf-8")
        (self.dir / "bad.rules").write_text(rules.replace("G |- e2 : T1", "G |- e2 : int"), "utf-8")
        self.lamfuzz("check", "--rules", "bad.rules", "*/preservation", status=1)
        page = Page(self.text("report.html"))
        typing, step = page.texts("div", class_="derivation")
        self.assertIn("appempty |- ", typing)
        self.assertIn(" --> ", step)


class Folding(ProbeTest):
    FAMILIES = "check", "typed/a[12]*", "typed/alpha", "typed/beta", "errata/church-exp"

    def on_terminal(self, *arguments):
        ours, theirs = pty.openpty()
        with subprocess.Popen([LAMFUZZ, *arguments], stdout=theirs, stderr=subprocess.DEVNULL,
                              cwd=self.dir, env={**os.environ, "TERM": "xterm", "NO_COLOR": "1"}):
            os.close(theirs)
            shown = b""
            with open(ours, "rb", buffering=0) as screen:
                try:
                    while chunk := screen.read(4096):
                        shown += chunk
                except OSError:  # how Linux says that the other end has closed
                    pass
        return shown.decode()

    def test_a_passing_check_is_folded_on_a_terminal_only(self):
        shown = self.on_terminal(*self.FAMILIES, "--cases", "100")
        typed = [one["verdict"] for one in self.report()["properties"] if "typed/" in one["name"]]
        self.assertRegex(shown, f"typed +{typed.count('held')} held, +{typed.count('refuted')} "
                                r"refuted as expected +[\d,]+ cases")
        self.assertRegex(shown, r"errata +1 held, +1 refuted as expected")
        self.assertIn("All as expected.", shown)
        self.assertNotIn("typed/alpha", shown)
        self.assertIn("typed/alpha", self.lamfuzz(*self.FAMILIES, "--cases", 100).stdout)

    def test_a_check_that_needs_attention_is_not(self):
        self.assertIn("typed/alpha", self.on_terminal(*self.FAMILIES, "--cases", "2"))


if __name__ == "__main__":
    unittest.main()

"""junit.xml, summary.md, report.html and observations.jsonl, each read by a parser of its own."""

import json
import re
import shlex
import subprocess
import unittest
from collections import Counter
from xml.etree import ElementTree

from probing import REPORTS, Page, ProbeTest

SCRIPT = '<script>alert("x")</script> ]]> &amp; | `` ``` [a](b)'
HOSTILE_FOLDER = "it's <b> a \"folder\" & $x"


class Formats(ProbeTest):
    def test_junit_has_a_case_for_each_property_and_totals_that_add_up(self):
        self.probe("check", "probe/true", "probe/known", "probe/orders", "probe/vacuous",
                   "probe/crash", status=1)
        [suite] = ElementTree.fromstring(self.text("junit.xml"))
        endings = {case.get("name"): case[0] for case in suite.iter("testcase")}
        self.assertEqual({name: ending.tag for name, ending in endings.items()}, {
            "probe/true": "system-out", "probe/known": "system-out", "probe/orders": "failure",
            "probe/vacuous": "skipped", "probe/crash": "error"})
        self.assertEqual([suite.get(key) for key in ("tests", "failures", "errors", "skipped")],
                         ["5", "1", "1", "1"])
        [found] = self.result("probe/orders")["counterexamples"]
        self.assertIn(found["terms"][0], endings["probe/orders"].text)
        self.assertIn("seed 1, index 7", endings["probe/crash"].text)

    def test_html_shows_all_of_a_counterexample(self):
        self.probe("check", "probe/orders", "--out", HOSTILE_FOLDER, status=1)
        [found] = self.result("probe/orders", HOSTILE_FOLDER)["counterexamples"]
        page = Page(self.text("report.html", HOSTILE_FOLDER))
        [card] = page.texts("article")
        for part in "eager is lazy", found["type"], *found["terms"], *found["original"]:
            self.assertIn(part, card)
        for seen in found["observations"]:
            self.assertIn(seen["outcome"], page.texts("code"))
            self.assertIn(seen["trace"], page.texts("pre"))
        [command] = page.texts("pre", class_="command")
        self.assertEqual(shlex.split(command), ["lamfuzz", "replay", found["file"]])

    def test_html_marks_whole_words_that_differ_and_no_others(self):
        self.probe("check", "probe/orders", status=1)
        report = self.report()
        seen = report["properties"][0]["counterexamples"][0]["observations"]
        for left, right, marks in [("(1, 23)", "(1, 24)", ["23", "24"]),
                                   ("(5, 0)", "(5 + 0, 0)", [" + 0"]),
                                   ("<fun>", "<diverges>", ["<fun>", "<diverges>"]),
                                   ("-1", "1", ["-1", "1"]),
                                   ("\\α. α", "\\α. β", ["α", "β"]),
                                   ("7", "7", [])]:
            with self.subTest(left):
                seen[0]["outcome"], seen[1]["outcome"] = left, right
                (self.dir / "edited.json").write_text(json.dumps(report))
                self.probe("merge", "edited.json", status=1)
                page = Page(self.text("report.html"))
                self.assertEqual(page.texts("mark"), ["marked", *marks])
                self.assertLessEqual({left, right}, set(page.texts("code")))

    def test_html_charts_show_the_counts_of_the_report(self):
        self.probe("check", "probe/true")
        result, page = self.result("probe/true"), Page(self.text("report.html"))
        charted = {label["text"]: int(count["title"])
                   for label, count in zip(
                       (one for one in page.elements if one["tag"] == "th"),
                       (one for one in page.elements if one["tag"] == "td" and "title" in one))}
        counts = {**result["sizes"], **result["outcomes"], **result["features"],
                  "decided": result["decided"], "discarded": result["discarded"]}
        self.assertLessEqual(counts.items(), charted.items())

    def test_html_needs_nothing_else_and_its_links_lead_somewhere(self):
        self.probe("check", "probe", status=1)
        html = self.text("report.html")
        page = Page(html)
        self.assertNotRegex(html, r"url\(|@import|https?:")
        self.assertIn("prefers-color-scheme: dark", html)
        self.assertFalse([one for one in page.elements if "src" in one or one["tag"] == "script"])
        links = {one["href"] for one in page.elements if "href" in one}
        self.assertLessEqual(links, {f"#{name}" for name in page.by_id()})

    def test_hostile_text_stays_text_in_every_format(self):
        done = self.probe("check", "probe/hostile", "--out", HOSTILE_FOLDER, status=1)
        files = {name: self.text(name, HOSTILE_FOLDER) for name in REPORTS}
        [saved] = self.saved(HOSTILE_FOLDER)
        for name, text in {**files, "stdout": done.stdout, "saved": saved.read_text()}.items():
            with self.subTest(name):
                self.assertNotRegex(text, "[\x00-\x08\x0b-\x1f\x7f]")
                self.assertIn("\\xff", text)
        self.assertIn(SCRIPT, json.loads(files["report.json"])["properties"][0]["statement"])
        self.assertIn(SCRIPT, ElementTree.fromstring(files["junit.xml"]).find(".//failure").text)
        rendered = subprocess.run(["cmark-gfm", "--unsafe", "-e", "table", "-e", "autolink"],
                                  input=files["summary.md"], capture_output=True, check=True,
                                  encoding="utf-8").stdout
        for page in Page(files["report.html"]), Page(rendered):
            self.assertIn(SCRIPT, page.text)
            self.assertEqual((len(page.texts("h1")), page.texts("script")), (1, []))
        self.probe("replay", saved, status=1)

    def test_a_file_name_that_is_not_utf8_is_spelled_out(self):
        folder = "caf\udce9\033[2J"
        done = self.probe("check", "probe/orders", "--out", folder, status=1)
        for text in done.stdout, *(self.text(name, folder) for name in REPORTS):
            self.assertRegex(text, r"caf\\+xe9\\+(x1b|033)")

    def test_markdown_puts_what_needs_attention_first(self):
        self.probe("check", "probe/true", "probe/orders", "probe/vacuous", status=1)
        summary = self.text("summary.md")
        self.assertEqual(re.findall(r"^\| (probe/\w+) \| \*\*(\w+)", summary, re.M), [
            ("probe/orders", "refuted"), ("probe/vacuous", "inconclusive"), ("probe/true", "held")])
        self.assertIn(self.result("probe/orders")["counterexamples"][0]["terms"][0], summary)

    def test_observations_have_one_line_for_each_counted_case(self):
        self.probe("check", "probe/true", "probe/rare", "--cases", 3000, "--jobs", 3,
                   "--observations", status=1)
        lines = [json.loads(line) for line in self.text("observations.jsonl").splitlines()]
        for line in lines:
            self.assertEqual({key: type(value) for key, value in line.items()}, {
                "type": str, "run_start": int, "property": str, "status": str,
                "status_reason": str, "representation": str, "arguments": dict,
                "how_generated": str, "features": dict, "coverage": type(None), "timing": dict,
                "metadata": dict})
        for result in self.report()["properties"]:
            own = [line for line in lines if line["property"] == result["name"]]
            self.assertEqual(sorted(line["metadata"]["index"] for line in own),
                             list(range(result["cases"])))
            counts = Counter(line["status"] for line in own)
            self.assertEqual(counts["failed"], len(result["counterexamples"]))
            self.assertEqual(counts["gave_up"], result["discarded"] + result["undecided"])
            self.assertEqual(sum(line["features"]["if"] == "yes" for line in own),
                             result["features"].get("if", 0))


if __name__ == "__main__":
    unittest.main()

"""Running probe.c, the lamfuzz whose properties hold, fail and crash on demand, and reading
what it writes."""

import json
import os
import subprocess
from html.parser import HTMLParser
from pathlib import Path

from support import LAMFUZZ, CliTest

PROBE = str(Path(LAMFUZZ).parent / "tests" / "lamfuzz_probe")
REPORTS = ["junit.xml", "report.html", "report.json", "summary.md"]


def essence(report):
    """A report without what two runs of one seed may differ in: times, and where files are."""
    report = json.loads(json.dumps(report))
    del report["seconds"]
    for result in report["properties"]:
        for counterexample in result["counterexamples"]:
            counterexample["file"] = Path(counterexample["file"]).name
    return report


class Page(HTMLParser):
    """The elements of a well-nested page, each with its attributes and its text."""

    def __init__(self, html):
        super().__init__()
        self.elements, self.open, self.text = [], [], ""
        self.feed(html)
        assert not self.open, self.open

    def handle_starttag(self, tag, attributes):
        self.elements.append({**dict(attributes), "tag": tag, "text": ""})
        if tag not in ("meta", "br"):
            self.open.append(self.elements[-1])

    def handle_endtag(self, tag):
        assert self.open.pop()["tag"] == tag, self.getpos()

    def handle_data(self, data):
        self.text += data
        for element in self.open:
            element["text"] += data

    def texts(self, tag, **attributes):
        wanted = {"tag": tag, **{key.rstrip("_"): value for key, value in attributes.items()}}
        return [one["text"] for one in self.elements if wanted.items() <= one.items()]

    def by_id(self):
        identified = [(one["id"], one) for one in self.elements if "id" in one]
        assert len(dict(identified)) == len(identified), "an id is repeated"
        return dict(identified)


class ProbeTest(CliTest):
    def probe(self, *arguments, status=0, env=None, **options):
        return self.lamfuzz(*arguments, status=status, executable=PROBE,
                            env={**os.environ, **(env or {})}, **options)

    def start(self, *arguments, **options):
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
        process = subprocess.Popen([PROBE, *map(str, arguments)], cwd=self.dir, encoding="utf-8",
                                   start_new_session=True, **options)
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        return process

    def text(self, name, folder="lamfuzz-out"):
        return (self.dir / folder / name).read_bytes().decode("utf-8")

    def report(self, folder="lamfuzz-out"):
        return json.loads(self.text("report.json", folder))

    def result(self, name, folder="lamfuzz-out"):
        [found] = [one for one in self.report(folder)["properties"] if one["name"] == name]
        return found

    def saved(self, folder="lamfuzz-out"):
        return sorted((self.dir / folder).glob("counterexamples/[!.]*"))

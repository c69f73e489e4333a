"""Plants faults in files of rules, and times the search for a shrunk counterexample to each.

The faults of X.rules are in faults/X.faults beside it; docs/rules-search.md has the form.
"""

import argparse
import fnmatch
import json
import os
import re
import resource
import statistics
import subprocess
import sys
import tempfile
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
LAMFUZZ = os.environ.get("LAMFUZZ", str(ROOT / "build" / "lamfuzz"))


@dataclass
class Edit:
    old: list[str] = field(default_factory=list)
    new: list[str] = field(default_factory=list)


@dataclass
class Fault:
    name: str
    rules: Path
    edits: list[Edit] = field(default_factory=list)
    claim: str = ""
    witness: list[str] = field(default_factory=list)

    def planted(self, folder: Path) -> Path:
        """Writes the faulty file. What is replaced must stand there once, blanks aside."""
        text = self.rules.read_text(encoding="utf-8")
        for edit in self.edits:
            words = " ".join(edit.old).split()
            found = list(re.finditer(r"\s+".join(map(re.escape, words)), text))
            if len(found) != 1:
                raise ValueError(f"{self.name}: `{' '.join(words)}` is there {len(found)} times")
            before, after = text[: found[0].start()], text[found[0].end() :]
            text = before + "\n  ".join(edit.new) + after if edit.new else before.rstrip() + after
        path = folder / self.rules.name
        path.write_text(text, encoding="utf-8")
        return path

    def replay(self, rules: Path) -> int | None:
        """The size of the known witness, if it refutes its claim under these rules."""
        head = ["lamfuzz counterexample", "format: 1", f"property: {rules.stem}/{self.claim}",
                "dialect: rules", "kind: wrong", "seed: 0", "index: 0", "fuel: 0", "choices:",
                f"terms: {len(self.witness)}"]
        text = "\n".join([f"-- {line}" for line in head] + self.witness + ["-- end", ""])
        found = counterexamples(run("replay", "-", "--rules", str(rules), text=text))
        return int(found[0]["size"]) if found else None


def read_faults(file: Path) -> list[Fault]:
    faults: list[Fault] = []
    for number, line in enumerate(file.read_text(encoding="utf-8").splitlines(), start=1):
        head, _, rest = line.strip().partition(" ")
        if not head or head == "#":
            continue
        if head.endswith(":") and line.startswith(head):
            faults.append(Fault(f"{file.stem}/{head[:-1]}", file.parent.parent / f"{file.stem}.rules"))
        elif head == "-" and faults:
            if not faults[-1].edits or faults[-1].edits[-1].new:
                faults[-1].edits.append(Edit())
            faults[-1].edits[-1].old.append(rest)
        elif head == "+" and faults and faults[-1].edits:
            faults[-1].edits[-1].new.append(rest)
        elif head == "with" and faults:
            faults[-1].witness.append(rest)
        elif head == "refutes" and faults:
            faults[-1].claim = rest
        else:
            raise ValueError(f"{file}:{number}: expected `NAME:`, `-`, `+`, `refutes` or `with`")
    return faults


def faults_in(folder: Path) -> list[Fault]:
    return [fault for file in sorted(folder.glob("faults/*.faults")) for fault in read_faults(file)]


def run(*arguments: str, text: str = "") -> Any:
    done = subprocess.run([LAMFUZZ, *arguments, "--json"], input=text, capture_output=True,
                          encoding="utf-8", check=False)
    if done.returncode not in (0, 1, 3):
        raise ValueError(done.stderr)
    return json.loads(done.stdout)


def counterexamples(report: Any) -> list[Any]:
    return [found for one in report["properties"] for found in one["counterexamples"]]


def processor_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


@dataclass
class Hunt:
    seconds: float  # of the processor, from start to exit, shrinking included
    cases: int
    found: Any  # the counterexample, or None


def hunt(fault: Fault, seed: int, *limit: str) -> Hunt:
    """One run of all the file's claims on one core, up to the first counterexample."""
    with tempfile.TemporaryDirectory() as folder:
        rules = fault.planted(Path(folder))
        began = processor_seconds()
        report = run("check", "--rules", str(rules), "--seed", str(seed), "--jobs", "1",
                     "--fail-fast", "--out", folder, *limit)
        found = counterexamples(report)
        cases = sum(one["cases"] for one in report["properties"])
        return Hunt(processor_seconds() - began, cases, found[0] if found else None)


def known_size(fault: Fault) -> int | None:
    with tempfile.TemporaryDirectory() as folder:
        return fault.replay(fault.planted(Path(folder))) if fault.claim else None


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/faults", description=__doc__)
    parser.add_argument("globs", nargs="*", metavar="GLOB", help="such as 'records/*' (default: all)")
    parser.add_argument("--folder", type=Path, default=ROOT / "examples" / "rules")
    parser.add_argument("--seeds", type=int, default=10, metavar="N")
    parser.add_argument("--time", default="5", metavar="SECONDS", help="for one search")
    arguments = parser.parse_args()
    print(f"{'fault':42} found  median s  worst s    cases  known  median  worst  smallest witness")
    all_found = True
    for fault in faults_in(arguments.folder):
        if not any(fnmatch.fnmatch(fault.name, glob) for glob in arguments.globs or ["*"]):
            continue
        limit = [fault.claim or "*", "--time", arguments.time]
        hunts = [hunt(fault, seed + 1, *limit) for seed in range(arguments.seeds)]
        found = sorted((one.found for one in hunts if one.found), key=lambda one: int(one["size"]))
        seconds, sizes = [one.seconds for one in hunts], [one["size"] for one in found] or [0]
        all_found &= len(found) == len(hunts)
        smallest = f"{found[0]['property'].partition('/')[2]}: {'; '.join(found[0]['inputs'])}" if found else ""
        print(f"{fault.name:42} {len(found):5} {statistics.median(seconds):9.3f} {max(seconds):8.3f}"
              f" {statistics.median_low(one.cases for one in hunts):8} {known_size(fault) or '-':>6}"
              f" {statistics.median_low(sizes):7} {sizes[-1]:6}  {smallest}", flush=True)
    sys.exit(0 if all_found else 1)


if __name__ == "__main__":
    main()

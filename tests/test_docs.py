"""The documentation is true: its console blocks run, and its links resolve.

In a ```console block, `$ ` starts a command and the other lines are its output, standard error
included. A line `...` matches any lines, and `...` inside a line any text. A command exits 0
unless it ends with `# exits N`. It goes on past a final backslash and through a here-document.
A block is one bash process, and a page has one copy of the source tree, with lamfuzz on PATH.

Arguments choose pages: `python3 tests/test_docs.py README syntax`.
"""

import os
import re
import shutil
import subprocess
import sys
import textwrap
import unittest
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import unquote

from support import FENCE, LAMFUZZ, ROOT, CliTest, links_of

PAGES = sorted({*ROOT.glob("*.md"), *ROOT.glob("docs/**/*.md"), *ROOT.glob("*/README.md")})
END_OF_COMMAND = "\x1e"
chosen = set()


def is_chosen(name):
    return not chosen or name.lower() in chosen


@dataclass
class Command:
    line: int
    text: str
    output: list = field(default_factory=list)

    @property
    def status(self):
        stated = re.search(r"# exits (\d+)$", self.text, re.M)
        return int(stated[1]) if stated else 0

    def is_unfinished(self):
        here = re.search(r"(?<!<)<<-? *['\"]?(\w+)", self.text)
        if here:
            return here[1] not in self.text.split("\n")[1:]
        return self.text.endswith(("\\", "|", "&&"))


def commands_of(block, first_line):
    commands = []
    for number, line in enumerate(block.splitlines(), first_line):
        if commands and commands[-1].is_unfinished():
            commands[-1].text += "\n" + line.removeprefix("> ")
        elif line.startswith("$ "):
            commands.append(Command(number, line[2:]))
        elif commands:
            commands[-1].output.append(line)
        else:
            raise ValueError(f"line {number}: a console block starts with `$ `")
    return commands


def console_blocks(text):
    return [commands_of(textwrap.dedent(block[3]), text.count("\n", 0, block.start(3)) + 1)
            for block in FENCE.finditer(text) if block[2] == "console"]


def tidy(lines):
    return "\n".join(line.rstrip() for line in lines).rstrip("\n").splitlines()


def matches(shown, printed):
    """Whether the printed lines fit the shown ones, with their dots."""
    printed = tidy(printed)
    reached = {0}
    for line in tidy(shown):
        if line.strip() == "...":
            reached = set(range(min(reached), len(printed) + 1))
        else:
            pattern = re.compile(".*".join(map(re.escape, line.split("..."))))
            reached = {at + 1 for at in reached
                       if at < len(printed) and pattern.fullmatch(printed[at])}
        if not reached:
            return False
    return len(printed) in reached


def anchors_of(page):
    headings = re.findall(r"^#+ +(.*)$", FENCE.sub("", page.read_text("utf-8")), re.M)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


class Documentation(CliTest):
    def copy_of_the_tree(self, name):
        def left_out(folder, names):
            patterns = ("build*", ".git", ".mypy_cache", "lamfuzz-out")
            return shutil.ignore_patterns(*patterns)(folder, names) if Path(folder) == ROOT else ()

        tree = shutil.copytree(ROOT, self.dir / name, ignore=left_out)
        (tree / "build").mkdir()
        shutil.copy(LAMFUZZ, tree / "build" / "lamfuzz")
        return tree

    def run_in_bash(self, commands, tree):
        """The output and the exit status of each command."""
        report = f"status=$?; printf '{END_OF_COMMAND}%d{END_OF_COMMAND}' $status; (exit $status)"
        script = "".join(f"{command.text}\n{report}\n" for command in commands)
        done = subprocess.run(
            ["bash", "-c", script], cwd=tree, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT, encoding="utf-8", errors="replace", timeout=500,
            env={**os.environ, "PATH": f"{tree / 'build'}{os.pathsep}{os.environ['PATH']}"})
        parts = done.stdout.split(END_OF_COMMAND)
        self.assertEqual(len(parts), 2 * len(commands) + 1, done.stdout[-3000:])
        return list(zip(parts[::2], map(int, parts[1::2])))

    def test_console_blocks_show_what_their_commands_print(self):
        for index, page in enumerate(page for page in PAGES if is_chosen(page.stem)):
            tree = self.copy_of_the_tree(str(index))
            for block in console_blocks(page.read_text("utf-8")):
                for command, (output, status) in zip(block, self.run_in_bash(block, tree)):
                    with self.subTest(f"{page.relative_to(ROOT)}:{command.line}"):
                        told = f"\n$ {command.text}\n{output[-6000:]}"
                        self.assertEqual(status, command.status, told)
                        if not matches(command.output, output.splitlines()):
                            self.fail(told + "but the page shows\n" + "\n".join(command.output))

    def test_links_between_pages_resolve(self):
        for page in (page for page in PAGES if is_chosen(page.stem)):
            for link in links_of(page):
                with self.subTest(f"{page.relative_to(ROOT)}: {link}"):
                    path, _, anchor = unquote(link).partition("#")
                    target = page.parent / path if path else page
                    self.assertTrue(target.exists())
                    if anchor and target.suffix == ".md":
                        self.assertIn(anchor, anchors_of(target))

    def test_dots_match_any_lines_or_text_and_nothing_else_does(self):
        self.assertTrue(matches(["a", "...", "d ... f"], ["a", "b", "c", "d e f", ""]))
        self.assertTrue(matches(["...", "a", "..."], ["a"]))
        self.assertFalse(matches(["a"], ["a", "b"]))
        self.assertFalse(matches([], ["a"]))
        self.assertFalse(matches(["a.c"], ["abc"]))
        self.assertFalse(matches(["...", "b", "a"], ["a", "b"]))


if __name__ == "__main__":
    chosen.update(Path(name).stem.lower() for name in sys.argv[1:])
    unknown = chosen - {page.stem.lower() for page in PAGES}
    if unknown:
        sys.exit(f"no such page: {', '.join(sorted(unknown))}")
    unittest.main(argv=sys.argv[:1])

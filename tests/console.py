"""Runs the console blocks of a page of the manual.

In a ```console block, `$ ` starts a command and the other lines are its output, standard error
included. A line `...` matches any lines, and `...` inside a line any text. A command exits 0
unless it ends with `# exits N`. It goes on past a final backslash and through a here-document.
A block is one bash process.
"""

import os
import re
import subprocess
import textwrap
from dataclasses import dataclass, field

from support import FENCE, CliTest

END_OF_COMMAND = "\x1e"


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


class ConsoleTest(CliTest):
    def run_in_bash(self, commands, folder, programs):
        """The output and the exit status of each command."""
        report = f"status=$?; printf '{END_OF_COMMAND}%d{END_OF_COMMAND}' $status; (exit $status)"
        script = "".join(f"{command.text}\n{report}\n" for command in commands)
        done = subprocess.run(
            ["bash", "-c", script], cwd=folder, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT, encoding="utf-8", errors="replace", timeout=500,
            env={**os.environ, "PATH": f"{programs}{os.pathsep}{os.environ['PATH']}"})
        parts = done.stdout.split(END_OF_COMMAND)
        self.assertEqual(len(parts), 2 * len(commands) + 1, done.stdout[-3000:])
        return list(zip(parts[::2], map(int, parts[1::2])))

    def assert_page_is_true(self, page, folder, programs):
        """Its blocks run in `folder`, with the folder `programs` first on PATH."""
        for block in console_blocks(page.read_text("utf-8")):
            results = self.run_in_bash(block, folder, programs)
            for command, (output, status) in zip(block, results):
                with self.subTest(f"{page.name}:{command.line}"):
                    told = f"\n$ {command.text}\n{output[-6000:]}"
                    self.assertEqual(status, command.status, told)
                    if not matches(command.output, output.splitlines()):
                        self.fail(told + "but the page shows\n" + "\n".join(command.output))

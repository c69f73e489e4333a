"""Building the source once, and then each mutant: one file compiled again, and one link."""

import fcntl
import functools
import json
import os
import shlex
import subprocess
from pathlib import Path

from .catalog import ROOT, Fault, MutantError

# No sanitizers, so that the searches are compared at the same speed.
OPTIONS: dict[str, list[str]] = {
    "plain": [],
    "libfuzzer": ["-DCMAKE_C_COMPILER=clang", "-DLAMFUZZ_ENGINE=libfuzzer"],
    "afl": ["-DCMAKE_C_COMPILER=afl-clang-fast", "-DLAMFUZZ_ENGINE=afl"],
}
COMPILER_ENVIRONMENT = {"AFL_QUIET": "1", "AFL_DONT_OPTIMIZE": "1"}


def run_tool(command: list[str], folder: Path) -> None:
    done = subprocess.run(
        command,
        cwd=folder,
        env=os.environ | COMPILER_ENVIRONMENT,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        errors="replace",
        check=False,
    )
    if done.returncode != 0:
        raise MutantError(f"{command[0]} failed:\n{done.stdout}")


def with_output(command: list[str], output: Path) -> list[str]:
    at = command.index("-o") + 1
    return command[:at] + [str(output)] + command[at + 1 :]


class Build:
    """The programs of the source as it is, and the commands that made them."""

    def __init__(self, kind: str, programs: list[str], jobs: int) -> None:
        self.kind = kind
        # .ci/run lends the build that its tests have made.
        lent = os.environ.get("LAMFUZZ_PLAIN_BUILD") if kind == "plain" else None
        self.folder = ROOT / (lent or f"build-mutants/{kind}")
        self.folder.mkdir(parents=True, exist_ok=True)
        with open(self.folder / "lock", "w", encoding="utf-8") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            self.forget_a_moved_tree()
            # This generator leaves each link command in a file.
            configure = ["cmake", str(ROOT), "-G", "Unix Makefiles", "-DLAMFUZZ_TESTS=OFF"]
            configure += ["-DCMAKE_RULE_MESSAGES=OFF", "-DCMAKE_TARGET_MESSAGES=OFF"]
            run_tool(configure + OPTIONS[kind], self.folder)
            run_tool(["make", "-s", f"-j{jobs}", *programs], self.folder)
        listed = json.loads((self.folder / "compile_commands.json").read_text(encoding="utf-8"))
        self.commands = {entry["file"]: shlex.split(entry["command"]) for entry in listed}

    def forget_a_moved_tree(self) -> None:
        cache = self.folder / "CMakeCache.txt"
        home = f"CMAKE_HOME_DIRECTORY:INTERNAL={ROOT}"
        if cache.exists() and home not in cache.read_text(encoding="utf-8").splitlines():
            cache.unlink()

    def claims(self) -> list[str]:
        """The properties that should hold."""
        command: list[str | Path] = [self.folder / "lamfuzz", "list", "properties"]
        rows = map(str.split, subprocess.check_output(command, encoding="utf-8").splitlines())
        return [row[0] for row in rows if row[1] == "holds"]

    @functools.cached_property
    def symbols(self) -> list[tuple[str, str, bool]]:
        """Each source file, a symbol of its object, and whether it defines that or needs it."""
        sources = {
            words[words.index("-o") + 1]: os.path.relpath(file, ROOT)
            for file, words in self.commands.items()
        }
        objects = [name for name in sources if (self.folder / name).exists()]
        listing = subprocess.check_output(["nm", "-APg", *objects], cwd=self.folder, text=True)
        rows = map(str.split, listing.splitlines())
        return [(sources[row[0][:-1]], row[1], row[2] != "U") for row in rows]

    def files_needed_by(self, symbol: str) -> set[str]:
        """Those that a linker would take for it."""
        files: set[str] = set()
        needed = {symbol}
        while needed:
            more = {file for file, name, has in self.symbols if has and name in needed} - files
            files |= more
            needed = {name for file, name, has in self.symbols if not has and file in more}
        return files

    def mutate(self, mutant: Fault, program: str, scratch: Path) -> Path:
        """The program with the mutant in it. Everything that is made goes under `scratch`."""
        folder, original = scratch / self.kind, str(ROOT / mutant.path)
        if original not in self.commands:
            raise MutantError(f"{mutant.path} is no C file of the build")
        compile_ = self.commands[original]
        old_object, new_object = compile_[compile_.index("-o") + 1], folder / "mutant.o"
        if not new_object.exists():
            copy = folder / mutant.path
            copy.parent.mkdir(parents=True)
            copy.write_text(mutant.mutated_source(), encoding="utf-8")
            command = [str(copy) if word == original else word for word in compile_]
            run_tool([*with_output(command, new_object), "-Wno-error"], self.folder)
        if not (folder / program).exists():
            recipe = self.folder / "CMakeFiles" / f"{program}.dir" / "link.txt"
            link = shlex.split(recipe.read_text(encoding="utf-8"))
            link[link.index(old_object)] = str(new_object)
            run_tool(with_output(link, folder / program), self.folder)
        return folder / program

"""What the benchmarks share: running a program, summing up repeats, and printing a table."""

import functools
import statistics
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Iterable, Sequence

from .faults import processor_seconds

ROOT = Path(__file__).resolve().parent.parent
LAMFUZZ = ROOT / "build" / "lamfuzz"
PEERS = ROOT / "bench" / "peers"
BUILT_PEERS = ROOT / "build" / "peers"


@dataclass
class Run:
    output: str
    seconds: float  # of the processor, user and system, in the program and its children
    wall_seconds: float


def run(*command: object, stdin: str = "", status: int = 0) -> Run:
    """Runs a program in an empty folder, and fails unless it exits with that status."""
    words = [str(word) for word in command]
    with tempfile.TemporaryDirectory() as folder:
        given, written = Path(folder) / "stdin", Path(folder) / "stdout"
        given.write_text(stdin, encoding="utf-8")
        with given.open("rb") as source, written.open("wb") as sink:
            used, began = processor_seconds(), time.perf_counter()
            process = subprocess.run(words, stdin=source, stdout=sink, cwd=folder, check=False)
            seconds, wall_seconds = processor_seconds() - used, time.perf_counter() - began
        if process.returncode != status:
            raise SystemExit(f"{' '.join(words)} exited with status {process.returncode}")
        return Run(written.read_text(encoding="utf-8"), seconds, wall_seconds)


def peak_mib(*command: object) -> float:
    """By way of GNU time: a child of this process starts from Python's peak, which is higher."""
    with tempfile.NamedTemporaryFile("r", encoding="utf-8") as figures:
        run("time", "-f", "%M", "-o", figures.name, *command)
        return int(figures.read()) / 1024


@functools.cache
def haskell_peer(name: str) -> Path:
    BUILT_PEERS.mkdir(parents=True, exist_ok=True)
    program = BUILT_PEERS / name
    run("ghc", "-v0", "-O2", "-rtsopts", "-outputdir", f"{program}.objects", "-o", program,
        PEERS / f"{name}.hs")
    return program


def figure(value: float) -> str:
    """To three significant digits."""
    return f"{float(f'{value:.3g}'):,.0f}" if value >= 100 else f"{value:.3g}"


class Repeats:
    def __init__(self, values: Iterable[float]) -> None:
        self.values = list(values)
        self.median = statistics.median(self.values)

    def __str__(self) -> str:
        return f"{figure(self.median)} ({figure(min(self.values))}–{figure(max(self.values))})"


def times(ratio: float) -> str:
    return f"{figure(ratio)}×"


def print_table(title: str, heads: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    print(f"\n{title}\n\n| {' | '.join(heads)} |\n|{'---|' * len(heads)}", flush=True)
    for row in rows:
        print(f"| {' | '.join(map(str, row))} |", flush=True)

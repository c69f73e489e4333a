"""quirky.py QUIRK [LOG]: the example interpreter, with one quirk of a real program."""

import json
import os
import sys
import time

sys.path.insert(0, os.path.join(os.path.dirname(__file__), "..", "..", "examples", "adapters"))
from eager import Interpreter

quirk = sys.argv[1]


def log(entry):
    if len(sys.argv) > 2:
        with open(sys.argv[2], "a") as file:
            print(entry, file=file)


def has(tag, line):
    return f'"tag":"{tag}"' in line


def misbehave(line, value, earlier):
    """What is written for a term, or the end of the process."""
    if quirk == "untidy":
        sys.stderr.write("chatter\n" * 20_000 if len(earlier) < 3 else "chatter\n")
        return f" \t{value}  \r\n"
    if quirk == "unknown":
        return "<unknown>\n"
    if quirk == "stale" and has("if", line) and any(has("fst", old) for old in earlier):
        return f"{value + 1}\n"
    if quirk == "tires" and len(earlier) >= 40:
        return f"{value + 1}\n"
    if quirk == "many-faults":
        if has("snd", line):
            os.abort()
        if has("fst", line):
            return "what?\xff\0\x1b[2J\n"
        return f"{value + has('*', line)}\n"
    if quirk == "prompts":
        return f"{value}\n> "
    if quirk == "lacks-let" and has("let", line):
        return f"Parse error at {len(line)}\n"
    if quirk == "lacks-primes" and "'" in line:
        sys.exit("bad character")
    if quirk == "wrong-and-hangs" and has("fst", line):
        time.sleep(600)
    if not has("*", line):
        return f"{value}\n"
    if quirk == "raises":
        raise ValueError("no products here")
    if quirk == "throws":
        sys.exit("Error: no products here\n" + "    at evaluate (main.js:1:1)\n" * 10)
    if quirk == "panics":
        sys.exit("thread 'main' panicked at src/main.rs:1:1:\nno products here\nstack backtrace:\n"
                 + "".join(f"{i:4}: evaluate\n             at ./src/main.rs:{i}\n" for i in range(400)))
    if quirk == "aborts":
        os.abort()
    if quirk == "dawdles":
        time.sleep(0.3)
    if quirk == "wrong-and-hangs":
        return f"{value + 1}\n"
    if quirk == "gives-up":
        return "<unknown>\n"
    if quirk == "hangs":
        log(os.spawnlp(os.P_NOWAIT, "sleep", "sleep", "600"))
        time.sleep(600)
    if quirk == "floods":
        return "7" * (17 << 20)
    if quirk == "debugs":
        return f"{value}\nmultiplied\n"
    if quirk == "debugs-late":
        print(value, flush=True)
        time.sleep(0.005)
        return "multiplied\n"
    return f"{value}\n"


log(os.getpid())
sys.setrecursionlimit(10_000)
if quirk == "slow-start":
    time.sleep(0.7)
if quirk == "greets":
    print("Welcome!", flush=True)
if quirk == "prompts":
    print("> ", end="", flush=True)
seen = []
for line in sys.stdin:
    text = misbehave(line, Interpreter().eval(json.loads(line), {}), seen)
    sys.stdout.buffer.write(text.encode("latin-1"))
    if quirk != "buffers":
        sys.stdout.buffer.flush()
    if quirk == "exits":
        break
    seen.append(line)

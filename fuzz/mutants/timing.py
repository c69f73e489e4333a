"""Running a command for so much processor time, which a loaded machine does not distort."""

import os
import signal
import subprocess
import time
from pathlib import Path

POLL_SECONDS = 0.1


def seconds_so_far(process: int) -> float:
    """Of the process and all its descendants."""
    folder = Path("/proc") / str(process)
    try:
        fields = (folder / "stat").read_bytes().rpartition(b")")[2].split()
        children = (folder / "task" / str(process) / "children").read_bytes().split()
    except OSError:  # it has just ended
        return 0
    ticks = sum(map(int, fields[11:15]))  # utime, stime, cutime and cstime in proc(5)
    return ticks / os.sysconf("SC_CLK_TCK") + sum(seconds_so_far(int(child)) for child in children)


def has_ended(process: int) -> bool:
    return os.waitid(os.P_PID, process, os.WEXITED | os.WNOHANG | os.WNOWAIT) is not None


def timed(
    command: list[str | Path], log: Path, limit: float | None = None, **environment: str
) -> tuple[int, float]:
    """The command's wait status, and the processor time that it and its children took.
    It is interrupted after `limit` seconds of that."""
    with log.open("wb") as output, subprocess.Popen(
        command,
        stdin=subprocess.DEVNULL,
        stdout=output,
        stderr=output,
        env=os.environ | environment,
        cwd=log.parent,
    ) as process:
        seen = 0.0
        while limit and not has_ended(process.pid):
            seen = max(seen, seconds_so_far(process.pid))
            if seen >= limit:
                os.kill(process.pid, signal.SIGINT)
                break
            time.sleep(POLL_SECONDS)
        _, status, usage = os.wait4(process.pid, 0)
    # A child that nobody waited for, as AFL++ leaves its target, is missing from `usage`.
    return status, max(seen, usage.ru_utime + usage.ru_stime)

"""One timed query in a fresh `sqlite3` shell."""

import json
import os
import select
import subprocess
import time
from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum
from pathlib import Path
from typing import Self

from options import ROOT

DONE = "<done>"
SCAN = "SELECT sum(src), sum(dst) FROM edges"


class Missing(Enum):
    """Why a measurement has no figure."""

    OVER = "past the limit"
    SKIPPED = "not run"


@dataclass(frozen=True)
class Run:
    seconds: float
    peak: int | None
    """Bytes resident at the most, where the system tells."""
    output: str


class Child:
    """A process that takes requests on standard input and ends each reply with DONE.

    Timing a request leaves out the start of the process, and is finer than the shell's `.timer`, whose
    milliseconds are too coarse for a small table.
    """

    def __init__(self, command: Sequence[str]) -> None:
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, cwd=ROOT)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.process.kill()
        self.process.communicate()

    def ask(self, request: str, limit: float | None = None) -> Run | Missing:
        requests, replies = self.process.stdin, self.process.stdout
        assert requests and replies
        reply = b""
        started = time.perf_counter()
        os.write(requests.fileno(), f"{request}\n".encode())
        while not reply.endswith(f"{DONE}\n".encode()):
            left = None if limit is None else started + limit - time.perf_counter()
            if (left is not None and left <= 0) or not select.select([replies], [], [], left)[0]:
                return Missing.OVER
            part = os.read(replies.fileno(), 1 << 16)
            if not part:
                raise SystemExit(f"the process ended with status {self.process.wait()} during: {request}")
            reply += part
        seconds = time.perf_counter() - started
        return Run(seconds, self.peak(), reply.decode().removesuffix(f"{DONE}\n").strip())

    def peak(self) -> int | None:
        # A child's ru_maxrss starts from the size of its parent. VmHWM starts afresh at exec.
        status = Path(f"/proc/{self.process.pid}/status")
        if not status.exists():
            return None
        return 1024 * int(status.read_text().partition("VmHWM:")[2].split()[0])


def run(database: Path, sql: str, limit: float | None, before: str = "", after: str = "") -> Run | Missing:
    """Times `sql`. `before` and `after` are not timed; the output is that of `after`, if there is one."""
    command = ["sqlite3", "-batch", "-bail", "-readonly", "-init", os.devnull, str(database.resolve())]
    with Child(command) as shell:
        shell.ask(f".load dist/kvcc\nSELECT 1 FROM edges LIMIT 1;\n{before};\n.print {DONE}")
        timed = shell.ask(f"{sql};\n.print {DONE}", limit)
        if isinstance(timed, Missing) or not after:
            return timed
        return Run(timed.seconds, timed.peak, finished(shell.ask(f"{after};\n.print {DONE}")).output)


def finished(result: Run | Missing) -> Run:
    """The result of a request that had no limit."""
    assert isinstance(result, Run)
    return result


def call(function: str, k: int, **options: str | int) -> str:
    return f"{function}('edges', {k}, '{json.dumps(options)}')" if options else f"{function}('edges', {k})"

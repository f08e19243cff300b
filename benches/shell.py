"""A `sqlite3` shell that times queries, and what a timed query gives."""

import json
import os
import select
import subprocess
import time
from dataclasses import dataclass
from enum import Enum
from pathlib import Path
from typing import Self

from settings import ROOT

DONE = "<done>"
LIBRARY = "dist/kvcc"


class Missing(Enum):
    """Why a measurement has no figure.

    It takes the place of a `Run`, or of a `Timing` from timing.py. It has their attributes, except for
    `peak`, and each gives the `Missing` itself. So `run.seconds` is either a number or the reason that there
    is none. Tables and plots accept both.
    """

    OVER = "past the limit"
    SKIPPED = "not run"

    @property
    def seconds(self) -> Self:
        return self

    milliseconds = base_seconds = ratio = megabytes = output = seconds


@dataclass(frozen=True)
class Run:
    seconds: float
    output: str
    peak: int | None = None
    """The peak resident size in bytes, or None if it is not known."""

    @property
    def milliseconds(self) -> float:
        return 1000 * self.seconds


class Shell:
    """A running `sqlite3` shell, with the extension loaded and the schema read.

    A query is timed in Python, from sending it until the shell prints DONE. That leaves out the start of the
    process, and is finer than the shell's `.timer`, whose milliseconds are too coarse for a small table.
    """

    def __init__(self, database: Path) -> None:
        command = ["sqlite3", "-batch", "-bail", "-readonly", "-init", os.devnull, str(database.resolve())]
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, cwd=ROOT)
        self.query(f".load {LIBRARY}\nSELECT 1 FROM edges LIMIT 1")

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.process.kill()
        self.process.communicate()

    def query(self, sql: str, limit: float | None = None) -> Run | Missing:
        requests, replies = self.process.stdin, self.process.stdout
        assert requests and replies
        reply = b""
        started = time.perf_counter()
        os.write(requests.fileno(), f"{sql};\n.print {DONE}\n".encode())
        while not reply.endswith(f"{DONE}\n".encode()):
            left = None if limit is None else started + limit - time.perf_counter()
            if (left is not None and left <= 0) or not select.select([replies], [], [], left)[0]:
                return Missing.OVER
            part = os.read(replies.fileno(), 1 << 16)
            if not part:
                raise SystemExit(f"the shell ended with status {self.process.wait()} during: {sql}")
            reply += part
        seconds = time.perf_counter() - started
        return Run(seconds, reply.decode().removesuffix(f"{DONE}\n").strip(), self.peak())

    def answer(self, sql: str) -> str:
        """The output of a query that has no time limit."""
        return str(self.query(sql).output)

    def peak(self) -> int | None:
        # VmHWM is the shell's peak resident size, and starts from zero at exec. The usual `ru_maxrss` would
        # include the size of this Python process, from which the shell was forked.
        status = Path(f"/proc/{self.process.pid}/status")
        if not status.exists():
            return None
        return 1024 * int(status.read_text().partition("VmHWM:")[2].split()[0])


def call(function: str, *arguments: int | str, **options: object) -> str:
    """Writes SQL: call("kvcc", 3, keep=True) is kvcc('edges', 3, '{"keep": true}')."""
    last = [f"'{json.dumps(options)}'"] if options else []
    listed = ", ".join(["'edges'", *map(str, arguments), *last])
    return f"{function}({listed})"

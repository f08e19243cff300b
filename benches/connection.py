"""A connection that runs prepared statements, as an app does.

The shell parses each statement anew, which would hide the cost of a lookup, and many builds of Python's
`sqlite3` cannot load an extension. So this calls the system's SQLite library through ctypes.
"""

import time
from collections.abc import Iterable, Sequence
from ctypes import CDLL, byref, c_char_p, c_int64, c_void_p
from ctypes.util import find_library
from pathlib import Path
from typing import Self

from settings import ROOT
from shell import LIBRARY, Run

OK, ROW, DONE = 0, 100, 101
SQLITE = find_library("sqlite3")


class Connection:
    def __init__(self, database: Path) -> None:
        self.api, self.db = CDLL(SQLITE), c_void_p()
        self.api.sqlite3_errmsg.restype = c_char_p
        self.api.sqlite3_column_int64.restype = c_int64
        self.check(self.api.sqlite3_open(bytes(database), byref(self.db)))
        self.check(self.api.sqlite3_enable_load_extension(self.db, 1))
        self.check(self.api.sqlite3_load_extension(self.db, bytes(ROOT / LIBRARY), None, None))

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.api.sqlite3_close(self.db)

    def check(self, code: int) -> None:
        if code not in (OK, DONE):
            raise SystemExit(f"SQLite: {self.api.sqlite3_errmsg(self.db).decode()}")

    def execute(self, sql: str) -> None:
        self.check(self.api.sqlite3_exec(self.db, sql.encode(), None, None, None))

    def each(self, sql: str, bindings: Iterable[Sequence[int]]) -> Run:
        """Runs a statement once for each of `bindings`. The output is the sum of its first column."""
        api, statement, total = self.api, c_void_p(), 0
        self.check(api.sqlite3_prepare_v2(self.db, sql.encode(), -1, byref(statement), None))
        started = time.perf_counter()
        for values in bindings:
            for place, value in enumerate(values, 1):
                api.sqlite3_bind_int64(statement, place, c_int64(value))
            while api.sqlite3_step(statement) == ROW:
                total += api.sqlite3_column_int64(statement, 0)
            self.check(api.sqlite3_reset(statement))
        seconds = time.perf_counter() - started
        api.sqlite3_finalize(statement)
        return Run(seconds, str(total))

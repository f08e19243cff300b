"""Graphs as cached SQLite databases, each with one table: `edges(src, dst)`, or `edges(src, dst, score)`."""

import hashlib
import json
import os
import sqlite3
from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from edge_lists import Rows
from settings import settings
from shell import Shell, call

# A change to any of these files may change what a database holds, so it makes the cached ones stale.
RECIPES = ["databases.py", "edge_lists.py", "generators.py", "variants.py"]
COLUMNS = ["src", "dst", "score"]
# Every SQLite allows 999 parameters in a statement.
ROWS_PER_INSERT = 999 // len(COLUMNS)
MEMORY_BOUND = "32 bytes an edge + 64 a vertex"
"""The heading of a column that shows `Graph.memory_bound`."""


@dataclass(frozen=True)
class Graph:
    name: str
    database: Path
    rows: int
    vertices: int
    edges: int

    def memory_bound(self) -> float:
        """The megabytes that kvcc aims to stay under."""
        return (32 * self.edges + 64 * self.vertices) / 1e6

    def fetch(self, sql: str) -> list[Any]:
        """The rows of a query that does not need the extension."""
        with closing(sqlite3.connect(self.database)) as db:
            return db.execute(sql).fetchall()

    def answer(self, sql: str) -> str:
        """What the shell prints for a query, with the extension loaded."""
        with Shell(self.database) as shell:
            return shell.answer(sql)


def write(path: Path, rows: Rows) -> None:
    # An interrupted run must not leave half a graph in the cache.
    draft = path.with_suffix(f".{os.getpid()}.draft")
    try:
        with closing(sqlite3.connect(draft)) as db, db:
            kind = "TEXT" if rows.dtype == object else "INTEGER"
            db.execute("PRAGMA journal_mode = OFF")
            columns = [f"{name} {kind}" for name in COLUMNS[: rows.shape[1]]]
            db.execute(f"CREATE TABLE edges({', '.join(columns)})")
            for start in range(0, len(rows), ROWS_PER_INSERT):
                batch = rows[start : start + ROWS_PER_INSERT]
                values = ",".join([f"({','.join('?' * len(columns))})"] * len(batch))
                db.execute(f"INSERT INTO edges VALUES {values}", batch.ravel().tolist())
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def cached(name: str, origin: object, make: Callable[[], Rows]) -> Graph:
    """The graph whose rows `make` returns, from the cache if it is there.

    `origin` is whatever else decides the rows, such as a size or a file's date. The graph is made again if
    that changes.
    """
    code = [Path(__file__).with_name(file).read_bytes() for file in RECIPES]
    key = hashlib.sha256(repr((origin, code)).encode()).hexdigest()[:12]
    path = settings.cache / f"{name}-{key}.db"
    if not path.exists():
        settings.cache.mkdir(parents=True, exist_ok=True)
        write(path, make())
    return Graph(name, path, *counts(path))


def counts(database: Path, **reading: object) -> tuple[int, int, int]:
    """How many rows, vertices and edges kvcc finds when `reading` is passed as its options."""
    # No graph has components at this k, so the call only reads and counts.
    counting = f"SELECT {call('kvcc_profile', 2**31 - 1, warnings=False, **reading)}"
    with Shell(database) as shell:
        profile = json.loads(shell.answer(counting))
    return profile["rows_read"], profile["vertices"], profile["edges"]

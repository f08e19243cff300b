"""Graphs as cached SQLite databases, each with one table: `edges(src, dst)`, or `edges(src, dst, score)`."""

import hashlib
import json
import os
import sqlite3
from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

import shell
from edge_lists import Rows

# A change to any of these files may change what a database holds, so it makes the cached ones stale.
RECIPES = ["databases.py", "edge_lists.py", "generators.py", "variants.py"]
COLUMNS = ["src", "dst", "score"]
# Every SQLite allows 999 parameters in a statement.
ROWS_PER_INSERT = 999 // len(COLUMNS)


@dataclass(frozen=True)
class Graph:
    name: str
    database: Path
    rows: int
    vertices: int
    edges: int

    def memory_bound(self) -> int:
        """The bytes that kvcc aims to stay under."""
        return 32 * self.edges + 64 * self.vertices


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


def cached(cache: Path, name: str, origin: object, make: Callable[[], Rows]) -> Graph:
    """The graph whose rows `make` returns, from the cache if it is there.

    `origin` is whatever else decides the rows, such as a size or a file's date. The graph is made again if
    that changes.
    """
    code = [Path(__file__).with_name(file).read_bytes() for file in RECIPES]
    key = hashlib.sha256(repr((origin, code)).encode()).hexdigest()[:12]
    path = cache / f"{name}-{key}.db"
    if not path.exists():
        cache.mkdir(parents=True, exist_ok=True)
        write(path, make())
    return Graph(name, path, *counts(path))


def counts(database: Path, **reading: object) -> tuple[int, int, int]:
    """The rows, vertices and edges that kvcc finds under these options."""
    # No graph has components at this k, so the call only reads and counts.
    counting = f"SELECT {shell.call('kvcc_profile', 2**31 - 1, warnings=False, **reading)}"
    profile = json.loads(shell.answer(database, counting))
    return profile["rows_read"], profile["vertices"], profile["edges"]

"""Graphs as cached SQLite databases, each with one table: `edges(src, dst)`, or `edges(src, dst, score)`."""

import hashlib
import json
import os
import sqlite3
from collections.abc import Callable, Iterable
from contextlib import closing
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import edge_lists
import shell
from edge_lists import NotAnEdgeList, Rows
from options import Options, note

# A change to any of these may change what a database holds.
RECIPES = ["databases.py", "edge_lists.py", "generators.py", "variants.py"]
COLUMNS = ["src", "dst", "score"]
# The most that fits in the 999 parameters which every SQLite allows.
ROWS_PER_INSERT = 999 // len(COLUMNS)


@dataclass(frozen=True)
class Graph:
    name: str
    database: Path
    rows: int
    vertices: int
    edges: int

    def memory_bound(self) -> int:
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
    """The graph that `make` gives. It is made again only if `origin` or the code that makes it changes."""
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


def require_known(wanted: list[str], known: Iterable[str]) -> None:
    names = sorted(known)
    if unknown := [name for name in wanted if name not in names]:
        raise SystemExit(f"GRAPHS: no graph named {', '.join(unknown)}; choose from: {' '.join(names)}")


def from_folder(options: Options, others: Iterable[str] = ()) -> list[Graph]:
    """The edge lists in DATA: those of GRAPHS in that order, or else all, smallest first.

    GRAPHS may also name `others`, which are left to the caller.
    """
    if not options.data or not options.data.is_dir():
        raise SystemExit(f"DATA must be a folder of edge lists: make {options.target} DATA=dir")
    files: dict[str, Path] = {}
    for path in sorted(options.data.iterdir()):
        name = edge_lists.graph_name(path)
        if name and name not in files:
            files[name] = path
        elif not options.graphs or name in options.graphs:
            reason = f"{files[name].name} has its name" if name else "it is no .tsv, .txt or .csv file"
            note(f"passing over {path.name}: {reason}")
    require_known(options.graphs, [*files, *others])
    graphs = []
    for name in dict.fromkeys(name for name in options.graphs or files if name in files):
        path = files[name]
        origin = str(path.resolve()), path.stat().st_size, path.stat().st_mtime_ns
        try:
            graphs.append(cached(options.cache, name, origin, partial(edge_lists.read, path)))
        except NotAnEdgeList as reason:
            if options.graphs:
                raise SystemExit(f"{path.name} is not an edge list: {reason}") from reason
            note(f"passing over {path.name}: {reason}")
    if not graphs and not options.graphs:
        raise SystemExit(f"{options.data} holds no edge list (.tsv, .txt or .csv; plain, .gz or .xz)")
    return graphs if options.graphs else sorted(graphs, key=lambda graph: graph.edges)

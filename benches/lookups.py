"""What one request of an app costs, once the graph is kept."""

import random
import shutil
from functools import partial
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import shell
import variants
from connection import SQLITE, Connection
from databases import Graph
from generators import SEED
from options import note
from report import Report, number, table
from shell import call
from timing import Timing, disagreement, paired

K = 4
LOOKUPS = 10_000
PAIRS = 20
KEPT = {"Named table": "named", "keep": call("kvcc", K, keep=True)}
# Each is bound to two vertices, and counts its rows.
SEARCHES = {
    "kvcc_connectivity": f"SELECT count({call('kvcc_connectivity', '?1', '?2', keep=True)})",
    "kvcc_paths": f"SELECT count(*) FROM {call('kvcc_paths', '?1', '?2', keep=True)}",
    "kvcc_around": f"SELECT count(*) FROM {call('kvcc_around', '?2', keep=True)}",
}
TABLES = f"""
    CREATE VIRTUAL TABLE named USING {call("kvcc", K)};
    CREATE TABLE plain(component_id INTEGER, vertex INTEGER);
    INSERT INTO plain SELECT * FROM named;
    CREATE INDEX by_vertex ON plain(vertex, component_id);
    CREATE INDEX by_component ON plain(component_id, vertex);
"""


def lookup_rows(report: Report, database: Path, vertices: list[int], journal: str) -> list[list[str]]:
    rng, rows = random.Random(SEED), []
    with Connection(database) as db:
        db.execute(f"PRAGMA journal_mode = {journal}")
        components = int(db.each("SELECT max(component_id) FROM plain", [()]).output)
        # The first component may be a giant, and to list that is no lookup.
        choices = {"vertex": vertices, "component_id": list(range(2, components + 1)) or [1]}
        for key, other in (("vertex", "component_id"), ("component_id", "vertex")):
            keys = [[value] for value in rng.choices(choices[key], k=report.options.scaled(LOOKUPS))]
            # SQLite adds up the rows, so that Python's time for each does not flatter the ratio.
            sql = {
                name: f"SELECT sum({other}) FROM {source} WHERE {key} = ?" for name, source in KEPT.items()
            }
            plain = partial(db.each, f"SELECT sum({other}) FROM plain WHERE {key} = ?", keys)
            for statement in sql.values():
                db.each(statement, keys[:1])
            runs = {name: paired(plain, partial(db.each, statement, keys)) for name, statement in sql.items()}
            report.failures += disagreement(f"lookups by {key}", {"plain": plain(), **runs})
            base = median(run.base_seconds for run in runs.values() if isinstance(run, Timing)) / len(keys)
            rows.append([key, journal, number(1e6 * base), *map(report.ratio, runs.values())])
    return rows


def search_rows(database: Path, vertices: list[int]) -> list[list[str]]:
    # Answers are kept too, so each call has a pair of its own.
    first, *pairs = (random.Random(SEED + seed).sample(vertices, 2) for seed in range(PAIRS + 1))
    rows = []
    for name, sql in SEARCHES.items():
        with Connection(database) as db:
            start = db.each(sql, [first])
            runs = [db.each(sql, [pair]) for pair in pairs]
        times = [run.seconds for run in runs]
        size = f"{median(int(run.output) for run in runs):,.0f}"
        rows.append([name, *(number(1000 * t) for t in (start.seconds, median(times), max(times))), size])
    return rows


def add(report: Report, graph: Graph) -> None:
    if not SQLITE:
        note("lookups are not run: the system has no shared library of SQLite")
        return
    note(f"{graph.name}: lookups")
    dense = variants.dense(graph)
    vertices = list(
        map(int, shell.answer(dense.database, f"SELECT vertex FROM {call('kcore_number')}").split())
    )
    with TemporaryDirectory(dir=report.options.cache) as folder:
        copy = Path(shutil.copy(dense.database, folder))
        with Connection(copy) as db:
            db.execute(TABLES)
        rows = [row for journal in ("DELETE", "WAL") for row in lookup_rows(report, copy, vertices, journal)]
    header = [
        f"{graph.name}, k = {K}, by",
        "Journal",
        "Plain table, µs",
        *(f"{name}, times that" for name in KEPT),
    ]
    report.add("lookups", "Lookups", table(header, rows, labels=2))
    header = [f"{graph.name}, with keep", "First call, ms", "Then: median, ms", "Slowest, ms", "Median rows"]
    report.add("searches", "Searches", table(header, search_rows(dense.database, vertices)))

"""What one lookup costs: in a statement of its own once the graph is kept, and inside a join."""

import random
import shutil
import time
from functools import partial
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import variants
from connection import SQLITE, Connection
from databases import Graph
from generators import SEED
from report import Report, Table
from settings import note, settings
from shell import call
from timing import Timing, count, paired, query

K = 4
LOOKUPS = 10_000
PAIRS = 20
KEPT = {"Named table": "named", "keep": call("kvcc", K, keep=True)}
# Each statement is given two vertices as ?1 and ?2, though kvcc_around uses only the second. It returns the
# number of rows that the function gave.
SEARCHES = {
    "kvcc_connectivity": f"SELECT count({call('kvcc_connectivity', '?1', '?2', keep=True)})",
    "kvcc_paths": f"SELECT count(*) FROM {call('kvcc_paths', '?1', '?2', keep=True)}",
    "kvcc_around": f"SELECT count(*) FROM {call('kvcc_around', '?2', keep=True)}",
}
WRITES = 200
SECONDS_BETWEEN_WRITES = 0.1
UNDER_WRITES = {"Plain table": "plain", "Named table, max_age 5": "recent", "Named table": "named"}
JOIN_K = 5
OUTER_ROWS = 10_000
KVCC = call("kvcc", JOIN_K)
JOINS = {
    "LEFT JOIN": f"SELECT count(c.vertex) FROM people LEFT JOIN {KVCC} AS c ON c.vertex = people.id",
    "Correlated subquery": f"SELECT sum((SELECT count(*) FROM {KVCC} WHERE vertex = people.id)) FROM people",
}
TABLES = f"""
    CREATE VIRTUAL TABLE named USING {call("kvcc", K)};
    CREATE VIRTUAL TABLE recent USING {call("kvcc", K, max_age=5)};
    CREATE TABLE log(entry);
    CREATE TABLE plain(component_id INTEGER, vertex INTEGER);
    INSERT INTO plain SELECT * FROM named;
    CREATE INDEX by_vertex ON plain(vertex, component_id);
    CREATE INDEX by_component ON plain(component_id, vertex);
"""


def add_lookups(report: Report, table: Table, database: Path, vertices: list[int], journal: str) -> None:
    rng = random.Random(SEED)
    with Connection(database) as db:
        db.execute(f"PRAGMA journal_mode = {journal}")
        components = int(db.each("SELECT max(component_id) FROM plain", [()]).output)
        # Leave out component 1. It may hold most of the graph, and listing that is not a lookup.
        choices = {"vertex": vertices, "component_id": list(range(2, components + 1)) or [1]}
        for key, other in (("vertex", "component_id"), ("component_id", "vertex")):
            keys = [[value] for value in rng.choices(choices[key], k=settings.scaled(LOOKUPS))]
            # Return one sum. Fetching each row in Python would add the same time to both sides, and so make
            # the ratio to the plain table look better than it is.
            sql = {
                name: f"SELECT sum({other}) FROM {source} WHERE {key} = ?" for name, source in KEPT.items()
            }
            plain = partial(db.each, f"SELECT sum({other}) FROM plain WHERE {key} = ?", keys)
            for statement in sql.values():
                db.each(statement, keys[:1])
            runs = {name: paired(plain, partial(db.each, statement, keys)) for name, statement in sql.items()}
            report.compare(f"lookups by {key}", {"plain": plain(), **runs})
            base = median(run.base_seconds for run in runs.values() if isinstance(run, Timing)) / len(keys)
            table.add(key, journal, 1e6 * base, *(run.ratio for run in runs.values()))


def seconds_under_writes(database: Path, source: str, keys: list[int]) -> list[float]:
    """The time of each lookup, when another connection has just written."""
    sql, times = f"SELECT sum(component_id) FROM {source} WHERE vertex = ?", []
    with Connection(database) as db, Connection(database) as writer:
        db.each(sql, [keys[:1]])
        for key in keys:
            next_write = time.monotonic() + SECONDS_BETWEEN_WRITES
            writer.execute("INSERT INTO log VALUES (1)")
            times.append(db.each(sql, [[key]]).seconds)
            time.sleep(max(0, next_write - time.monotonic()))
    return times


def add_writes(report: Report, title: str, database: Path, vertices: list[int]) -> None:
    header = [title, "Median, µs", "Times the plain table", "Slowest, ms"]
    table = report.table("writes", "Lookups between writes", header)
    keys = random.Random(SEED).choices(vertices, k=settings.scaled(WRITES))
    runs = {name: seconds_under_writes(database, source, keys) for name, source in UNDER_WRITES.items()}
    for name, times in runs.items():
        table.add(name, 1e6 * median(times), median(times) / median(runs["Plain table"]), 1000 * max(times))


def add_searches(report: Report, title: str, database: Path, vertices: list[int]) -> None:
    header = [title, "First call, ms", "Then: median, ms", "Slowest, ms", "Median rows"]
    table = report.table("searches", "Searches", header)
    # A repeated call would only fetch its kept answer, so each call gets a new pair of vertices.
    pairs = [random.Random(SEED + seed).sample(vertices, 2) for seed in range(PAIRS + 1)]
    for name, sql in SEARCHES.items():
        with Connection(database) as db:
            first, *runs = (db.each(sql, [pair]) for pair in pairs)
        times, rows = [run.milliseconds for run in runs], [int(run.output) for run in runs]
        table.add(name, first.milliseconds, median(times), max(times), round(median(rows)))


def add_kept(report: Report, graph: Graph) -> None:
    if not SQLITE:
        note("lookups are not run: the system has no shared library of SQLite")
        return
    note(f"{graph.name}: lookups")
    dense, title = variants.dense(graph), f"{graph.name}, k = {K}"
    vertices = list(map(int, dense.answer(f"SELECT vertex FROM {call('kcore_number')}").split()))
    header = [f"{title}, by", "Journal", "Plain table, µs", *(f"{name}, times that" for name in KEPT)]
    table = report.table("kept", "Lookups", header, labels=2)
    with TemporaryDirectory(dir=settings.cache) as folder:
        copy = Path(shutil.copy(dense.database, folder))
        with Connection(copy) as db:
            db.execute(TABLES)
        for journal in ("DELETE", "WAL"):
            add_lookups(report, table, copy, vertices, journal)
        add_writes(report, title, copy, vertices)
    add_searches(report, f"{graph.name}, with keep", dense.database, vertices)


def add_joins(report: Report, graph: Graph) -> None:
    note(f"{graph.name}: joins")
    stride = max(1, graph.rows // OUTER_ROWS)
    spread = f"SELECT src AS id FROM edges WHERE rowid % {stride} = 0 LIMIT {OUTER_ROWS}"
    people = f"CREATE TEMP TABLE people AS {spread}"
    # `base` is the single call that the joins are compared with. It does not read `people`, but creates that
    # table too, so that both sides start with the same pages in memory.
    base = count(graph, KVCC, before=people)
    runs = {name: paired(base, query(graph, sql, before=people)) for name, sql in JOINS.items()}
    report.compare(f"{graph.name}, joins", runs)
    header = [f"{graph.name}, k = {JOIN_K}, {min(graph.rows, OUTER_ROWS):,} outer rows", "Times one call"]
    report.ratios("joins", "Joins", header, runs)


def measure(report: Report) -> None:
    for graph in report.graphs.large(most=1):
        add_kept(report, graph)
        add_joins(report, graph)

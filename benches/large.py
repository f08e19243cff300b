"""`make bench-large`: times kvcc on generated tables that are too large for the processor's cache.

Each time is given in seconds and in *scans*, which are multiples of the time that a plain SQL query takes to
read every row of the same table.
"""

import hashlib
import json
from collections.abc import Callable
from functools import partial
from statistics import median

import numpy as np

import generators
from databases import MEMORY_BOUND, Graph, cached
from edge_lists import Rows
from report import Report, number, written
from settings import note, settings
from shell import Missing, call
from timing import Timing, count, paired, query, scan

EDGES = 50_000_000
SMALLEST = 5000
FRACTIONS = [50, 5, 1]
"""Each kind of table is made in three sizes: EDGES rows divided by each of these numbers."""
COPIES = 10
"""The view that `measure_view` times has this many times the rows of the largest table."""
K = 4
CALLS = {
    **{f"k = {k}": call("kvcc", k) for k in [2, K, 7]},
    "Hierarchy": call("kvcc_hierarchy"),
    "Cohesion": call("kvcc_cohesion"),
}


def crews_with_addresses(size: int) -> Rows:
    """The graph of `generators.crews`, with ids of 42 characters, like cryptocurrency addresses."""
    edges = generators.crews(size)
    digests = (hashlib.sha1(b"%d" % vertex).hexdigest() for vertex in range(int(edges.max()) + 1))
    addresses: Rows = np.array([f"0x{digest}" for digest in digests], dtype=object)[edges]
    return addresses


KINDS: dict[str, Callable[[int], Rows]] = {
    "crews": generators.crews,
    "crews, text ids": crews_with_addresses,
    "communities": generators.communities,
}


def prepared(report: Report, kind: str, size: int) -> Graph:
    note(f"preparing {kind}, {size:,} rows")
    name = kind.replace(",", "").replace(" ", "-")
    return cached(name, size, partial(KINDS[kind], size))


def seconds_and_scans(run: Timing | Missing) -> str | Missing:
    return run if isinstance(run, Missing) else f"{number(run.seconds)} ({number(run.ratio)})"


def measure_tables(report: Report, largest: int) -> None:
    times = report.table("tables", "Time", ["Seconds (scans)", "Rows", "One scan", *CALLS])
    peaks = report.table("memory", "Memory", ["Peak MB", "Rows", "Vertices", *CALLS, MEMORY_BOUND])
    for kind in KINDS:
        for fraction in FRACTIONS:
            graph = prepared(report, kind, largest // fraction)
            runs = [paired(scan(graph), count(graph, source), budget=8) for source in CALLS.values()]
            scans = [run.base_seconds for run in runs if isinstance(run, Timing)]
            times.add(kind, graph.rows, median(scans) if scans else None, *map(seconds_and_scans, runs))
        peaks.add(kind, graph.rows, graph.vertices, *(run.megabytes for run in runs), graph.memory_bound())


def measure_view(report: Report, graph: Graph) -> None:
    """Times kvcc on a SQL view that holds COPIES copies of the graph.

    One row in 32 has its target in the next copy, so that the copies are connected to each other.
    """
    note(f"timing a view of {COPIES} copies")
    view = f"""
        CREATE TEMP VIEW edges AS
        SELECT src * {COPIES} + value AS src, dst * {COPIES} + (value + (e.rowid % 32 = 0)) % {COPIES} AS dst
        FROM generate_series(0, {COPIES - 1}) CROSS JOIN main.edges AS e"""
    profile = query(graph, f"SELECT {call('kvcc_profile', K)}", before=view)
    run = paired(scan(graph, before=view), profile)
    if isinstance(run, Missing):
        outcome = f"takes {written(run)} at k = {K}."
    else:
        vertices = json.loads(run.output)["vertices"]
        outcome = (
            f"on {vertices:,} vertices takes **{number(run.seconds)} s** at k = {K}, "
            f"or {number(run.ratio)} scans of that view. The peak is {written(run.megabytes)} MB."
        )
    report.add("view", "View", f"A view of {COPIES * graph.rows:,} rows {outcome}")


def measure(report: Report) -> None:
    size = round(settings.edges or EDGES)
    if size < SMALLEST:
        raise SystemExit(f"EDGES must be at least {SMALLEST}")
    measure_tables(report, size)
    measure_view(report, prepared(report, "crews", size))

"""`make bench-large`: times kvcc on generated tables that are too large for the processor's cache."""

import hashlib
import json
from collections.abc import Callable
from functools import partial
from statistics import median

import numpy as np

import generators
import shell
from databases import Graph, cached
from edge_lists import Rows
from options import note, parse
from report import Report, megabytes, number, table
from shell import Missing, call
from timing import Timing, count, paired, scan

EDGES = 50_000_000
SMALLEST = 5000
FRACTIONS = [50, 5, 1]
"""The tables have EDGES rows, divided by each of these."""
COPIES = 10
"""The view has this many times the rows of the largest table."""
K = 4
CALLS = {
    **{f"k = {k}": call("kvcc", k) for k in [2, K, 7]},
    "Hierarchy": call("kvcc_hierarchy"),
    "Cohesion": call("kvcc_cohesion"),
}


def crews_with_addresses(size: int) -> Rows:
    """The same graph as `crews`, with ids of 42 characters, like the addresses of wallets."""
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
    return cached(report.options.cache, name, size, partial(KINDS[kind], size))


def seconds_and_scans(report: Report, run: Timing | Missing) -> str:
    return report.seconds(run) + (f" ({report.ratio(run)})" if isinstance(run, Timing) else "")


def measure_tables(report: Report, largest: int) -> None:
    times, peaks = [], []
    for kind in KINDS:
        for fraction in FRACTIONS:
            graph = prepared(report, kind, largest // fraction)
            runs = {
                name: paired(scan(graph), count(graph, source, report.options.limit), budget=8)
                for name, source in CALLS.items()
            }
            scans = [run.base_seconds for run in runs.values() if isinstance(run, Timing)]
            scan_time = number(median(scans)) if scans else "n/a"
            cells = [seconds_and_scans(report, run) for run in runs.values()]
            times.append([kind, f"{graph.rows:,}", scan_time, *cells])
        sizes = [f"{graph.rows:,}", f"{graph.vertices:,}"]
        peaks.append([kind, *sizes, *map(report.memory, runs.values()), megabytes(graph.memory_bound())])
    report.add("tables", "Time", table(["Seconds (scans)", "Rows", "One scan", *CALLS], times))
    header = ["Peak MB", "Rows", "Vertices", *CALLS, "32 bytes an edge + 64 a vertex"]
    report.add("memory", "Memory", table(header, peaks))


def measure_view(report: Report, graph: Graph) -> None:
    """Times a view of several copies of the graph. One row in 32 leads to the next copy, which joins them."""
    note(f"timing a view of {COPIES} copies")
    view = f"""
        CREATE TEMP VIEW edges AS
        SELECT src * {COPIES} + value AS src, dst * {COPIES} + (value + (e.rowid % 32 = 0)) % {COPIES} AS dst
        FROM generate_series(0, {COPIES - 1}) CROSS JOIN main.edges AS e"""
    run = paired(
        partial(shell.run, graph.database, shell.SCAN, None, view),
        partial(shell.run, graph.database, f"SELECT {call('kvcc_profile', K)}", report.options.limit, view),
    )
    if isinstance(run, Missing):
        outcome = f"takes {report.missing(run)} at k = {K}."
    else:
        vertices = json.loads(run.output)["vertices"]
        outcome = (
            f"on {vertices:,} vertices takes **{report.seconds(run)} s** at k = {K}, "
            f"or {report.ratio(run)} scans of that view. The peak is {report.memory(run)} MB."
        )
    report.add("view", "View", f"A view of {COPIES * graph.rows:,} rows {outcome}")


def main() -> None:
    options = parse("bench-large", limit=600)
    size = round(options.edges or EDGES)
    if size < SMALLEST:
        raise SystemExit(f"EDGES must be at least {SMALLEST}")
    report = Report(options, "large")
    measure_tables(report, size)
    measure_view(report, prepared(report, "crews", size))
    report.finish()


if __name__ == "__main__":
    main()

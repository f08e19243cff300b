"""The time of `kvcc_failures` and `kvcc_cut_off`, and of the loop that does their job in NetworkX."""

import sqlite3
import time
from contextlib import closing
from functools import partial
from importlib.metadata import version

import numpy as np

from databases import Graph, cached
from options import note
from report import Report, table
from sections.rivals import INSTALLED, in_own_process, milliseconds
from shell import Run, call
from timing import count, disagreement, in_scans, query

FAIL = ["vertices", "edges", "any"]
TOP = 100
ROOTS = 10
CYCLE = 100_000

Vertex = int | str


def roots_of(graph: Graph) -> list[Vertex]:
    """Vertices that are evenly spread over the order of their ids."""
    sql = "SELECT src FROM edges WHERE src <> dst UNION SELECT dst FROM edges WHERE src <> dst ORDER BY 1"
    with closing(sqlite3.connect(graph.database)) as db:
        vertices = [vertex for (vertex,) in db.execute(sql)]
    return vertices[:: max(1, len(vertices) // ROOTS)][:ROOTS]


def add_scans(report: Report, graphs: list[Graph]) -> None:
    rows = []
    for graph in graphs:
        note(f"{graph.name}: failures")
        for roots in (None, roots_of(graph)):
            failures = partial(call, "kvcc_failures", roots=roots, warnings=False)
            calls = [failures(k, fail=fail, top=top) for k, top in ((1, None), (2, TOP)) for fail in FAIL]
            runs = [in_scans(graph, source, report.options.limit) for source in calls]
            rows.append([graph.name, str(len(roots or [])), *map(report.ratio, runs)])
    header = ["Scans", "Roots", *(f"k = {k}, {fail}" for k in (1, 2) for fail in FAIL)]
    report.add("scans", "Failures", table(header, rows))


def add_cycle(report: Report) -> None:
    order = report.options.scaled(CYCLE)
    vertices = np.arange(order)
    cycle = cached(report.options.cache, "cycle", order, lambda: np.c_[vertices, np.roll(vertices, -1)])
    rows = []
    for label, options in {"No roots": {}, "One root": {"roots": [0]}}.items():
        calls = [call("kvcc_failures", 2, fail=fail, top=TOP, **options) for fail in FAIL]
        calls.append(call("kvcc_failures", 2, fail="any", top=TOP, distinct=True, **options))
        rows.append(
            [label, *(milliseconds(report, count(cycle, sql, report.options.limit)()) for sql in calls)]
        )
    header = [f"A cycle of {order:,} vertices, ms", *FAIL, "any, distinct"]
    report.add("cycle", "Failures: a cycle", table(header, rows))


def remove_and_search(graph: Graph, roots: list[Vertex]) -> Run:
    """Takes out each vertex in turn, and searches from the roots. The output counts all who are cut off."""
    import networkx

    with closing(sqlite3.connect(graph.database)) as db:
        rows = db.execute("SELECT src, dst FROM edges WHERE src <> dst").fetchall()
    network: networkx.Graph[object] = networkx.Graph(rows)
    supply = object()
    network.add_edges_from((supply, root) for root in roots)
    started, total = time.perf_counter(), 0
    supplied = networkx.node_connected_component(network, supply)
    for vertex in supplied - {supply}:
        edges = list(network.edges(vertex))
        network.remove_node(vertex)
        total += len(supplied - networkx.node_connected_component(network, supply) - {vertex})
        network.add_edges_from(edges)
    return Run(time.perf_counter() - started, None, str(total))


def add_networkx(report: Report, graphs: list[Graph]) -> None:
    report.libraries = [f"NetworkX {version('networkx')}"] if "NetworkX" in INSTALLED else []
    limit, rows = report.options.limit, []
    for graph in graphs:
        note(f"{graph.name}: failures, beside NetworkX")
        roots = roots_of(graph)
        failures, names = call("kvcc_failures", 1, roots=roots), call("kvcc_cut_off", "failed", roots=roots)
        runs = {
            "kvcc_failures": query(graph, f"SELECT coalesce(sum(cut_off), 0) FROM {failures}", limit)(),
            "Joined to kvcc_cut_off": count(graph, f"{failures}, {names}", limit)(),
            "NetworkX": in_own_process("NetworkX", partial(remove_and_search, graph, roots), limit),
        }
        report.failures += disagreement(f"{graph.name}, single failures", runs)
        rows.append([graph.name, f"{graph.edges:,}", *(milliseconds(report, run) for run in runs.values())])
    header = ["Every vertex, ms", "Edges", "kvcc_failures", "Joined to kvcc_cut_off", "NetworkX"]
    report.add("networkx", "Failures: beside NetworkX", table(header, rows))


def measure(report: Report) -> None:
    if small := report.graphs.small():
        add_networkx(report, small)
    if larger := report.graphs.medium() + report.graphs.large():
        add_scans(report, larger)
    add_cycle(report)

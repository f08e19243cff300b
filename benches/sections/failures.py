"""The time of `kvcc_failures` and `kvcc_cut_off`, and of the loop that does their job in NetworkX."""

from functools import partial

import numpy as np

from databases import Graph, cached
from libraries import Search, as_networkx, time_library, versions
from report import Report
from settings import note, settings
from shell import call
from timing import count, in_scans, query

FAIL = ["vertices", "edges", "any"]
TOP = 100
ROOTS = 10
CYCLE = 100_000

Vertex = int | str


def roots_of(graph: Graph) -> list[Vertex]:
    """Vertices that are evenly spread over the order of their ids."""
    sql = "SELECT src FROM edges WHERE src <> dst UNION SELECT dst FROM edges WHERE src <> dst ORDER BY 1"
    vertices = [vertex for (vertex,) in graph.fetch(sql)]
    return vertices[:: max(1, len(vertices) // ROOTS)][:ROOTS]


def add_scans(report: Report, graphs: list[Graph]) -> None:
    cases = [(k, fail, top) for k, top in ((1, None), (2, TOP)) for fail in FAIL]
    header = ["Scans", "Roots", *(f"k = {k}, {fail}" for k, fail, _ in cases)]
    table = report.table("scans", "Failures", header)
    for graph in graphs:
        note(f"{graph.name}: failures")
        for roots in (None, roots_of(graph)):
            failures = partial(call, "kvcc_failures", roots=roots, warnings=False)
            runs = [in_scans(graph, failures(k, fail=fail, top=top)) for k, fail, top in cases]
            table.add(graph.name, len(roots or []), *(run.ratio for run in runs))


def add_cycle(report: Report) -> None:
    order = settings.scaled(CYCLE)
    vertices = np.arange(order)
    cycle = cached("cycle", order, lambda: np.c_[vertices, np.roll(vertices, -1)])
    header = [f"A cycle of {order:,} vertices, ms", *FAIL, "any, distinct"]
    table = report.table("cycle", "Failures: a cycle", header)
    for label, options in {"No roots": {}, "One root": {"roots": [0]}}.items():
        calls = [call("kvcc_failures", 2, fail=fail, top=TOP, **options) for fail in FAIL]
        calls.append(call("kvcc_failures", 2, fail="any", top=TOP, distinct=True, **options))
        table.add(label, *(count(cycle, source)().milliseconds for source in calls))


def remove_and_search(graph: Graph, roots: list[Vertex]) -> Search:
    """A search that takes out each vertex in turn, and finds what the roots still reach.

    Its output is the number of vertices cut off, summed over all those failures.
    """
    from networkx import node_connected_component

    network, supply = as_networkx(graph), object()
    network.add_edges_from((supply, root) for root in roots)

    def search() -> int:
        supplied, total = node_connected_component(network, supply), 0
        for vertex in supplied - {supply}:
            edges = list(network.edges(vertex))
            network.remove_node(vertex)
            total += len(supplied - node_connected_component(network, supply) - {vertex})
            network.add_edges_from(edges)
        return total

    return search


def add_networkx(report: Report, graphs: list[Graph]) -> None:
    report.libraries = versions("NetworkX")
    header = ["Every vertex, ms", "Edges", "kvcc_failures", "Joined to kvcc_cut_off", "NetworkX"]
    table = report.table("networkx", "Failures: beside NetworkX", header)
    for graph in graphs:
        note(f"{graph.name}: failures, beside NetworkX")
        roots = roots_of(graph)
        failures, names = call("kvcc_failures", 1, roots=roots), call("kvcc_cut_off", "failed", roots=roots)
        runs = {
            "kvcc_failures": query(graph, f"SELECT coalesce(sum(cut_off), 0) FROM {failures}")(),
            "Joined to kvcc_cut_off": count(graph, f"{failures}, {names}")(),
            "NetworkX": time_library("NetworkX", partial(remove_and_search, graph, roots)),
        }
        report.compare(f"{graph.name}, single failures", runs)
        table.add(graph.name, graph.edges, *(run.milliseconds for run in runs.values()))


def measure(report: Report) -> None:
    if small := report.graphs.small():
        add_networkx(report, small)
    if larger := report.graphs.medium() + report.graphs.large():
        add_scans(report, larger)
    add_cycle(report)

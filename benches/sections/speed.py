"""The time and memory of `kvcc`, at typical k and at the slowest k, and of `kvcc_hierarchy`.

Times are given in *scans*: as a multiple of the time that SQLite takes just to read the edge table. A run
that has no figure, because it passed the time limit or was not run, is a `Missing` in place of a `Timing`.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from statistics import geometric_mean

import plots
from databases import MEMORY_BOUND, Graph
from report import Cell, Report, written
from settings import note, settings
from shell import Missing, Shell, call
from timing import Timing, in_scans, query

KS = [2, 3, 4, 5, 7, 10, 20, 30, 40]


@dataclass
class Results:
    graph: Graph
    levels: int
    """The largest core number. No higher k leaves anything to search."""
    tried: int
    """How many values of k were timed in looking for the slowest."""
    by_k: dict[int, Timing | Missing]
    """The time of `kvcc` at each of KS up to `levels`, and at the k that seemed slowest."""
    hierarchy: Timing | Missing

    def typical(self) -> list[Timing | Missing]:
        """The runs at KS, except those that found no component. Those are cheap, and would flatter a mean."""
        return [run for k, run in self.by_k.items() if k in KS and run.output != "0"]

    def slowest_k(self) -> int:
        return max(self.by_k, key=lambda k: cost(self.by_k[k]))


def cost(run: Timing | Missing) -> float:
    return run.ratio if isinstance(run, Timing) else math.inf


def suspects(graph: Graph, levels: int) -> list[int]:
    """Every k up to `levels`, with those that are likely to be slow first.

    A k is likely to be slow if the largest component shrinks by many vertices between k - 1 and k + 1.
    """
    sql = f"SELECT k_min, k_max, count(*) FROM {call('kvcc_hierarchy')} GROUP BY component_id"
    tree = query(graph, sql)()
    largest = [0] * (levels + 2)
    for line in [] if isinstance(tree, Missing) else tree.output.splitlines():
        low, high, size = map(int, line.split("|"))
        for k in range(low, high + 1):
            largest[k] = max(largest[k], size)
    return sorted(range(levels, 0, -1), key=lambda k: largest[k + 1] - largest[max(1, k - 1)])


def time_graph(graph: Graph) -> Results:
    note(f"{graph.name}: {graph.edges:,} edges")
    # To find the slowest k, time one k after another until `settings.limit` seconds are spent. The option
    # `keep` caches the graph, so these times are of the search alone, without the reading of the table.
    seconds: dict[int, float] = {}
    with Shell(graph.database) as session:
        deepest = f"SELECT max(1, coalesce(max(core), 0)) FROM {call('kcore_number', keep=True)}"
        levels = int(session.answer(deepest))
        for k in suspects(graph, levels):
            run = session.query(f"SELECT count(*) FROM {call('kvcc', k, keep=True)}", settings.limit)
            seconds[k] = settings.limit if isinstance(run, Missing) else run.seconds
            if sum(seconds.values()) >= settings.limit:
                break
    ks = sorted({max(seconds, key=lambda k: seconds[k]), *(k for k in KS if k <= levels)})
    by_k = {k: in_scans(graph, call("kvcc", k)) for k in ks}
    return Results(graph, levels, len(seconds), by_k, in_scans(graph, call("kvcc_hierarchy")))


def add_summary(report: Report, groups: dict[str, list[Results]]) -> None:
    def mean(runs: list[Timing | Missing]) -> Cell:
        if Missing.OVER in runs:
            return Missing.OVER
        return geometric_mean(map(cost, runs)) if runs else None

    def span(runs: Iterable[Timing | Missing]) -> str:
        ranked = sorted(runs, key=cost)
        return " to ".join(dict.fromkeys(written(run.ratio) for run in (ranked[0], ranked[-1])))

    table = report.table("summary", "Summary", ["Graphs", "Typical k", "Slowest k", "Every k at once"])
    for name, results in groups.items():
        table.add(
            f"{name}: {', '.join(result.graph.name for result in results)}",
            mean([run for result in results for run in result.typical()]),
            span(result.by_k[result.slowest_k()] for result in results),
            span(result.hierarchy for result in results),
        )


def add_plot(report: Report, results: list[Results]) -> None:
    rows = {
        result.graph.name: {
            f"kvcc, k from {KS[0]} to {KS[-1]}": [run.ratio for run in result.typical()],
            "kvcc, slowest k": [result.by_k[result.slowest_k()].ratio],
            "kvcc_hierarchy": [result.hierarchy.ratio],
        }
        for result in results
    }
    title = "Time in scans of the table"
    report.add("plot", "Overview", report.plot("scans", title, plots.dots(title, rows)))


def add_graphs(report: Report, results: list[Results]) -> None:
    header = ["Graph", "Vertices", "Edges", "One scan, ms", "Slowest k", "Values of k tried"]
    table = report.table("graphs", "Graphs", header)
    for result in results:
        scans = [1000 * run.base_seconds for run in result.by_k.values() if isinstance(run, Timing)]
        graph, scan = result.graph, geometric_mean(scans) if scans else None
        tried = f"{result.tried} of {result.levels}"
        table.add(graph.name, graph.vertices, graph.edges, scan, result.slowest_k(), tried)


def add_memory(report: Report, results: list[Results]) -> None:
    header = ["Peak MB", "kvcc, at its largest", "kvcc_hierarchy", MEMORY_BOUND]
    table = report.table("memory", "Memory", header)
    for result in results:
        peaks = [run.megabytes for run in result.by_k.values()]
        most = max((peak for peak in peaks if isinstance(peak, float)), default=peaks[0])
        table.add(result.graph.name, most, result.hierarchy.megabytes, result.graph.memory_bound())


def measure(report: Report) -> None:
    kinds = {"Large": report.graphs.large(), "Medium": report.graphs.medium(), "Hard": report.graphs.hard()}
    groups = {name: [time_graph(graph) for graph in kinds[name]] for name in kinds}
    if results := [result for group in groups.values() for result in group]:
        add_summary(report, {name: group for name, group in groups.items() if group})
        add_plot(report, results)
        add_graphs(report, results)
        add_memory(report, groups["Large"] + groups["Hard"])

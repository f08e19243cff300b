"""The time and memory of `kvcc` and `kvcc_hierarchy`, at typical k and at the slowest."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from statistics import geometric_mean

import plots
import shell
from databases import Graph
from options import note
from report import Report, megabytes, number, table
from shell import Missing, Shell, call
from timing import Timing, in_scans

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
        """The runs at KS that found a component. The others are cheap, and would flatter an average."""
        return [run for k, run in self.by_k.items() if k in KS and not is_empty(run)]

    def slowest_k(self) -> int:
        return max(self.by_k, key=lambda k: cost(self.by_k[k]))


def is_empty(run: Timing | Missing) -> bool:
    return isinstance(run, Timing) and run.output == "0"


def cost(run: Timing | Missing) -> float:
    return run.ratio if isinstance(run, Timing) else math.inf


def suspects(graph: Graph, levels: int, limit: float) -> list[int]:
    """Every k, likely slow ones first: those at which the largest component shrinks the most."""
    sql = f"SELECT k_min, k_max, count(*) FROM {call('kvcc_hierarchy')} GROUP BY component_id"
    tree = shell.run(graph.database, sql, limit)
    largest = [0] * (levels + 2)
    for line in [] if isinstance(tree, Missing) else tree.output.splitlines():
        low, high, size = map(int, line.split("|"))
        for k in range(low, high + 1):
            largest[k] = max(largest[k], size)
    return sorted(range(levels, 0, -1), key=lambda k: largest[k + 1] - largest[max(1, k - 1)])


def time_graph(graph: Graph, limit: float) -> Results:
    note(f"{graph.name}: {graph.edges:,} edges")
    # To find the slowest k, keep the graph and time only the search, until `limit` seconds are spent.
    seconds: dict[int, float] = {}
    with Shell(graph.database) as session:
        deepest = f"SELECT max(1, coalesce(max(core), 0)) FROM {call('kcore_number', keep=True)}"
        levels = int(shell.finished(session.query(deepest)).output)
        for k in suspects(graph, levels, limit):
            run = session.query(f"SELECT count(*) FROM {call('kvcc', k, keep=True)}", limit)
            seconds[k] = limit if isinstance(run, Missing) else run.seconds
            if sum(seconds.values()) >= limit:
                break
    ks = sorted({max(seconds, key=lambda k: seconds[k]), *(k for k in KS if k <= levels)})
    by_k = {k: in_scans(graph, call("kvcc", k), limit) for k in ks}
    return Results(graph, levels, len(seconds), by_k, in_scans(graph, call("kvcc_hierarchy"), limit))


def add_summary(report: Report, groups: dict[str, list[Results]]) -> None:
    def mean(runs: list[Timing | Missing]) -> str:
        if Missing.OVER in runs:
            return report.missing(Missing.OVER)
        return number(geometric_mean(map(cost, runs))) if runs else "n/a"

    def span(runs: Iterable[Timing | Missing]) -> str:
        ranked = sorted(runs, key=cost)
        return " to ".join(dict.fromkeys(map(report.ratio, (ranked[0], ranked[-1]))))

    rows = [
        [
            f"{name}: {', '.join(result.graph.name for result in results)}",
            mean([run for result in results for run in result.typical()]),
            span(result.by_k[result.slowest_k()] for result in results),
            span(result.hierarchy for result in results),
        ]
        for name, results in groups.items()
        if results
    ]
    report.add("summary", "Summary", table(["Graphs", "Typical k", "Slowest k", "Every k at once"], rows))


def add_plot(report: Report, results: list[Results]) -> None:
    def values(*runs: Timing | Missing) -> list[float | Missing]:
        return [run if isinstance(run, Missing) else run.ratio for run in runs]

    rows = {
        result.graph.name: {
            f"kvcc, k from {KS[0]} to {KS[-1]}": values(*result.typical()),
            "kvcc, slowest k": values(result.by_k[result.slowest_k()]),
            "kvcc_hierarchy": values(result.hierarchy),
        }
        for result in results
    }
    title = "Time in scans of the table"
    svg = plots.dots(title, rows, report.options.limit, number)
    report.add("plot", "Overview", report.plot("scans", title, svg))


def add_graphs(report: Report, results: list[Results]) -> None:
    rows = []
    for result in results:
        graph = result.graph
        scans = [run.base_seconds for run in result.by_k.values() if isinstance(run, Timing)]
        scan = number(1000 * geometric_mean(scans)) if scans else "n/a"
        tried = f"{result.tried} of {result.levels}"
        rows.append([graph.name, f"{graph.vertices:,}", f"{graph.edges:,}", scan, result.slowest_k(), tried])
    header = ["Graph", "Vertices", "Edges", "One scan, ms", "Slowest k", "Values of k tried"]
    report.add("graphs", "Graphs", table(header, rows))


def add_memory(report: Report, results: list[Results]) -> None:
    rows = []
    for result in results:
        runs = result.by_k.values()
        most = max(runs, key=lambda run: (run.extra_bytes or 0) if isinstance(run, Timing) else -1)
        bound = megabytes(result.graph.memory_bound())
        rows.append([result.graph.name, report.memory(most), report.memory(result.hierarchy), bound])
    header = ["Peak MB", "kvcc, at its largest", "kvcc_hierarchy", "32 bytes an edge + 64 a vertex"]
    report.add("memory", "Memory", table(header, rows))


def measure(report: Report) -> None:
    kinds = {"Large": report.graphs.large(), "Medium": report.graphs.medium(), "Hard": report.graphs.hard()}
    groups = {name: [time_graph(graph, report.options.limit) for graph in kinds[name]] for name in kinds}
    if results := [result for group in groups.values() for result in group]:
        add_summary(report, groups)
        add_plot(report, results)
        add_graphs(report, results)
        add_memory(report, groups["Large"] + groups["Hard"])

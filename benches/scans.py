"""The time and memory of `kvcc` and `kvcc_hierarchy`, at typical k and at the slowest."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import partial
from statistics import geometric_mean

import plots
import shell
import slowest
from databases import Graph
from options import note
from report import Report, megabytes, number, table
from shell import Missing, call
from timing import Timing, disagreement, in_scans, until_over

KS = [2, 3, 4, 5, 7, 10, 20, 30, 40]
FEW_KS = [3, 10, 30]


@dataclass
class Results:
    graph: Graph
    search: slowest.Slowest
    by_k: dict[int, Timing | Missing]
    """At those of KS that the graph reaches, and at the k that the search found."""
    hierarchy: Timing | Missing

    def typical(self) -> list[Timing | Missing]:
        """A call that finds no component is cheap, and would flatter an average."""
        return [run for k, run in self.by_k.items() if k in KS and not is_empty(run)]

    def slowest_k(self) -> int:
        return max(self.by_k, key=lambda k: cost(self.by_k[k]))


def is_empty(run: Timing | Missing) -> bool:
    return isinstance(run, Timing) and run.output == "0"


def cost(run: Timing | Missing) -> float:
    return run.ratio if isinstance(run, Timing) else math.inf


def measure(graph: Graph, limit: float) -> Results:
    note(f"{graph.name}: {graph.edges:,} edges")
    search = slowest.find(graph, limit)
    ks = sorted({search.k, *(k for k in KS if k <= search.levels)})
    by_k = {k: in_scans(graph, call("kvcc", k), limit) for k in ks}
    return Results(graph, search, by_k, in_scans(graph, call("kvcc_hierarchy"), limit))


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
        graph, search = result.graph, result.search
        scans = [run.base_seconds for run in result.by_k.values() if isinstance(run, Timing)]
        scan = number(1000 * geometric_mean(scans)) if scans else "n/a"
        tried = f"{search.tried} of {search.levels}"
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


def add(report: Report, large: list[Graph], medium: list[Graph], hard: list[Graph]) -> None:
    groups = {
        name: [measure(graph, report.options.limit) for graph in graphs]
        for name, graphs in {"Large": large, "Medium": medium, "Hard": hard}.items()
    }
    if results := [result for group in groups.values() for result in group]:
        add_summary(report, groups)
        add_plot(report, results)
        add_graphs(report, results)
        add_memory(report, groups["Large"] + groups["Hard"])


def add_alternatives(report: Report, graphs: list[Graph]) -> None:
    """`kecc`, and the paper's best algorithm, whose answers must be the default's."""
    limit, rows = report.options.limit, []

    def with_sweeps(graph: Graph, k: int) -> Timing | Missing:
        run = in_scans(graph, call("kvcc", k, algorithm="vcce*"), limit)
        if isinstance(run, Timing):
            default = shell.run(graph.database, f"SELECT count(*) FROM {call('kvcc', k)}", limit)
            report.failures += disagreement(f"{graph.name}, k = {k}", {"vcce*": run, "anchor": default})
        return run

    for graph in graphs:
        note(f"{graph.name}: kecc and vcce*")
        kecc = [in_scans(graph, call("kecc", k), limit) for k in FEW_KS]
        vcce = until_over(reversed(FEW_KS), partial(with_sweeps, graph))
        rows.append([graph.name, *map(report.ratio, [*kecc, *(vcce[k] for k in FEW_KS)])])
    header = ["Scans", *(f"{name}, k = {k}" for name in ("kecc", "vcce*") for k in FEW_KS)]
    report.add("alternatives", "kecc and vcce*", table(header, rows))

"""Times kvcc and its rivals, in scans of the edge table."""

import math
from dataclasses import dataclass
from functools import partial
from statistics import geometric_mean, median

import costs
import generators
import plots
import rivals
import shell
from databases import Graph, cached, from_folder, require_known
from options import Options, note, parse
from report import Report, megabytes, number, table
from shell import Missing, call
from timing import PAIRS, Timing, count, disagreement, paired, scan, until_over

KS = [2, 3, 4, 5, 7, 10, 20, 30, 40]
FAMILIES = [generators.communities, generators.attachment, generators.mesh]
SIZES = {"small": 300, "medium": 20_000, "large": 1_500_000}
SMALLEST = 30
LARGE = 1_000_000
HIERARCHY = "kvcc_hierarchy"


@dataclass
class Results:
    graph: Graph
    scan_seconds: float
    by_k: dict[str, dict[int, Timing | Missing]]
    every_k: dict[str, Timing | Missing]


def generated(options: Options) -> list[Graph]:
    recipes = {
        f"{family.__name__}-{label}": (family, max(SMALLEST, round(size * options.scale)))
        for label, size in SIZES.items()
        for family in FAMILIES
    }
    require_known(options.graphs, recipes)
    chosen = {name: recipes[name] for name in options.graphs or recipes}
    return [cached(options.cache, name, size, partial(make, size)) for name, (make, size) in chosen.items()]


def measure(graph: Graph, limit: float, earlier: list[Results]) -> Results:
    def at(function: str, k: int, **options: str) -> Timing | Missing:
        return paired(scan(graph), count(graph, call(function, k, **options), limit))

    def rival(library: str) -> Timing | Missing:
        failed = [result.graph.edges for result in earlier if result.every_k[library] is Missing.OVER]
        if graph.edges >= 10 * min(failed, default=math.inf):
            return Missing.SKIPPED
        return paired(scan(graph), partial(rivals.run, library, graph.database, limit), budget=0.5)

    note(f"{graph.name}: {graph.edges:,} edges")
    scan_seconds = median(shell.finished(scan(graph)()).seconds for _ in range(PAIRS))
    by_k = {
        "kvcc": {k: at("kvcc", k) for k in KS},
        "kecc": {k: at("kecc", k) for k in KS},
        "vcce*": until_over(reversed(KS), lambda k: at("kvcc", k, algorithm="vcce*")),
    }
    every_k = {HIERARCHY: paired(scan(graph), count(graph, f"{HIERARCHY}('edges')", limit))}
    return Results(graph, scan_seconds, by_k, every_k | {name: rival(name) for name in rivals.LIBRARIES})


def is_empty(run: Timing | Missing) -> bool:
    """Whether there is no component: such a call is cheap, and would flatter an average."""
    return isinstance(run, Timing) and run.output == "0"


def add_summary(report: Report, results: list[Results], large: list[Results]) -> None:
    """On a small table the fixed cost of a statement hides the scan, so large ones count alone."""
    results = large or results
    cases = {
        function: {f"{r.graph.name}, k = {k}": r.by_k[function][k] for r in results for k in KS}
        for function in ("kvcc", "kecc")
    } | {HIERARCHY: {r.graph.name: r.every_k[HIERARCHY] for r in results}}
    rows = []
    for function, runs in cases.items():
        ratios = {
            case: run.ratio for case, run in runs.items() if isinstance(run, Timing) and not is_empty(run)
        }
        over = [case for case, run in runs.items() if run is Missing.OVER]
        if over or ratios:
            worst = over[0] if over else max(ratios, key=lambda case: ratios[case])
            average = number(geometric_mean(ratios.values())) if ratios else "n/a"
            rows.append([function, worst, report.ratio(runs[worst]), average, len(ratios), len(over)])
    header = ["Function", "Slowest case", "Its scans", "Geometric mean", "Cases timed", "Past the limit"]
    names = ", ".join(result.graph.name for result in results)
    legend = f"In scans of the table, over the cases that have components, on {names}."
    report.add("summary", "Summary", table(header, rows, labels=2), legend)


def add_plot(report: Report, results: list[Results]) -> None:
    rows: dict[str, dict[str, list[float | Missing]]] = {}
    for result in results:
        series = {name: list(runs.values()) for name, runs in result.by_k.items()}
        series |= {name: [run] for name, run in result.every_k.items()}
        rows[result.graph.name] = {
            name: [run if isinstance(run, Missing) else run.ratio for run in runs if not is_empty(run)]
            for name, runs in series.items()
        }
    title = "Time in scans of the table, with a dot for each k that has components"
    report.add("plot", "Overview", report.plot("scans", title, plots.dots(title, rows, report.options.limit)))


def add_by_k(report: Report, results: list[Results], name: str, function: str, remark: str = "") -> None:
    def cell(run: Timing | Missing) -> str:
        return f"({report.ratio(run)})" if is_empty(run) else report.ratio(run)

    rows = [[result.graph.name, *(cell(result.by_k[function][k]) for k in KS)] for result in results]
    legend = f"`{function}`, in scans of the table. Brackets mark a k with no components.{remark}"
    report.add(name, f"`{function}`", table(["Graph", *(f"k = {k}" for k in KS)], rows), legend)


def add_every_k(report: Report, results: list[Results]) -> None:
    def cell(run: Timing | Missing) -> str:
        return report.ratio(run) + (f" ({number(run.seconds)} s)" if isinstance(run, Timing) else "")

    report.add(
        "hierarchy",
        "Every k at once",
        table(
            ["Graph", *results[0].every_k], [[r.graph.name, *map(cell, r.every_k.values())] for r in results]
        ),
        "In scans of the table. NetworkX's `k_components` and igraph's `cohesive_blocks` are timed on a "
        "graph already in memory, and are not run once they have passed the limit on a tenth as many edges.",
    )


def add_memory(report: Report, large: list[Results]) -> None:
    rows = []
    for result in large:
        runs = result.by_k["kvcc"].items()
        peaks = {
            k: run.extra_bytes for k, run in runs if isinstance(run, Timing) and run.extra_bytes is not None
        }
        k = max(peaks, key=lambda k: peaks[k], default=KS[0])
        kvcc = f"{report.memory(result.by_k['kvcc'][k])} (k = {k})"
        hierarchy = report.memory(result.every_k[HIERARCHY])
        rows.append([result.graph.name, kvcc, hierarchy, megabytes(result.graph.memory_bound())])
    body = table(["Graph", "kvcc, at its largest", HIERARCHY, "32 bytes an edge + 64 a vertex"], rows)
    legend = "Peak memory in MB, above that of a shell that scans the table."
    report.add("memory", "Memory", *([body, legend] if large else [costs.NO_GRAPH]))


def add_graphs(report: Report, results: list[Results]) -> None:
    rows = [
        [r.graph.name, f"{r.graph.vertices:,}", f"{r.graph.edges:,}", number(1000 * r.scan_seconds)]
        for r in results
    ]
    report.add(
        "graphs",
        "Graphs",
        table(["Graph", "Vertices", "Edges", "One scan, ms"], rows),
        f"A scan is `{shell.SCAN}`. Each ratio is the median over up to {PAIRS} back-to-back pairs "
        "(fewer for a slow query), each side in a fresh process. The extension may use every core.",
    )


def main() -> None:
    options = parse("bench")
    report = Report(options, rivals.LIBRARIES)
    results: list[Results] = []
    for graph in from_folder(options) if options.data else generated(options):
        results.append(measure(graph, options.limit, results))
        for k in KS:
            runs = {name: results[-1].by_k[name][k] for name in ("kvcc", "vcce*")}
            report.failures += disagreement(f"{graph.name}, k = {k}", runs)
    large = [result for result in results if result.graph.edges >= LARGE * options.scale]
    add_graphs(report, results)
    add_summary(report, results, large)
    add_plot(report, results)
    add_by_k(report, results, "kvcc", "kvcc")
    add_by_k(report, results, "vcce", "vcce*", ' "not run" follows a larger k that passed the limit.')
    add_by_k(report, results, "kecc", "kecc")
    add_every_k(report, results)
    add_memory(report, large)
    costs.add_ids(report, [result.graph for result in large])
    costs.add_joins(report, [result.graph for result in large])
    report.finish()


if __name__ == "__main__":
    main()

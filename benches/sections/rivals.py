"""kvcc beside other methods: NetworkX and igraph on small graphs, and `kecc` and vcce* on large ones."""

import multiprocessing
import sqlite3
import time
from collections.abc import Callable
from contextlib import closing
from functools import partial
from importlib import import_module
from importlib.metadata import version
from importlib.util import find_spec

import shell
import variants
from databases import Graph
from options import note
from report import Report, number, table
from shell import Missing, Run, call
from timing import Timing, count, disagreement, in_scans, query, until_over

KS = [3, 10, 30]
LIBRARIES = ["NetworkX", "igraph"]
INSTALLED = [library for library in LIBRARIES if find_spec(library.lower())]
NO_NETWORKX = (
    "NetworkX is not run: version 3.7 needs Python 3.12 or newer, and none is on PATH or under pyenv."
)


def search_with(library: str, task: str, graph: Graph) -> Run:
    """Times a library's search for "levels" or for "cuts". The output is the length of its result."""
    with closing(sqlite3.connect(graph.database)) as db:
        pairs = db.execute("SELECT src, dst FROM edges WHERE src <> dst").fetchall()
    if library == "igraph":
        import igraph

        built = igraph.Graph.TupleList(pairs).simplify()
        search = built.cohesive_blocks if task == "levels" else built.minimum_size_separators
    else:
        import networkx

        built = networkx.Graph(pairs)
        search = partial(networkx.k_components if task == "levels" else networkx.all_node_cuts, built)
    started = time.perf_counter()
    found = len(list(search()))
    return Run(time.perf_counter() - started, None, str(found))


def in_own_process(library: str, search: Callable[[], Run], limit: float) -> Run | Missing:
    """Runs a library's search in a process of its own, so that it can be stopped at the time limit."""
    if library not in INSTALLED:
        return Missing.SKIPPED
    # Import the library before the fork, so that the import does not count against the limit.
    import_module(library.lower())
    with multiprocessing.get_context("fork").Pool(1) as pool:
        try:
            return pool.apply_async(search).get(limit)
        except multiprocessing.TimeoutError:
            return Missing.OVER


def race(graph: Graph, task: str, limit: float) -> list[Run | Missing]:
    return [in_own_process(name, partial(search_with, name, task, graph), limit) for name in LIBRARIES]


def milliseconds(report: Report, run: Run | Missing) -> str:
    return report.missing(run) if isinstance(run, Missing) else number(1000 * run.seconds)


def levels_row(report: Report, graph: Graph) -> list[str]:
    limit = report.options.limit
    runs = [count(graph, call("kvcc_hierarchy"), limit)(), *race(graph, "levels", limit)]
    return [graph.name, f"{graph.edges:,}", *(milliseconds(report, run) for run in runs)]


def cuts_row(report: Report, name: str, block: Graph) -> list[str]:
    limit = report.options.limit
    sql = f"SELECT coalesce(max(cut_id), 0) FROM {call('kvcc_cuts', 2)}"
    ours = query(block, sql, limit)()
    cuts = ours.output if isinstance(ours, Run) else "n/a"
    # If a rival lists another number of cuts, show that number. It does not fail the run.
    cells = [
        milliseconds(report, run)
        + (f" (lists {run.output})" if isinstance(run, Run) and run.output != cuts else "")
        for run in [ours, *race(block, "cuts", limit)]
    ]
    return [name, f"{block.edges:,}", cuts, *cells]


def add_libraries(report: Report, graphs: list[Graph]) -> None:
    report.libraries = [f"{library} {version(library)}" for library in INSTALLED]
    skipped = [] if "NetworkX" in INSTALLED else [NO_NETWORKX]
    note(" ".join(["small graphs: the rivals.", *skipped]))
    levels = [levels_row(report, graph) for graph in graphs]
    header = ["Every k, ms", "Edges", "kvcc_hierarchy", "NetworkX k_components", "igraph cohesive_blocks"]
    report.add("levels", "Rivals: every k", table(header, levels), *skipped)

    blocks = {graph.name: variants.largest_block(graph) for graph in graphs}
    cuts = [cuts_row(report, name, block) for name, block in blocks.items() if block.edges]
    header = ["Every minimum cut, ms", "Edges", "Cuts", "kvcc_cuts"]
    header += ["NetworkX all_node_cuts", "igraph minimum_size_separators"]
    report.add("cuts", "Rivals: every minimum cut", table(header, cuts))


def add_alternatives(report: Report, graphs: list[Graph]) -> None:
    """Times `kecc`, and vcce*, the paper's best algorithm, which must agree with the default algorithm."""
    limit, rows = report.options.limit, []

    def with_sweeps(graph: Graph, k: int) -> Timing | Missing:
        run = in_scans(graph, call("kvcc", k, algorithm="vcce*"), limit)
        if isinstance(run, Timing):
            default = shell.run(graph.database, f"SELECT count(*) FROM {call('kvcc', k)}", limit)
            report.failures += disagreement(f"{graph.name}, k = {k}", {"vcce*": run, "anchor": default})
        return run

    for graph in graphs:
        note(f"{graph.name}: kecc and vcce*")
        kecc = [in_scans(graph, call("kecc", k), limit) for k in KS]
        vcce = until_over(reversed(KS), partial(with_sweeps, graph))
        rows.append([graph.name, *map(report.ratio, [*kecc, *(vcce[k] for k in KS)])])
    header = ["Scans", *(f"{name}, k = {k}" for name in ("kecc", "vcce*") for k in KS)]
    report.add("alternatives", "kecc and vcce*", table(header, rows))


def measure(report: Report) -> None:
    if small := report.graphs.small():
        add_libraries(report, small)
    if large := report.graphs.large():
        add_alternatives(report, large)

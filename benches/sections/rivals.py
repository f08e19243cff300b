"""Times kvcc beside other methods: NetworkX and igraph on small graphs, and `kecc` and vcce* on large ones.

`kecc` is our SQL function for k-ECCs. vcce* is the best algorithm of the paper that kvcc builds on (see
docs/paper.md), and the option `algorithm` selects it.
"""

from functools import partial

import variants
from databases import Graph
from libraries import LINKS, Search, as_networkx, time_library, versions
from report import Report, Table, number
from settings import note
from shell import Missing, Run, call
from timing import Timing, count, in_scans, query, until_over

KS = [3, 10, 30]
# The name of each library's function for two tasks: the components at every k, and every minimum cut.
LEVELS = {"NetworkX": "k_components", "igraph": "cohesive_blocks"}
CUTS = {"NetworkX": "all_node_cuts", "igraph": "minimum_size_separators"}
NO_NETWORKX = (
    "NetworkX is not run: version 3.7 needs Python 3.12 or newer, and none is on PATH or under pyenv."
)


def prepare(library: str, function: str, graph: Graph) -> Search:
    """Loads the graph into a library, and returns the call to time, which gives the number of results."""
    if library == "igraph":
        import igraph

        search = getattr(igraph.Graph.TupleList(graph.fetch(LINKS)).simplify(), function)
    else:
        import networkx

        search = partial(getattr(networkx, function), as_networkx(graph))
    return lambda: len(list(search()))


def race(graph: Graph, task: dict[str, str]) -> list[Run | Missing]:
    return [time_library(name, partial(prepare, name, task[name], graph)) for name in task]


def add_levels(report: Report, graphs: list[Graph]) -> None:
    skipped = [] if versions("NetworkX") else [NO_NETWORKX]
    note(" ".join(["small graphs: the rivals.", *skipped]))
    table = Table(["Every k, ms", "Edges", "kvcc_hierarchy", *map(" ".join, LEVELS.items())])
    for graph in graphs:
        runs = [count(graph, call("kvcc_hierarchy"))(), *race(graph, LEVELS)]
        table.add(graph.name, graph.edges, *(run.milliseconds for run in runs))
    report.add("levels", "Rivals: every k", table, *skipped)


def add_cuts(report: Report, graphs: list[Graph]) -> None:
    header = ["Every minimum cut, ms", "Edges", "Cuts", "kvcc_cuts", *map(" ".join, CUTS.items())]
    table = report.table("cuts", "Rivals: every minimum cut", header)
    for graph in graphs:
        block = variants.largest_component(graph, "kvcc", 2)
        if not block.edges:
            continue
        ours = query(block, f"SELECT coalesce(max(cut_id), 0) FROM {call('kvcc_cuts', 2)}")()
        cuts = ours.output if isinstance(ours, Run) else None
        # If a rival finds a different number of cuts from ours, show its number beside its time. The
        # difference does not fail the benchmark.
        cells = [
            f"{number(run.milliseconds)} (lists {run.output})"
            if isinstance(run, Run) and run.output != cuts
            else run.milliseconds
            for run in race(block, CUTS)
        ]
        table.add(graph.name, block.edges, cuts, ours.milliseconds, *cells)


def add_alternatives(report: Report, graphs: list[Graph]) -> None:
    """Times `kecc` and vcce*, and checks that vcce* gives as many rows as the default algorithm."""

    def with_sweeps(graph: Graph, k: int) -> Timing | Missing:
        run = in_scans(graph, call("kvcc", k, algorithm="vcce*"))
        if isinstance(run, Timing):
            default = count(graph, call("kvcc", k))()
            report.compare(f"{graph.name}, k = {k}", {"vcce*": run, "anchor": default})
        return run

    header = ["Scans", *(f"{name}, k = {k}" for name in ("kecc", "vcce*") for k in KS)]
    table = report.table("alternatives", "kecc and vcce*", header)
    for graph in graphs:
        note(f"{graph.name}: kecc and vcce*")
        kecc = [in_scans(graph, call("kecc", k)).ratio for k in KS]
        vcce = until_over(reversed(KS), partial(with_sweeps, graph))
        table.add(graph.name, *kecc, *(vcce[k].ratio for k in KS))


def measure(report: Report) -> None:
    if small := report.graphs.small():
        report.libraries = versions(*LEVELS)
        add_levels(report, small)
        add_cuts(report, small)
    if large := report.graphs.large():
        add_alternatives(report, large)

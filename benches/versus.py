"""kvcc beside NetworkX and igraph, on graphs small enough that they may finish."""

import rivals
import variants
from databases import Graph
from options import note
from report import Report, number, table
from shell import Missing, Run, call
from timing import count, query

NO_NETWORKX = (
    "NetworkX is not run: version 3.7 needs Python 3.12 or newer, and none is on PATH or under pyenv."
)


def race(graph: Graph, task: str, limit: float) -> list[Run | Missing]:
    return [rivals.run(library, task, graph.database, limit) for library in rivals.LIBRARIES]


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
    # A rival that errs is a finding, and no reason to fail the run.
    cells = [
        milliseconds(report, run)
        + (f" (lists {run.output})" if isinstance(run, Run) and run.output != cuts else "")
        for run in [ours, *race(block, "cuts", limit)]
    ]
    return [name, f"{block.edges:,}", cuts, *cells]


def add(report: Report, graphs: list[Graph]) -> None:
    if not graphs:
        return
    skipped = [] if "NetworkX" in rivals.INSTALLED else [NO_NETWORKX]
    note(" ".join(["small graphs: the rivals.", *skipped]))
    levels = [levels_row(report, graph) for graph in graphs]
    header = ["Every k, ms", "Edges", "kvcc_hierarchy", "NetworkX k_components", "igraph cohesive_blocks"]
    report.add("rival-levels", "Rivals: every k", table(header, levels), *skipped)

    blocks = {graph.name: variants.largest_block(graph) for graph in graphs}
    cuts = [cuts_row(report, name, block) for name, block in blocks.items() if block.edges]
    header = ["Every minimum cut, ms", "Edges", "Cuts", "kvcc_cuts"]
    header += ["NetworkX all_node_cuts", "igraph minimum_size_separators"]
    report.add("rival-cuts", "Rivals: every minimum cut", table(header, cuts))

"""What it costs to read other tables than a plain edge list: memberships, filters, ids, networks.

Most times are given in scans, that is, as a multiple of the time that SQLite takes to scan the same table.
"""

from functools import partial

import generators
import variants
from databases import Graph, cached, counts
from report import Cell, Report
from settings import note, settings
from shell import call
from timing import count, in_scans, paired

K = 4
IDS_K = 5
# For each generated table: its number of rows, and the number of members in its smallest groups.
MEMBERSHIPS = {"Small groups": (500_000, 2), "Large groups": (100_000, 20)}
PAIRS = "SELECT a.src AS src, b.src AS dst FROM edges AS a JOIN edges AS b ON a.dst = b.dst AND a.src < b.src"


def beside_view(report: Report, graph: Graph, view: str, **reading: object) -> list[Cell]:
    """Compares the options `reading` with `view`, a query that selects the same edges in plain SQL.

    Returns three cells: the number of edges, and the times in scans with the options and with the view.
    """
    runs = {
        "options": in_scans(graph, call("kvcc", K, **reading)),
        "view": in_scans(graph, f"kvcc('chosen', {K})", before=f"CREATE TEMP VIEW chosen AS {view}"),
    }
    report.compare(f"{graph.name}, {reading}", runs)
    return [counts(graph.database, **reading)[2], *(run.ratio for run in runs.values())]


def add_memberships(report: Report) -> None:
    note("memberships")
    header = [f"Memberships, k = {K}", "min_shared", "Rows", "Edges", "Scans", "With a self-join"]
    table = report.table("memberships", "Memberships", header)
    for name, (full_size, least) in MEMBERSHIPS.items():
        size = settings.scaled(full_size)
        make = partial(generators.memberships, size, least)
        graph = cached("memberships", (size, least), make)
        for shared, view in {1: PAIRS, 2: f"{PAIRS} GROUP BY 1, 2 HAVING count(*) >= 2"}.items():
            cells = beside_view(report, graph, view, member="src", group="dst", min_shared=shared)
            table.add(name, shared, graph.rows, *cells)


def add_filters(report: Report, graph: Graph) -> None:
    note(f"{graph.name}: filters")
    header = [f"{graph.name}, k = {K}", "Columns", "Edges", "Scans", "With a view"]
    table = report.table("filters", "Filters", header, labels=2)
    for kind in ("INTEGER", "TEXT"):
        scored = variants.scored(graph, as_text=kind == "TEXT")
        for least in (900, 100):
            view = f"SELECT src, dst FROM edges WHERE CAST(score AS INTEGER) >= {least}"
            cells = beside_view(report, scored, view, where={"score": {">=": least}})
            table.add(f"score ≥ {least}", kind, *cells)


def add_ids(report: Report, graph: Graph) -> None:
    note(f"{graph.name}: kinds of id")
    kvcc = call("kvcc", IDS_K)
    base = count(variants.dense(graph), kvcc)
    kinds = {"Scattered 64-bit ids": variants.scattered(graph), "Text ids": variants.text(graph)}
    runs = {name: paired(base, count(copy, kvcc)) for name, copy in kinds.items()}
    report.compare(f"{graph.name}, kinds of id", {"dense": base(), **runs})
    report.ratios("ids", "Kinds of id", [f"{graph.name}, k = {IDS_K}", "Times dense integer ids"], runs)


def add_network(report: Report, graph: Graph) -> None:
    note(f"{graph.name}: network options")
    scored = variants.scored(graph, as_text=False)
    listing = "CREATE TEMP TABLE listed AS SELECT src FROM edges UNION SELECT dst FROM edges"
    calls = {
        "None": call("kvcc", K),
        "`vertices`, listing them all": call("kvcc", K, vertices="listed"),
        "`without`": call("kvcc", K, without=[]),
        "`parallel`, a column": call("kvcc", K, parallel="score"),
    }
    runs = {name: in_scans(scored, sql, before=listing) for name, sql in calls.items()}
    report.ratios("network", "Network options", [f"{graph.name}, k = {K}", "Scans"], runs)


def measure(report: Report) -> None:
    add_memberships(report)
    for graph in report.graphs.large(most=1):
        add_filters(report, graph)
        add_ids(report, graph)
        add_network(report, graph)

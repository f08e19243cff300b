"""What it costs to read other tables than a plain edge list: memberships, filters, ids, networks."""

from functools import partial

import generators
import variants
from databases import Graph, cached, counts
from options import note
from report import Report, table
from shell import call
from timing import count, disagreement, in_scans, paired

K = 4
IDS_K = 5
# For each generated table: its number of rows, and the number of members in its smallest groups.
MEMBERSHIPS = {"Small groups": (500_000, 2), "Large groups": (100_000, 20)}
PAIRS = "SELECT a.src AS src, b.src AS dst FROM edges AS a JOIN edges AS b ON a.dst = b.dst AND a.src < b.src"


def compare(report: Report, graph: Graph, view: str, **reading: object) -> list[str]:
    """Three cells: the number of edges, the scans with the options `reading`, and the scans with `view`."""
    limit = report.options.limit
    runs = {
        "options": in_scans(graph, call("kvcc", K, **reading), limit),
        "view": in_scans(graph, f"kvcc('chosen', {K})", limit, before=f"CREATE TEMP VIEW chosen AS {view}"),
    }
    report.failures += disagreement(f"{graph.name}, {reading}", runs)
    return [f"{counts(graph.database, **reading)[2]:,}", *map(report.ratio, runs.values())]


def add_memberships(report: Report) -> None:
    note("memberships")
    rows = []
    for name, (full_size, least) in MEMBERSHIPS.items():
        size = report.options.scaled(full_size)
        make = partial(generators.memberships, size, least)
        graph = cached(report.options.cache, "memberships", (size, least), make)
        for shared, view in {1: PAIRS, 2: f"{PAIRS} GROUP BY 1, 2 HAVING count(*) >= 2"}.items():
            cells = compare(report, graph, view, member="src", group="dst", min_shared=shared)
            rows.append([name, shared, f"{graph.rows:,}", *cells])
    header = [f"Memberships, k = {K}", "min_shared", "Rows", "Edges", "Scans", "With a self-join"]
    report.add("memberships", "Memberships", table(header, rows))


def add_filters(report: Report, graph: Graph) -> None:
    note(f"{graph.name}: filters")
    rows = []
    for kind in ("INTEGER", "TEXT"):
        scored = variants.scored(graph, as_text=kind == "TEXT")
        for least in (900, 100):
            view = f"SELECT src, dst FROM edges WHERE CAST(score AS INTEGER) >= {least}"
            cells = compare(report, scored, view, where={"score": {">=": least}})
            rows.append([f"score ≥ {least}", kind, *cells])
    header = [f"{graph.name}, k = {K}", "Columns", "Edges", "Scans", "With a view"]
    report.add("filters", "Filters", table(header, rows, labels=2))


def add_ids(report: Report, graph: Graph) -> None:
    note(f"{graph.name}: kinds of id")
    limit, kvcc = report.options.limit, call("kvcc", IDS_K)
    base = count(variants.dense(graph), kvcc, limit)
    kinds = {"Scattered 64-bit ids": variants.scattered(graph), "Text ids": variants.text(graph)}
    runs = {name: paired(base, count(copy, kvcc, limit)) for name, copy in kinds.items()}
    report.failures += disagreement(f"{graph.name}, kinds of id", {"dense": base(), **runs})
    rows = [[name, report.ratio(run)] for name, run in runs.items()]
    report.add("ids", "Kinds of id", table([f"{graph.name}, k = {IDS_K}", "Times dense integer ids"], rows))


def add_network(report: Report, graph: Graph) -> None:
    note(f"{graph.name}: network options")
    scored = variants.scored(graph, as_text=False)
    listing = "CREATE TEMP TABLE listed AS SELECT src FROM edges UNION SELECT dst FROM edges"
    cases: dict[str, dict[str, object]] = {
        "None": {},
        "`vertices`, listing them all": {"vertices": "listed"},
        "`without`": {"without": []},
        "`parallel`, a column": {"parallel": "score"},
    }
    rows = []
    for name, options in cases.items():
        run = in_scans(scored, call("kvcc", K, **options), report.options.limit, before=listing)
        rows.append([name, report.ratio(run)])
    report.add("network", "Network options", table([f"{graph.name}, k = {K}", "Scans"], rows))


def measure(report: Report) -> None:
    add_memberships(report)
    for graph in report.graphs.large(most=1):
        add_filters(report, graph)
        add_ids(report, graph)
        add_network(report, graph)

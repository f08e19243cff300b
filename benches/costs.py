"""What a large graph costs beyond one plain call: other kinds of id, and calls inside a join."""

import variants
from databases import Graph
from options import note
from report import Report, table
from shell import call
from timing import count, disagreement, paired, query

K = 5
OUTER_ROWS = 10_000
KVCC = call("kvcc", K)
JOINS = {
    "LEFT JOIN": f"SELECT count(c.vertex) FROM people LEFT JOIN {KVCC} AS c ON c.vertex = people.id",
    "Correlated subquery": f"SELECT sum((SELECT count(*) FROM {KVCC} WHERE vertex = people.id)) FROM people",
}


def add_ids(report: Report, graph: Graph) -> None:
    note(f"{graph.name}: kinds of id")
    limit = report.options.limit
    base = count(variants.dense(graph), KVCC, limit)
    kinds = {"Scattered 64-bit ids": variants.scattered(graph), "Text ids": variants.text(graph)}
    runs = {name: paired(base, count(copy, KVCC, limit)) for name, copy in kinds.items()}
    report.failures += disagreement(f"{graph.name}, kinds of id", {"dense": base(), **runs})
    rows = [[name, report.ratio(run)] for name, run in runs.items()]
    report.add("ids", "Kinds of id", table([f"{graph.name}, k = {K}", "Times dense integer ids"], rows))


def add_joins(report: Report, graph: Graph) -> None:
    note(f"{graph.name}: joins")
    limit = report.options.limit
    stride = max(1, graph.rows // OUTER_ROWS)
    spread = f"SELECT src AS id FROM edges WHERE rowid % {stride} = 0 LIMIT {OUTER_ROWS}"
    people = f"CREATE TEMP TABLE people AS {spread}"
    # Both sides pick the outer rows, so that both start as warm.
    base = count(graph, KVCC, limit, before=people)
    runs = {name: paired(base, query(graph, sql, limit, before=people)) for name, sql in JOINS.items()}
    report.failures += disagreement(f"{graph.name}, joins", runs)
    header = [f"{graph.name}, k = {K}, {min(graph.rows, OUTER_ROWS):,} outer rows", "Times one call"]
    report.add("joins", "Joins", table(header, [[name, report.ratio(run)] for name, run in runs.items()]))

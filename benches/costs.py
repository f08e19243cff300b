"""What a large graph costs beyond one plain call: other kinds of id, and calls inside a join."""

import variants
from databases import Graph
from options import note
from report import Report, number, table
from shell import Missing, call
from timing import Timing, count, disagreement, paired, query, scan

K = 5
OUTER_ROWS = 10_000
KVCC = call("kvcc", K)
JOINS = {
    "LEFT JOIN": f"SELECT count(c.vertex) FROM people LEFT JOIN {KVCC} AS c ON c.vertex = people.id",
    "Correlated subquery": f"SELECT sum((SELECT count(*) FROM {KVCC} WHERE vertex = people.id)) FROM people",
}
NO_GRAPH = "No graph of this run is large enough."


def add_ids(report: Report, graphs: list[Graph]) -> None:
    limit, rows = report.options.limit, []
    for graph in graphs:
        note(f"{graph.name}: kinds of id")
        dense = variants.dense(graph)
        base = count(dense, KVCC, limit)
        runs: dict[str, Timing | Missing] = {
            "dense": paired(scan(dense), base),
            "scattered": paired(base, count(variants.scattered(graph), KVCC, limit)),
            "text": paired(base, count(variants.text(graph), KVCC, limit)),
        }
        report.failures += disagreement(f"{graph.name}, kinds of id", runs)
        rows.append(
            [
                graph.name,
                report.seconds(runs["dense"]),
                report.ratio(runs["scattered"]),
                report.ratio(runs["text"]),
            ]
        )
    body = table(["Graph", "Dense integers, seconds", "Scattered 64-bit", "Text"], rows)
    legend = f"Time of `kvcc` at k = {K}, as a multiple of its time on the same rows with dense integer ids."
    report.add("ids", "Kinds of id", *([body, legend] if graphs else [NO_GRAPH]))


def add_joins(report: Report, graphs: list[Graph]) -> None:
    limit, rows = report.options.limit, []
    for graph in graphs:
        note(f"{graph.name}: joins")
        stride = max(1, graph.rows // OUTER_ROWS)
        spread = f"SELECT src AS id FROM edges WHERE rowid % {stride} = 0 LIMIT {OUTER_ROWS}"
        people = f"CREATE TEMP TABLE people AS {spread}"
        # Both sides pick the outer rows, so that both start as warm.
        base = query(graph, f"SELECT count(*) FROM {KVCC}", limit, before=people)
        runs = {name: paired(base, query(graph, sql, limit, before=people)) for name, sql in JOINS.items()}
        report.failures += disagreement(f"{graph.name}, joins", runs)
        alone = next((number(run.base_seconds) for run in runs.values() if isinstance(run, Timing)), "n/a")
        rows.append(
            [graph.name, f"{min(graph.rows, OUTER_ROWS):,}", alone, *map(report.ratio, runs.values())]
        )
    body = table(["Graph", "Outer rows", "One call, seconds", *JOINS], rows)
    legend = f"Time to look up each outer row in `kvcc` at k = {K}, as a multiple of the time of one call."
    report.add("joins", "Joins", *([body, legend] if graphs else [NO_GRAPH]))

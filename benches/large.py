"""Times kvcc on one very large generated graph."""

from functools import partial

import generators
from databases import cached
from options import note, parse
from report import Report, megabytes, number, table
from shell import Missing, call
from timing import paired, query, scan

K = 5
EDGES = 50_000_000
SMALLEST = 100


def main() -> None:
    options = parse("bench-large", limit=600)
    size = round(options.edges or EDGES)
    if size < SMALLEST:
        raise SystemExit(f"EDGES must be at least {SMALLEST}")
    report = Report(options)
    note(f"preparing {size:,} edges")
    graph = cached(options.cache, "communities", size, partial(generators.communities, size))
    note(f"timing kvcc at k = {K}")
    sql = f"SELECT count(*), coalesce(max(component_id), 0) FROM {call('kvcc', K)}"
    run = paired(scan(graph), query(graph, sql, options.limit), budget=45)
    rows = [["Vertices", f"{graph.vertices:,}"], ["Edges", f"{graph.edges:,}"]]
    if not isinstance(run, Missing):
        members, components = map(int, run.output.split("|"))
        rows += [
            ["Components", f"{components:,}"],
            ["Rows returned", f"{members:,}"],
            ["One scan, seconds", number(run.base_seconds)],
        ]
    rows += [
        ["kvcc, seconds", report.seconds(run)],
        ["kvcc, scans", report.ratio(run)],
        ["Peak memory above the shell's own, MB", report.memory(run)],
        ["32 bytes an edge + 64 a vertex, MB", megabytes(graph.memory_bound())],
    ]
    report.add("result", "Result", table([f"Overlapping communities, k = {K}", "Measured"], rows))
    report.finish()


if __name__ == "__main__":
    main()

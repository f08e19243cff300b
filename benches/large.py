"""`make bench-large`: times kvcc on one very large generated graph."""

from functools import partial

import generators
from databases import cached
from options import note, parse
from report import Report, megabytes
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
    report = Report(options, "large")
    note(f"preparing {size:,} edges")
    graph = cached(options.cache, "communities", size, partial(generators.communities, size))
    note(f"timing kvcc at k = {K}")
    sql = f"SELECT count(*), coalesce(max(component_id), 0) FROM {call('kvcc', K)}"
    run = paired(scan(graph), query(graph, sql, options.limit), budget=25)
    subject = f"Generated communities of {graph.edges:,} edges on {graph.vertices:,} vertices"
    if isinstance(run, Missing):
        outcome = f"{report.missing(run)} at k = {K}."
    else:
        members, components = map(int, run.output.split("|"))
        outcome = (
            f"**{report.ratio(run)} scans** ({report.seconds(run)} s) at k = {K}, "
            f"for {components:,} components in {members:,} rows. The peak is {report.memory(run)} MB, "
            f"where 32 bytes an edge + 64 a vertex come to {megabytes(graph.memory_bound())}."
        )
    report.add("result", "Result", f"{subject} take {outcome}")
    report.finish()


if __name__ == "__main__":
    main()

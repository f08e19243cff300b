"""The time of the functions that list weak points and core numbers."""

from options import note
from report import Report, table
from shell import call
from timing import Timing, in_scans

LINEAR = ["kvcc_articulations", "kvcc_bridges", "kcore_number"]
CUT_KS = [3, 4, 10]
NO_CAP = 10**9


def measure(report: Report) -> None:
    limit, rows = report.options.limit, []
    for graph in report.graphs.large():
        note(f"{graph.name}: weak points")
        row = [graph.name, *(report.ratio(in_scans(graph, call(name), limit)) for name in LINEAR)]
        for k in CUT_KS:
            run = in_scans(graph, call("kvcc_cuts", k, max_cuts=NO_CAP), limit)
            row.append(report.ratio(run) + (f" ({int(run.output):,})" if isinstance(run, Timing) else ""))
        rows.append(row)
    header = ["Scans (rows)", "Articulations", "Bridges", "Core numbers", *(f"Cuts, k = {k}" for k in CUT_KS)]
    report.add("scans", "Weak points", table(header, rows))

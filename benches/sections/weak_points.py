"""Times the functions that list articulations, bridges, minimum cuts and core numbers.

Times are given in scans, that is, as a multiple of the time that SQLite takes to scan the same table.
"""

from report import Cell, Report, number
from settings import note
from shell import Missing, call
from timing import in_scans

LINEAR = ["kvcc_articulations", "kvcc_bridges", "kcore_number"]
CUT_KS = [3, 4, 10]
NO_CAP = 10**9


def measure(report: Report) -> None:
    header = ["Scans (rows)", "Articulations", "Bridges", "Core numbers", *(f"Cuts, k = {k}" for k in CUT_KS)]
    table = report.table("scans", "Weak points", header)
    for graph in report.graphs.large():
        note(f"{graph.name}: weak points")
        cells: list[Cell] = [in_scans(graph, call(name)).ratio for name in LINEAR]
        for k in CUT_KS:
            run = in_scans(graph, call("kvcc_cuts", k, max_cuts=NO_CAP))
            cells.append(run if isinstance(run, Missing) else f"{number(run.ratio)} ({int(run.output):,})")
        table.add(graph.name, *cells)

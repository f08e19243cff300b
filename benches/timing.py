"""Times a query against a base, such as a scan of the table, and gives the ratio of the two."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from statistics import median

from databases import Graph
from settings import settings
from shell import Missing, Run, Shell

Trial = Callable[[], Run | Missing]
"""Runs something once, and returns its time and output, or the reason that there are none."""

PAIRS = 3
SCAN = "SELECT sum(src), sum(dst) FROM edges"


@dataclass(frozen=True, kw_only=True)
class Timing(Run):
    """How a trial compared with its base. Each time, and the ratio, is a median."""

    ratio: float
    base_seconds: float
    megabytes: float | None
    """The most by which the trial's peak memory passed that of the base, or None if that is not known."""


def paired(base: Trial, trial: Trial, budget: float = 2) -> Timing | Missing:
    """Runs `base` and `trial` in turn, so that a drift in the machine's speed affects both alike.

    It runs up to `PAIRS` pairs, but starts no more once the runs of `trial` have taken `budget` seconds.
    """
    pairs: list[tuple[Run, Run]] = []
    while len(pairs) < PAIRS and sum(b.seconds for _, b in pairs) < budget:
        first = base()
        if isinstance(first, Missing):
            return first
        second = trial()
        if isinstance(second, Missing):
            return second
        pairs.append((first, second))
    return Timing(
        seconds=median(b.seconds for _, b in pairs),
        output=pairs[0][1].output,
        ratio=median(b.seconds / a.seconds for a, b in pairs),
        base_seconds=median(a.seconds for a, _ in pairs),
        megabytes=max((max(0, b.peak - a.peak) / 1e6 for a, b in pairs if a.peak and b.peak), default=None),
    )


def query(graph: Graph, sql: str, before: str = "", after: str = "", *, is_limited: bool = True) -> Trial:
    """A trial that times `sql` in a fresh `sqlite3` shell.

    `before` and `after` are SQL that runs around it and is not timed. If `after` is given, its result is the
    trial's output, in place of the result of `sql`.
    """

    def trial() -> Run | Missing:
        with Shell(graph.database) as shell:
            shell.query(before)
            run = shell.query(sql, settings.limit if is_limited else None)
            return replace(run, output=shell.answer(after)) if after and isinstance(run, Run) else run

    return trial


def scan(graph: Graph, before: str = "") -> Trial:
    return query(graph, SCAN, before, is_limited=False)


def count(graph: Graph, source: str, before: str = "") -> Trial:
    return query(graph, f"SELECT count(*) FROM {source}", before)


def in_scans(graph: Graph, source: str, before: str = "") -> Timing | Missing:
    return paired(scan(graph), count(graph, source, before))


def until_over(
    steps: Iterable[int], measure: Callable[[int], Timing | Missing]
) -> dict[int, Timing | Missing]:
    """Measures `steps`, which go from easy to hard. Once a step passes the time limit, skips the rest."""
    results: dict[int, Timing | Missing] = {}
    for step in steps:
        results[step] = Missing.SKIPPED if Missing.OVER in results.values() else measure(step)
    return results

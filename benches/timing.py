"""Times a query against a base, such as a scan of the table, and gives the ratio of the two."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import partial
from statistics import median

import shell
from databases import Graph
from shell import Missing, Run

Trial = Callable[[], Run | Missing]

PAIRS = 3


@dataclass(frozen=True)
class Timing:
    """How a trial compared with its base. Each time, and the ratio, is a median."""

    ratio: float
    seconds: float
    base_seconds: float
    extra_bytes: int | None
    """Peak memory above that of the base."""
    output: str


def paired(base: Trial, trial: Trial, budget: float = 2) -> Timing | Missing:
    """Runs `base` and `trial` in turn, so that a drift in the machine's speed affects both alike.

    No further pair starts once the trials have taken `budget` seconds.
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
        median(b.seconds / a.seconds for a, b in pairs),
        median(b.seconds for _, b in pairs),
        median(a.seconds for a, _ in pairs),
        max((max(0, b.peak - a.peak) for a, b in pairs if a.peak and b.peak), default=None),
        pairs[0][1].output,
    )


def query(graph: Graph, sql: str, limit: float | None, before: str = "", after: str = "") -> Trial:
    return partial(shell.run, graph.database, sql, limit, before, after)


def scan(graph: Graph) -> Trial:
    return query(graph, shell.SCAN, None)


def count(graph: Graph, source: str, limit: float, before: str = "") -> Trial:
    return query(graph, f"SELECT count(*) FROM {source}", limit, before)


def in_scans(graph: Graph, source: str, limit: float, before: str = "") -> Timing | Missing:
    return paired(scan(graph), count(graph, source, limit, before))


def until_over(
    steps: Iterable[int], measure: Callable[[int], Timing | Missing]
) -> dict[int, Timing | Missing]:
    """Measures `steps`, which go from easy to hard. Once a step passes the time limit, skips the rest."""
    results: dict[int, Timing | Missing] = {}
    for step in steps:
        results[step] = Missing.SKIPPED if Missing.OVER in results.values() else measure(step)
    return results


def disagreement(what: str, results: Mapping[str, Timing | Run | Missing]) -> list[str]:
    """A message for `Report.failures` if the runs that finished gave different output, or else nothing."""
    outputs = {name: result.output for name, result in results.items() if not isinstance(result, Missing)}
    return [f"{what}: the answers differ: {outputs}"] if len(set(outputs.values())) > 1 else []

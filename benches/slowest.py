"""Looks for the k at which `kvcc` is slowest on a graph."""

from dataclasses import dataclass

import shell
from databases import Graph
from shell import Missing, Shell, call


@dataclass(frozen=True)
class Slowest:
    k: int
    tried: int
    levels: int
    """The largest core number. No higher k leaves anything to search."""


def suspects(graph: Graph, levels: int, limit: float) -> list[int]:
    """Every k, starting with those next to the steepest falls in the size of the largest component."""
    sql = f"SELECT k_min, k_max, count(*) FROM {call('kvcc_hierarchy')} GROUP BY component_id"
    tree = shell.run(graph.database, sql, limit)
    largest = [0] * (levels + 2)
    for line in [] if isinstance(tree, Missing) else tree.output.splitlines():
        low, high, size = map(int, line.split("|"))
        for k in range(low, high + 1):
            largest[k] = max(largest[k], size)
    return sorted(range(levels, 0, -1), key=lambda k: largest[k + 1] - largest[max(1, k - 1)])


def find(graph: Graph, limit: float) -> Slowest:
    """Times the search alone, on a kept graph, at one k after another until `limit` seconds are spent."""
    seconds: dict[int, float] = {}
    with Shell(graph.database) as session:
        deepest = f"SELECT max(1, coalesce(max(core), 0)) FROM {call('kcore_number', keep=True)}"
        levels = int(shell.finished(session.query(deepest)).output)
        for k in suspects(graph, levels, limit):
            run = session.query(f"SELECT count(*) FROM {call('kvcc', k, keep=True)}", limit)
            seconds[k] = limit if isinstance(run, Missing) else run.seconds
            if sum(seconds.values()) >= limit:
                break
    return Slowest(max(seconds, key=lambda k: seconds[k]), len(seconds), levels)

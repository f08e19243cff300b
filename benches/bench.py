"""Takes the figures of docs/performance.md, but for the graph of `make bench-large`."""

from collections.abc import Callable
from functools import partial

import costs
import generators
import lookups
import rivals
import scans
import tables
import versus
import weak_points
from databases import Graph, cached, from_folder, require_known
from edge_lists import Edges
from options import Options, parse
from report import Report

SMALL = 10_000
"""Below this many edges, the fixed cost of a statement hides the scan."""
LARGE = 1_000_000

Recipes = dict[str, tuple[Callable[[int], Edges], int]]
ORDINARY: Recipes = {
    f"{family.__name__}-{label}": (family, size)
    for label, size in {"small": 300, "large": 1_500_000}.items()
    for family in (generators.communities, generators.attachment, generators.mesh)
}
HARD: Recipes = {
    "teams": (generators.teams, LARGE),
    "geometric": (generators.geometric, LARGE),
    "expander": (generators.expander, LARGE),
    "small-world": (generators.small_world, LARGE),
    "ring": (generators.ring, LARGE),
    "dense": (generators.dense, 400_000),
}


def generated(options: Options, recipes: Recipes) -> list[Graph]:
    return [
        cached(options.cache, name, options.scaled(size), partial(make, options.scaled(size)))
        for name, (make, size) in recipes.items()
        if name in options.graphs or not options.graphs
    ]


def main() -> None:
    options = parse("bench", limit=5)
    report = Report(options, rivals.INSTALLED)
    if options.data:
        ordinary = from_folder(options, HARD)
    else:
        require_known(options.graphs, ORDINARY | HARD)
        ordinary = generated(options, ORDINARY)
    small = [graph for graph in ordinary if graph.edges < options.scaled(SMALL, least=100)]
    large = [graph for graph in ordinary if graph.edges >= options.scaled(LARGE, least=100)]
    medium = [graph for graph in ordinary if graph not in small + large]

    scans.add(report, large, medium, hard=generated(options, HARD))
    versus.add(report, small)
    tables.add_memberships(report)
    if large:
        scans.add_alternatives(report, large)
        weak_points.add(report, large)
        tables.add_filters(report, large[0])
        costs.add_ids(report, large[0])
        costs.add_joins(report, large[0])
        lookups.add(report, large[0])
    report.finish()


if __name__ == "__main__":
    main()

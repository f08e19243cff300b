"""The graphs that a run may use: the edge lists in the folder DATA, or else generated graphs."""

from collections.abc import Callable, Iterable
from functools import cache, partial
from pathlib import Path

import edge_lists
import generators
from databases import Graph, cached
from edge_lists import Edges, NotAnEdgeList
from options import Options, note, require_known

SMALL = 10_000
"""A graph with fewer edges is small: the fixed cost of a statement then hides the cost of reading it."""
LARGE = 1_000_000

Recipes = dict[str, tuple[Callable[[int], Edges], int]]
"""The generator and the number of edges of each graph, by its name."""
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


class Catalog:
    """Hands out graphs by kind, and remembers which ones, so that a report can name them in its command."""

    def __init__(self, options: Options) -> None:
        self.options = options
        self.used: list[str] = []
        self.small_edges, self.large_edges = (options.scaled(size, least=100) for size in (SMALL, LARGE))

    def use(self, graphs: list[Graph]) -> list[Graph]:
        self.used += [graph.name for graph in graphs if graph.name not in self.used]
        return graphs

    def small(self) -> list[Graph]:
        return self.use([graph for graph in ordinary(self.options) if graph.edges < self.small_edges])

    def medium(self) -> list[Graph]:
        sizes = range(self.small_edges, self.large_edges)
        return self.use([graph for graph in ordinary(self.options) if graph.edges in sizes])

    def large(self, most: int | None = None) -> list[Graph]:
        return self.use([graph for graph in ordinary(self.options) if graph.edges >= self.large_edges][:most])

    def hard(self) -> list[Graph]:
        """The graphs that are made to be slow. They are generated even when there is a folder of data."""
        return self.use(generated(self.options, HARD))


@cache
def ordinary(options: Options) -> list[Graph]:
    if options.data:
        return from_folder(options, others=HARD)
    require_known("graph", options.graphs, ORDINARY | HARD)
    return generated(options, ORDINARY)


def generated(options: Options, recipes: Recipes) -> list[Graph]:
    return [
        cached(options.cache, name, options.scaled(size), partial(make, options.scaled(size)))
        for name, (make, size) in recipes.items()
        if name in options.graphs or not options.graphs
    ]


def from_folder(options: Options, others: Iterable[str] = ()) -> list[Graph]:
    """The edge lists in DATA that GRAPHS names, in that order. Without GRAPHS, all of them, smallest first.

    GRAPHS may also hold the names in `others`, which are not files. The caller makes those graphs.
    """
    if not options.data or not options.data.is_dir():
        raise SystemExit(f"DATA must be a folder of edge lists: make {options.target} DATA=dir")
    files: dict[str, Path] = {}
    for path in sorted(options.data.iterdir()):
        name = edge_lists.graph_name(path)
        if name and name not in files:
            files[name] = path
        elif not options.graphs or name in options.graphs:
            reason = f"{files[name].name} has its name" if name else "it is no .tsv, .txt or .csv file"
            note(f"passing over {path.name}: {reason}")
    require_known("graph", options.graphs, [*files, *others])
    graphs = []
    for name in dict.fromkeys(name for name in options.graphs or files if name in files):
        path = files[name]
        origin = str(path.resolve()), path.stat().st_size, path.stat().st_mtime_ns
        try:
            graphs.append(cached(options.cache, name, origin, partial(edge_lists.read, path)))
        except NotAnEdgeList as reason:
            if options.graphs:
                raise SystemExit(f"{path.name} is not an edge list: {reason}") from reason
            note(f"passing over {path.name}: {reason}")
    if not graphs and not options.graphs:
        raise SystemExit(f"{options.data} holds no edge list (.tsv, .txt or .csv; plain, .gz or .xz)")
    return graphs if options.graphs else sorted(graphs, key=lambda graph: graph.edges)

"""The graphs that a run may use: the edge lists in the folder DATA, or else generated graphs.

DATA and GRAPHS are variables that the user gives to make, and `settings` holds their values.
"""

from collections.abc import Callable, Iterable
from functools import cache, partial
from pathlib import Path

import edge_lists
import generators
from databases import Graph, cached
from edge_lists import Edges, NotAnEdgeList
from settings import note, require_known, settings

SMALL = 10_000
"""A graph with fewer edges is small: reading it costs little beside the fixed cost of a statement."""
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
    """Hands out graphs by kind, and remembers which ones.

    A report shows the command that would repeat its run, and that command names these graphs.
    """

    def __init__(self) -> None:
        self.used: list[str] = []
        self.small_edges, self.large_edges = (settings.scaled(size, least=100) for size in (SMALL, LARGE))

    def use(self, graphs: list[Graph]) -> list[Graph]:
        self.used += [graph.name for graph in graphs if graph.name not in self.used]
        return graphs

    def small(self) -> list[Graph]:
        return self.use([graph for graph in ordinary() if graph.edges < self.small_edges])

    def medium(self) -> list[Graph]:
        sizes = range(self.small_edges, self.large_edges)
        return self.use([graph for graph in ordinary() if graph.edges in sizes])

    def large(self, most: int | None = None) -> list[Graph]:
        return self.use([graph for graph in ordinary() if graph.edges >= self.large_edges][:most])

    def hard(self) -> list[Graph]:
        """The graphs that are made to be slow. They are generated even when there is a folder of data."""
        return self.use(generated(HARD))


@cache
def ordinary() -> list[Graph]:
    if settings.data:
        return from_folder(others=HARD)
    require_known("graph", settings.graphs, ORDINARY | HARD)
    return generated(ORDINARY)


def generated(recipes: Recipes) -> list[Graph]:
    return [
        cached(name, settings.scaled(size), partial(make, settings.scaled(size)))
        for name, (make, size) in recipes.items()
        if name in settings.graphs or not settings.graphs
    ]


def from_folder(others: Iterable[str] = ()) -> list[Graph]:
    """The edge lists in DATA that GRAPHS names, in that order. Without GRAPHS, all of them, smallest first.

    GRAPHS may also hold the names in `others`, which are not files. The caller makes those graphs.
    """
    if not settings.data or not settings.data.is_dir():
        raise SystemExit(f"DATA must be a folder of edge lists: make {settings.target} DATA=dir")
    files: dict[str, Path] = {}
    for path in sorted(settings.data.iterdir()):
        name = edge_lists.graph_name(path)
        if name and name not in files:
            files[name] = path
        elif not settings.graphs or name in settings.graphs:
            reason = f"{files[name].name} has its name" if name else "it is no .tsv, .txt or .csv file"
            note(f"passing over {path.name}: {reason}")
    require_known("graph", settings.graphs, [*files, *others])
    graphs = []
    for name in dict.fromkeys(name for name in settings.graphs or files if name in files):
        path = files[name]
        origin = str(path.resolve()), path.stat().st_size, path.stat().st_mtime_ns
        try:
            graphs.append(cached(name, origin, partial(edge_lists.read, path)))
        except NotAnEdgeList as reason:
            if settings.graphs:
                raise SystemExit(f"{path.name} is not an edge list: {reason}") from reason
            note(f"passing over {path.name}: {reason}")
    if not graphs and not settings.graphs:
        raise SystemExit(f"{settings.data} holds no edge list (.tsv, .txt or .csv; plain, .gz or .xz)")
    return graphs if settings.graphs else sorted(graphs, key=lambda graph: graph.edges)

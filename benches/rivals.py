"""NetworkX and igraph, which find the components of every k at once. Each run is a process of its own."""

import sqlite3
import sys
from collections.abc import Callable
from contextlib import closing
from pathlib import Path

from shell import DONE, Child, Missing, Run

Pairs = list[tuple[object, object]]


def with_networkx(pairs: Pairs) -> Callable[[], object]:
    import networkx

    graph: networkx.Graph[object] = networkx.Graph(pairs)
    return lambda: networkx.k_components(graph)


def with_igraph(pairs: Pairs) -> Callable[[], object]:
    import igraph

    graph = igraph.Graph.TupleList(pairs).simplify()
    return lambda: graph.cohesive_blocks()


LIBRARIES = {"NetworkX": with_networkx, "igraph": with_igraph}


def run(library: str, database: Path, limit: float) -> Run | Missing:
    """Times the search alone: the library has already been imported and has built its graph."""
    with Child([sys.executable, __file__, library, str(database.resolve())]) as child:
        child.ask("load")
        return child.ask("search", limit)


def serve(library: str, database: str) -> None:
    input()
    with closing(sqlite3.connect(database)) as db:
        search = LIBRARIES[library](db.execute("SELECT src, dst FROM edges WHERE src <> dst").fetchall())
    print(DONE, flush=True)
    input()
    search()
    print(DONE, flush=True)
    # Stay until the parent has read the peak memory.
    sys.stdin.read()


if __name__ == "__main__":
    serve(*sys.argv[1:])

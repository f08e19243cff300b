"""NetworkX and igraph, at the tasks that they share with kvcc. Each run is a process of its own."""

import sqlite3
import sys
from collections.abc import Callable, Sized
from contextlib import closing
from importlib.util import find_spec
from pathlib import Path

from shell import DONE, Child, Missing, Run

Pairs = list[tuple[object, object]]
Tasks = dict[str, Callable[[], Sized]]


def with_networkx(pairs: Pairs) -> Tasks:
    import networkx

    graph: networkx.Graph[object] = networkx.Graph(pairs)
    return {
        "levels": lambda: networkx.k_components(graph),
        "cuts": lambda: list(networkx.all_node_cuts(graph)),
    }


def with_igraph(pairs: Pairs) -> Tasks:
    import igraph

    graph = igraph.Graph.TupleList(pairs).simplify()
    return {"levels": graph.cohesive_blocks, "cuts": graph.minimum_size_separators}


LIBRARIES = {"NetworkX": with_networkx, "igraph": with_igraph}
INSTALLED = [library for library in LIBRARIES if find_spec(library.lower())]


def run(library: str, task: str, database: Path, limit: float) -> Run | Missing:
    """Times the search alone, on a graph already built. The output is the length of its result."""
    if library not in INSTALLED:
        return Missing.SKIPPED
    with Child([sys.executable, __file__, library, str(database.resolve())]) as child:
        child.ask("load")
        return child.ask(task, limit)


def serve(library: str, database: str) -> None:
    input()
    with closing(sqlite3.connect(database)) as db:
        tasks = LIBRARIES[library](db.execute("SELECT src, dst FROM edges WHERE src <> dst").fetchall())
    print(DONE, flush=True)
    print(len(tasks[input()]()), DONE, flush=True)
    # Stay until the parent has read the peak memory.
    sys.stdin.read()


if __name__ == "__main__":
    serve(*sys.argv[1:])

"""Times NetworkX, igraph and the Python package, each run in a process of its own.

Only such a child process may import NetworkX, and never the main one. NetworkX looks for backends once, when
it is first imported, and sections/python.py has to install our backend before that.
"""

import multiprocessing
import time
from collections.abc import Callable
from importlib.metadata import version
from importlib.util import find_spec
from typing import Any

from databases import Graph
from settings import settings
from shell import Missing, Run

LINKS = "SELECT src, dst FROM edges WHERE src <> dst"

Search = Callable[[], object]
"""The work that is timed. The text of its result is the output of the run."""


def versions(*libraries: str) -> list[str]:
    """The name and version of each of these libraries that is installed."""
    return [f"{library} {version(library)}" for library in libraries if find_spec(library.lower())]


def as_networkx(graph: Graph) -> Any:
    import networkx

    return networkx.Graph(graph.fetch(LINKS))


def time_library(library: str, prepare: Callable[[], Search]) -> Run | Missing:
    """Times the search that `prepare` returns. `prepare` imports and builds, which is not timed."""
    if not versions(library):
        return Missing.SKIPPED
    context = multiprocessing.get_context("fork")
    reader, writer = context.Pipe(duplex=False)

    def work() -> None:
        search = prepare()
        writer.send("prepared")
        started = time.perf_counter()
        found = search()
        writer.send(Run(time.perf_counter() - started, str(found)))

    process = context.Process(target=work)
    process.start()
    writer.close()
    try:
        reader.recv()
        return reader.recv() if reader.poll(settings.limit) else Missing.OVER
    finally:
        process.kill()
        process.join()

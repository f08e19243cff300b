"""Times one call on a NetworkX graph, in a process of its own. The section `python` runs this.

Usage: python_trial.py TASK DATABASE LIMIT
It prints the seconds, and the sizes of what was found. At the limit the process ends by SIGALRM.
"""

import signal
import sqlite3
import sys
import time
from collections.abc import Callable
from contextlib import closing
from importlib import import_module
from typing import Any

import networkx as nx


def main() -> None:
    task, database, limit = sys.argv[1:]
    with closing(sqlite3.connect(database)) as db:
        graph: nx.Graph[Any] = nx.Graph(db.execute("SELECT src, dst FROM edges WHERE src <> dst").fetchall())
    tasks: dict[str, Callable[[], Any]] = {
        "core_number": lambda: nx.core_number(graph),
        "components": lambda: import_module("sqlite_kvcc").Graph(graph).components(4),
        "k_components": lambda: nx.k_components(graph),
    }
    signal.setitimer(signal.ITIMER_REAL, float(limit))
    started = time.perf_counter()
    found = tasks[task]()
    seconds = time.perf_counter() - started
    signal.setitimer(signal.ITIMER_REAL, 0)
    if task == "k_components":
        print(seconds, sorted((k, len(part)) for k, parts in found.items() for part in parts))
    else:
        print(seconds, len(found))


if __name__ == "__main__":
    main()

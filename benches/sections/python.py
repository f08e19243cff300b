"""Times the Python package on NetworkX graphs.

One table compares the package's `Graph` with `nx.core_number`. The other times `nx.k_components` with and
without the package as NetworkX's backend.
"""

import os
import subprocess
import sys
import sysconfig
from collections.abc import Callable
from functools import partial
from importlib import import_module
from tempfile import TemporaryDirectory
from typing import Any

from databases import Graph
from libraries import Search, as_networkx, time_library, versions
from report import Report
from settings import ROOT, note, settings
from shell import LIBRARY
from timing import Trial, paired


def install(folder: str) -> None:
    """Installs the package into `folder`, with the library that has just been built.

    The folder is not on Python's path, so the other benchmarks still run NetworkX without our backend.
    """
    [library] = (path for path in (ROOT / LIBRARY).parent.glob("kvcc.*") if path.suffix in (".so", ".dylib"))
    platform = sysconfig.get_platform().replace("-", "_").replace(".", "_")
    variables = {"KVCC_WHEEL_LIBRARY": str(library), "KVCC_WHEEL_PLATFORM": platform}
    pip = ["python3", "-m", "pip", "--python", sys.executable, "--quiet", "--disable-pip-version-check"]
    subprocess.run([*pip, "install", "--target", folder, ROOT], env=os.environ | variables, check=True)


def core_numbers(graph: Any) -> int:
    return len(import_module("networkx").core_number(graph))


def components(graph: Any) -> int:
    return len(import_module("sqlite_kvcc").Graph(graph).components(4))


def k_components(graph: Any) -> list[tuple[int, int]]:
    levels = import_module("networkx").k_components(graph)
    return sorted((k, len(part)) for k, parts in levels.items() for part in parts)


def trial(task: Callable[[Any], object], graph: Graph, package: str | None = None) -> Trial:
    """A trial that times `task` on a NetworkX graph. `package` is our package's folder, if it is used."""

    def prepare() -> Search:
        if package:
            sys.path.insert(0, package)
            import_module("networkx").config.backend_priority = ["kvcc"]
        return partial(task, as_networkx(graph))

    return partial(time_library, "NetworkX", prepare)


def measure(report: Report) -> None:
    with TemporaryDirectory() as package:
        if networkx := versions("NetworkX"):
            report.libraries = [f"Python {sysconfig.get_python_version()}", *networkx]
            install(package)
        note("the Python package")
        large = report.graphs.large(most=1)
        header = ["Seconds", "Edges", "Graph(G).components(4)", "nx.core_number(G)"]
        table = report.table("components", "Python: Graph", header)
        for graph in large:
            run = paired(trial(core_numbers, graph), trial(components, graph, package), budget=settings.limit)
            table.add(graph.name, graph.edges, run.seconds, run.base_seconds)

        header = ["nx.k_components(G), seconds", "Edges", "With the backend", "Without"]
        table = report.table("backend", "Python: the NetworkX backend", header)
        for graph in report.graphs.small() + large:
            runs = {"kvcc": trial(k_components, graph, package)(), "NetworkX": trial(k_components, graph)()}
            report.compare(f"{graph.name}, k_components", runs)
            table.add(graph.name, graph.edges, *(run.seconds for run in runs.values()))

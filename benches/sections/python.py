"""The Python package on NetworkX graphs: `Graph` beside `nx.core_number`, and the backend beside NetworkX."""

import os
import signal
import subprocess
import sys
import sysconfig
from functools import partial
from importlib.metadata import version
from importlib.util import find_spec
from tempfile import TemporaryDirectory

from databases import Graph
from options import ROOT, note
from report import Report, number, table
from shell import LIBRARY, Missing, Run
from timing import disagreement, paired


def install(folder: str) -> None:
    """Installs the package, with the library that has just been built. Other sections do not see it there."""
    [library] = (path for path in (ROOT / LIBRARY).parent.glob("kvcc.*") if path.suffix in (".so", ".dylib"))
    platform = sysconfig.get_platform().replace("-", "_").replace(".", "_")
    settings = {"KVCC_WHEEL_LIBRARY": str(library), "KVCC_WHEEL_PLATFORM": platform}
    pip = ["python3", "-m", "pip", "--python", sys.executable, "--quiet", "--disable-pip-version-check"]
    subprocess.run([*pip, "install", "--target", folder, ROOT], env=os.environ | settings, check=True)


def trial(task: str, graph: Graph, limit: float, package: str | None) -> Run | Missing:
    """`package` is the folder that holds the package, or None to run NetworkX alone."""
    if not find_spec("networkx"):
        return Missing.SKIPPED
    settings = {"PYTHONPATH": package, "NETWORKX_BACKEND_PRIORITY": "kvcc"} if package else {}
    command = [sys.executable, str(ROOT / "benches/python_trial.py"), task, str(graph.database), str(limit)]
    done = subprocess.run(command, env=os.environ | settings, stdout=subprocess.PIPE, text=True, check=False)
    if done.returncode == -signal.SIGALRM:
        return Missing.OVER
    done.check_returncode()
    seconds, _, output = done.stdout.partition(" ")
    return Run(float(seconds), None, output.strip())


def components_row(report: Report, graph: Graph, package: str) -> list[str]:
    limit = report.options.limit
    timing = paired(
        partial(trial, "core_number", graph, limit, None),
        partial(trial, "components", graph, limit, package),
        budget=limit,
    )
    base = report.missing(timing) if isinstance(timing, Missing) else number(timing.base_seconds)
    return [graph.name, f"{graph.edges:,}", report.seconds(timing), base]


def backend_row(report: Report, graph: Graph, package: str) -> list[str]:
    folders = {"kvcc": package, "NetworkX": None}
    runs = {name: trial("k_components", graph, report.options.limit, path) for name, path in folders.items()}
    report.failures += disagreement(f"{graph.name}, k_components", runs)
    cells = [
        report.missing(run) if isinstance(run, Missing) else number(run.seconds) for run in runs.values()
    ]
    return [graph.name, f"{graph.edges:,}", *cells]


def measure(report: Report) -> None:
    with TemporaryDirectory() as package:
        if find_spec("networkx"):
            report.libraries = [f"Python {sysconfig.get_python_version()}", f"NetworkX {version('networkx')}"]
            install(package)
        note("the Python package")
        large = report.graphs.large(most=1)
        header = ["Seconds", "Edges", "Graph(G).components(4)", "nx.core_number(G)"]
        rows = [components_row(report, graph, package) for graph in large]
        report.add("components", "Python: Graph", table(header, rows))
        header = ["nx.k_components(G), seconds", "Edges", "With the backend", "Without"]
        rows = [backend_row(report, graph, package) for graph in report.graphs.small() + large]
        report.add("backend", "Python: the NetworkX backend", table(header, rows))

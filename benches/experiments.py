"""The evaluation of Wen et al., "Enumerating k-Vertex Connected Components in Large Graphs", redone."""

import json
from collections.abc import Callable
from functools import partial
from itertools import product
from operator import itemgetter
from statistics import mean
from typing import TypeVar

import plots
import variants
from catalog import from_folder
from databases import Graph
from report import Report, Table
from settings import note
from shell import Missing, call
from timing import Timing, paired, query, scan, until_over

KS = [20, 25, 30, 35, 40]
SAMPLE_K = 20
PERCENTS = [20, 40, 60, 80]
ALGORITHMS = ["anchor", "vcce*", "vcce-n", "vcce-g", "vcce"]
MODELS = {"k-VCC": "vcc", "k-ECC": "ecc", "k-core": "core"}
# What is plotted for each model: the SQL over `kvcc_summary`, and the title of the plot.
MEASURES = {
    "diameter": ("avg(diameter)", "Average diameter"),
    "density": ("avg(density)", "Average edge density"),
    "clustering": ("avg(clustering)", "Average clustering coefficient"),
    "components": ("count(*)", "Number of components"),
}
# To *sweep* a vertex is to skip its flow test, because a rule of the paper shows that it would pass. These
# are the keys under which `kvcc_profile` counts the vertices that each rule swept, and those that no rule
# swept. Each key maps to its heading in the table.
RULES = {
    "neighbor_rule_1": "Neighbor rule 1",
    "neighbor_rule_2": "Neighbor rule 2",
    "group": "Group sweep",
    "not_swept": "Not swept",
}
# The paper's Table 2, in per cent and in the order of RULES, by the name of each graph's file.
PUBLISHED = {
    "web-stanford": [14, 40, 13, 33],
    "com-dblp": [67, 21, 4, 8],
    "web-notredame": [1, 42, 1, 56],
    "web-google": [29, 36, 9, 26],
    "cit-patents": [12, 68, 12, 8],
    "cnr-2000": [11, 32, 48, 9],
}

Times = dict[str, dict[int, Timing | Missing]]
"""The time of each algorithm at each step: a value of k, or a size of sample."""
Result = TypeVar("Result")


def add_plot(
    report: Report,
    name: str,
    labels: tuple[str, str],
    results: dict[str, dict[str, dict[int, Result]]],
    value: Callable[[Result], plots.Value],
    log: bool = False,
) -> None:
    """Adds a plot for the docs, and a table of its values that appears only in the report.

    `labels` are the title and the name of the x axis. `results[graph][curve][x]` is the result for one point,
    and `value` gives that point's y.
    """

    def cell(value: plots.Value) -> str | Missing:
        return "none" if value is None else value if isinstance(value, Missing) else f"{value:.4g}"

    title, x_label = labels
    panels = {
        graph: {line: {x: value(series[x]) for x in sorted(series)} for line, series in lines.items()}
        for graph, lines in results.items()
    }
    svg = plots.lines(title, x_label, panels, log)
    rows = [(graph, line, series) for graph, lines in panels.items() for line, series in lines.items()]
    table = Table(["Graph", x_label, *map(str, rows[0][2])], labels=2)
    for graph, line, series in rows:
        table.add(graph, line, *map(cell, series.values()))
    report.add(name, title, report.plot(name, title, svg))
    report.parts.append(table)


def summarize(graph: Graph, model: str, k: int) -> dict[str, plots.Value]:
    """Each of MEASURES, by its name."""
    note(f"{graph.name}: {model}, k = {k}")
    measures = ", ".join(f"'{name}', {sql}" for name, (sql, _) in MEASURES.items())
    run = query(graph, f"SELECT json_object({measures}) FROM {call('kvcc_summary', k, model=model)}")()
    if isinstance(run, Missing):
        return dict.fromkeys(MEASURES, run)
    return dict(json.loads(run.output, parse_int=float))


def add_models(report: Report, graphs: list[Graph]) -> None:
    summaries = {
        graph.name: {name: {k: summarize(graph, model, k) for k in KS} for name, model in MODELS.items()}
        for graph in graphs
    }
    for name, (_, title) in MEASURES.items():
        add_plot(report, name, (title, "k"), summaries, itemgetter(name))


def time_algorithms(cases: dict[int, tuple[Graph, int]]) -> Times:
    """`cases` gives the graph and the k of each step, from easy to hard."""

    def time(algorithm: str, step: int) -> Timing | Missing:
        graph, k = cases[step]
        note(f"{graph.name}: {algorithm}, k = {k}")
        # The result goes into a table, so that one run gives both a time and a hash of the answer, by which
        # the algorithms are compared.
        keep = f"CREATE TEMP TABLE answer AS SELECT * FROM {call('kvcc', k, algorithm=algorithm, threads=1)}"
        digest = "SELECT hex(sha3_query('SELECT * FROM answer'))"
        return paired(scan(graph), query(graph, keep, after=digest), budget=0.4)

    return {algorithm: until_over(cases, partial(time, algorithm)) for algorithm in ALGORITHMS}


def time_samples(graph: Graph, unit: str, whole: Times) -> Times:
    """The times on samples of the graph's `unit`, "vertices" or "edges", at each of PERCENTS.

    The times at 100 % are taken from `whole`, which has those of the whole graph at each k.
    """
    cases = {percent: (variants.sample(graph, unit, percent), SAMPLE_K) for percent in PERCENTS}
    return {name: runs | {100: whole[name][SAMPLE_K]} for name, runs in time_algorithms(cases).items()}


def sweep_shares(graph: Graph, k: int) -> list[float]:
    """The per cent of the counted vertices under each key of RULES, or an empty list if none was counted."""
    swept = json.loads(graph.answer(f"SELECT {call('kvcc_profile', k, algorithm='vcce*')}"))["swept"]
    total = sum(swept[rule] for rule in RULES)
    return [100 * swept[rule] / total for rule in RULES] if total else []


def add_sweeps(report: Report, graphs: list[Graph], times: dict[str, Times]) -> None:
    table = Table(["Graph", "Source", *RULES.values()], labels=2)
    for graph in graphs:
        runs = times[graph.name]["vcce*"]
        shares = {k: row for k in KS if isinstance(runs[k], Timing) and (row := sweep_shares(graph, k))}
        if shares:
            averages = [f"{mean(column):.0f} %" for column in zip(*shares.values(), strict=True)]
            table.add(graph.name, f"here, k = {', '.join(map(str, shares))}", *averages)
        else:
            reason = Missing.OVER if Missing.OVER in runs.values() else "none"
            table.add(graph.name, "here", *[reason] * len(RULES))
        if published := PUBLISHED.get(graph.name.lower().removesuffix(".ungraph")):
            table.add(graph.name, "the paper's Table 2", *(f"{share} %" for share in published))
    caption = "The share of the vertices that each rule of `vcce*` spares a flow test, averaged over k."
    report.add("sweeps", "Sweep rules", table, caption)


def add_agreement(report: Report, cases: dict[str, tuple[Times, int]]) -> None:
    """Checks that the algorithms gave the same rows in each case, and reports how often they did.

    `cases` maps the name of a case to a set of times, and to the step in them at which to compare.
    """
    compared = 0
    for case, (times, step) in cases.items():
        runs = {algorithm: series[step] for algorithm, series in times.items()}
        report.compare(case, runs)
        compared += sum(isinstance(run, Timing) for run in runs.values()) > 1
    report.add(
        "agreement",
        "Agreement",
        f"Two or more algorithms finished in {compared} of the {len(cases)} cases of graph, sample and k. "
        f"They gave the same rows in {compared - len(report.failures)} of those.",
    )


def measure(report: Report) -> None:
    graphs = report.graphs.use(from_folder())
    sizes = Table(["Graph", "Vertices", "Edges", "Rows"])
    for graph in graphs:
        sizes.add(graph.name, graph.vertices, graph.edges, graph.rows)
    report.parts.append(sizes)
    add_models(report, graphs)

    # Start with the largest k. It leaves the smallest core, so it is usually the fastest.
    times = {graph.name: time_algorithms({k: (graph, k) for k in reversed(KS)}) for graph in graphs}
    cases = {f"{name}, k = {k}": (times[name], k) for name in times for k in KS}
    add_plot(report, "time", ("Seconds on one thread", "k"), times, lambda run: run.seconds, log=True)
    title = "Peak memory in MB, above that of a shell that scans the table"
    add_plot(report, "memory", (title, "k"), times, lambda run: run.megabytes)
    add_sweeps(report, graphs, times)

    for unit in ("vertices", "edges"):
        samples = {graph.name: time_samples(graph, unit, times[graph.name]) for graph in graphs}
        for name, size in product(samples, PERCENTS):
            cases[f"{name}, {size} % of the {unit}"] = samples[name], size
        labels = f"Seconds on one thread at k = {SAMPLE_K}, on samples of the {unit}", f"% of the {unit}"
        add_plot(report, f"sampled-{unit}", labels, samples, lambda run: run.seconds, log=True)
    add_agreement(report, cases)

"""The evaluation of Wen et al., "Enumerating k-Vertex Connected Components in Large Graphs", redone."""

import json
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from statistics import mean

import plots
import shell
import variants
from catalog import from_folder
from databases import Graph
from options import note, parse
from report import Report, graph_table, table
from shell import Missing, call
from timing import Timing, disagreement, paired, query, scan, until_over

KS = [20, 25, 30, 35, 40]
SAMPLE_K = 20
PERCENTS = [20, 40, 60, 80, 100]
UNITS = ["vertices", "edges"]
ALGORITHMS = ["anchor", "vcce*", "vcce-n", "vcce-g", "vcce"]
MODELS = {"k-VCC": "vcc", "k-ECC": "ecc", "k-core": "core"}
MEASURES = ["diameter", "density", "clustering"]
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
"""The time of each algorithm at each k, or at each size of sample."""
Figures = dict[str, float | None]


@dataclass
class Results:
    graph: Graph
    times: Times
    samples: dict[str, Times]
    summaries: dict[str, dict[int, Figures | Missing]]
    shares: dict[int, list[float]]
    """By k, the per cent of vertices that each of RULES swept. A k is absent if vcce* gave no counts."""


def enumerate_with(graph: Graph, algorithm: str, limit: float, k: int) -> Timing | Missing:
    # The rows are kept so that one run gives both a time and an answer to compare.
    keep = f"CREATE TEMP TABLE answer AS SELECT * FROM {call('kvcc', k, algorithm=algorithm, threads=1)}"
    digest = "SELECT hex(sha3_query('SELECT * FROM answer'))"
    return paired(scan(graph), query(graph, keep, limit, after=digest), budget=0.4)


def summarize(graph: Graph, model: str, k: int, limit: float) -> Figures | Missing:
    averages = "".join(f", '{measure}', avg({measure})" for measure in MEASURES)
    sql = f"SELECT json_object('components', count(*){averages}) FROM {call('kvcc_summary', k, model=model)}"
    result = shell.run(graph.database, sql, limit)
    return result if isinstance(result, Missing) else dict(json.loads(result.output))


def sweep_shares(graph: Graph, k: int) -> list[float]:
    sql = f"SELECT {call('kvcc_profile', k, algorithm='vcce*')}"
    swept = json.loads(shell.finished(shell.run(graph.database, sql, None)).output)["swept"]
    total = sum(swept[rule] for rule in RULES)
    return [100 * swept[rule] / total for rule in RULES] if total else []


def time_samples(graph: Graph, unit: str, whole: Times, limit: float) -> Times:
    samples = {percent: variants.sample(graph, unit, percent) for percent in PERCENTS[:-1]}

    def series(algorithm: str) -> dict[int, Timing | Missing]:
        parts = until_over(samples, lambda size: enumerate_with(samples[size], algorithm, limit, SAMPLE_K))
        return parts | {100: whole[algorithm][SAMPLE_K]}

    note(f"{graph.name}: samples of the {unit}")
    return {algorithm: series(algorithm) for algorithm in ALGORITHMS}


def measure(graph: Graph, limit: float) -> Results:
    times: Times = {}
    for algorithm in ALGORITHMS:
        note(f"{graph.name}: {algorithm}")
        # Start with the largest k. It leaves the smallest core, so it is usually the fastest.
        times[algorithm] = until_over(reversed(KS), partial(enumerate_with, graph, algorithm, limit))
    samples = {unit: time_samples(graph, unit, times, limit) for unit in UNITS}
    note(f"{graph.name}: the three models, and the sweep rules")
    summaries = {name: {k: summarize(graph, model, k, limit) for k in KS} for name, model in MODELS.items()}
    shares = {k: sweep_shares(graph, k) for k in KS if isinstance(times["vcce*"][k], Timing)}
    return Results(graph, times, samples, summaries, {k: row for k, row in shares.items() if row})


def series_of(times: Times, value: Callable[[Timing], float | None]) -> dict[str, plots.Series]:
    return {
        name: {step: run if isinstance(run, Missing) else value(run) for step, run in runs.items()}
        for name, runs in times.items()
    }


def add_plot(
    report: Report, name: str, title: str, x_label: str, panels: plots.Panels, log: bool = False
) -> None:
    """Adds a plot for the docs, and a table of its values that appears only in the report."""

    def cell(value: float | Missing | None) -> str:
        if isinstance(value, Missing):
            return report.missing(value)
        return "none" if value is None else f"{value:.4g}"

    svg = plots.lines(title, x_label, panels, report.options.limit, log)
    named = [(graph, label, series) for graph, panel in panels.items() for label, series in panel.items()]
    steps = sorted(named[0][2])
    rows = [[graph, label, *(cell(series[step]) for step in steps)] for graph, label, series in named]
    report.add(name, title, report.plot(name, title, svg))
    report.append(table(["Graph", x_label, *map(str, steps)], rows, labels=2))


def add_models(report: Report, results: list[Results], figure: str, title: str) -> None:
    def value(summary: Figures | Missing) -> float | Missing | None:
        if isinstance(summary, Missing):
            return summary
        found = summary[figure]
        return None if found is None else float(found)

    panels: plots.Panels = {
        result.graph.name: {model: {k: value(result.summaries[model][k]) for k in KS} for model in MODELS}
        for result in results
    }
    add_plot(report, figure, title, "k", panels)


def add_times(report: Report, results: list[Results]) -> None:
    panels = {result.graph.name: series_of(result.times, lambda run: run.seconds) for result in results}
    add_plot(report, "time", "Seconds on one thread", "k", panels, log=True)


def add_memory(report: Report, results: list[Results]) -> None:
    def peak(run: Timing) -> float | None:
        return None if run.extra_bytes is None else run.extra_bytes / 1e6

    panels = {result.graph.name: series_of(result.times, peak) for result in results}
    add_plot(report, "memory", "Peak memory in MB, above that of a shell that scans the table", "k", panels)


def add_samples(report: Report, results: list[Results], unit: str) -> None:
    title = f"Seconds on one thread at k = {SAMPLE_K}, on samples of the {unit}"
    panels = {r.graph.name: series_of(r.samples[unit], lambda run: run.seconds) for r in results}
    add_plot(report, f"sampled-{unit}", title, f"% of the {unit}", panels, log=True)


def add_sweeps(report: Report, results: list[Results]) -> None:
    rows = []
    for result in results:
        name = result.graph.name
        if result.shares:
            averages = [f"{mean(shares):.0f} %" for shares in zip(*result.shares.values(), strict=True)]
            rows.append([name, f"here, k = {', '.join(map(str, result.shares))}", *averages])
        elif Missing.OVER in result.times["vcce*"].values():
            rows.append([name, "here", *[report.missing(Missing.OVER)] * len(RULES)])
        else:
            rows.append([name, "here", *["none"] * len(RULES)])
        if published := PUBLISHED.get(name.lower().removesuffix(".ungraph")):
            rows.append([name, "the paper's Table 2", *(f"{share} %" for share in published)])
    report.add(
        "sweeps",
        "Sweep rules",
        table(["Graph", "Source", *RULES.values()], rows, labels=2),
        "The share of the vertices that each rule of `vcce*` spares a flow test, averaged over k.",
    )


def add_agreement(report: Report, results: list[Results]) -> None:
    cases: dict[str, dict[str, Timing | Missing]] = {}
    for result in results:
        for k in KS:
            cases[f"{result.graph.name}, k = {k}"] = {name: runs[k] for name, runs in result.times.items()}
        for unit, times in result.samples.items():
            for percent in PERCENTS[:-1]:
                case = f"{result.graph.name}, {percent} % of the {unit}"
                cases[case] = {name: runs[percent] for name, runs in times.items()}
    failures = [failure for case, runs in cases.items() for failure in disagreement(case, runs)]
    report.failures += failures
    compared = sum(sum(isinstance(run, Timing) for run in runs.values()) > 1 for runs in cases.values())
    report.add(
        "agreement",
        "Agreement",
        f"Two or more algorithms finished in {compared} of the {len(cases)} cases of graph, sample and k. "
        f"They gave the same rows in {compared - len(failures)} of those.",
    )


def main() -> None:
    options = parse("experiments")
    report = Report(options, "experiments")
    graphs = report.graphs.use(from_folder(options))
    results = [measure(graph, options.limit) for graph in graphs]
    report.append(graph_table(graphs))
    add_models(report, results, "diameter", "Average diameter")
    add_models(report, results, "density", "Average edge density")
    add_models(report, results, "clustering", "Average clustering coefficient")
    add_times(report, results)
    add_sweeps(report, results)
    add_models(report, results, "components", "Number of components")
    add_memory(report, results)
    for unit in UNITS:
        add_samples(report, results, unit)
    add_agreement(report, results)
    report.finish()


if __name__ == "__main__":
    main()

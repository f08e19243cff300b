"""Cuts, flows and paths between two vertices, and the connectivity of a whole graph, beside igraph."""

import multiprocessing
import random
import sqlite3
import time
from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass, field
from importlib.metadata import version
from multiprocessing.connection import Connection as Pipe
from statistics import median
from typing import Any

import igraph
import numpy as np

import shell
import variants
from connection import SQLITE, Connection
from databases import Graph
from edge_lists import Edges
from generators import SEED, simple
from options import note
from report import Report, number, table
from shell import Missing, Run, call
from timing import disagreement, paired, query, scan

K = 4
KEPT_PAIRS = 20


@dataclass(frozen=True)
class Question:
    function: str
    options: dict[str, object] = field(default_factory=dict)
    rival: Callable[..., Any] | None = None
    """igraph's answer, from its graph and the two vertices, if there are any."""

    def label(self) -> list[str]:
        return [self.function, ", ".join(f"{key}: {value}".lower() for key, value in self.options.items())]

    def sql(self, *pair: int | str, **more: object) -> str:
        """A query for one number: the connectivity, the size of the cut, or the number of paths."""
        source = call(self.function, *pair, **self.options, **more)
        if self.function.endswith("connectivity"):
            return f"SELECT {source}"
        measure = "sum(capacity)" if self.function == "kecc_cut" else "max(path_id)"
        return f"SELECT coalesce({measure}, 0) FROM {source}"


def count_edge_paths(graph: igraph.Graph, *pair: int) -> Any:
    return graph.edge_connectivity(*pair)


def count_vertex_paths(graph: igraph.Graph, *pair: int) -> Any:
    # igraph leaves out an edge between the two, which kvcc counts as a path.
    return graph.vertex_connectivity(*pair, neighbors="ignore") + bool(pair and graph.are_adjacent(*pair))


def least_capacity(graph: igraph.Graph, *pair: int) -> Any:
    return graph.mincut_value(*pair, capacity="score")


def find_shortest_path(graph: igraph.Graph, a: int, b: int) -> bool:
    return bool(graph.get_shortest_path(a, b, weights="score"))


FORWARD: dict[str, object] = {"direction": "forward"}
PLAIN = Question("kecc_connectivity", {}, count_edge_paths)
CAPACITY = Question("kecc_connectivity", {"capacity": "score"}, least_capacity)
ONE_WAY = [
    Question("kecc_connectivity", FORWARD, count_edge_paths),
    Question("kvcc_connectivity", FORWARD, count_vertex_paths),
]
MUTUAL = Question("kecc_connectivity", {"direction": "mutual"})
FOR_A_PAIR = [
    PLAIN,
    Question("kecc_connectivity", {"parallel": "score"}, least_capacity),
    Question("kecc_cut", {"capacity": "score"}, least_capacity),
    *ONE_WAY,
    MUTUAL,
    Question("kecc_paths", {"shortest": True}),
    Question("kecc_paths", {"shortest": "score", "parallel": True, "max_paths": 2}),
    Question("kvcc_paths", {"shortest": "score"}),
    Question("kvcc_paths", {"shortest": "score", "max_paths": 2}),
    Question("kvcc_paths", {"shortest": "score", "max_paths": 1}, find_shortest_path),
]


def with_scores(edges: Edges) -> Edges:
    """Lists each edge once, in a random direction, with a `score` from 1 to 999."""
    rng = np.random.default_rng(SEED)
    edges = simple(edges)
    turned = np.where(rng.random((len(edges), 1)) < 0.5, edges, edges[:, ::-1])
    return np.column_stack([turned, rng.integers(1, 1000, size=len(edges))])


def both_ways(edges: Edges) -> Edges:
    """Lists each edge in both directions, with one `score`."""
    rows = with_scores(edges)
    return np.concatenate([rows, rows[:, [1, 0, 2]]])


def answer_with_igraph(graph: Graph, question: Question, pair: list[int], pipe: Pipe) -> None:
    with closing(sqlite3.connect(graph.database)) as db:
        rows = np.array(db.execute("SELECT src, dst, score FROM edges").fetchall())
    ids, ends = np.unique(rows[:, :2], return_inverse=True)
    built = igraph.Graph(ends.reshape(-1, 2), directed="direction" in question.options)
    built.es["score"] = rows[:, 2].tolist()
    assert question.rival
    pipe.send("built")
    started = time.perf_counter()
    answer = question.rival(built, *np.searchsorted(ids, pair).tolist())
    pipe.send(Run(time.perf_counter() - started, None, str(int(answer))))


def run_igraph(graph: Graph, question: Question, pair: list[int], limit: float) -> Run | Missing:
    """Runs igraph in a process of its own, so that it can be stopped. Building its graph is not timed."""
    if not question.rival:
        return Missing.SKIPPED
    context = multiprocessing.get_context("fork")
    reader, writer = context.Pipe(duplex=False)
    process = context.Process(target=answer_with_igraph, args=(graph, question, pair, writer))
    process.start()
    writer.close()
    try:
        reader.recv()
        return reader.recv() if reader.poll(limit) else Missing.OVER
    finally:
        process.kill()
        process.join()


def race(report: Report, graph: Graph, question: Question, pair: list[int]) -> list[str]:
    """kvcc's time in scans and in milliseconds, and igraph's in milliseconds."""
    limit = report.options.limit
    own = paired(scan(graph), query(graph, question.sql(*pair), limit))
    rival = run_igraph(graph, question, pair, limit)
    report.failures += disagreement(f"{graph.name}, {question.sql(*pair)}", {"kvcc": own, "igraph": rival})
    times = (
        report.missing(run) if isinstance(run, Missing) else number(1000 * run.seconds)
        for run in (own, rival)
    )
    return [report.ratio(own), *times]


def kept_times(graph: Graph, question: Question, pairs: list[list[int]]) -> list[str]:
    """The median and the longest time in milliseconds for each pair after the first, with `keep`."""
    if not SQLITE:
        return [Missing.SKIPPED.value] * 2
    with Connection(graph.database) as db:
        _, *times = (db.each(question.sql("?1", "?2", keep=True), [pair]).seconds for pair in pairs)
    return [number(1000 * median(times)), number(1000 * max(times))]


def add_pairs(report: Report, graph: Graph) -> None:
    note(f"{graph.name}: flows between two vertices")
    one, two = variants.derived(graph, "flows", with_scores), variants.derived(graph, "flows-both", both_ways)
    degrees = np.bincount(simple(variants.numbered(graph.database)).ravel())
    hubs = np.argsort(-degrees, kind="stable")[:2].tolist()
    rng, vertices = random.Random(SEED), np.flatnonzero(degrees >= K).tolist()
    pairs = [rng.sample(vertices, 2) for _ in range(KEPT_PAIRS + 1)]
    rows = []
    for question in FOR_A_PAIR:
        # With each edge in one direction, no edge would be mutual.
        scored = two if question is MUTUAL else one
        between_hubs = paired(scan(scored), query(scored, question.sql(*hubs), report.options.limit))
        scans, *times = race(report, scored, question, pairs[0])
        rows.append(
            [
                *question.label(),
                scans,
                report.ratio(between_hubs),
                *times,
                *kept_times(scored, question, pairs),
            ]
        )
    header = [
        graph.name,
        "Options",
        "Scans",
        "Two hubs, scans",
        "kvcc, ms",
        "igraph, ms",
        "Kept: median, ms",
        "Slowest, ms",
    ]
    report.add("pairs", "Between two vertices", table(header, rows, labels=2))


def add_whole(report: Report, graph: Graph) -> None:
    note(f"{graph.name}: connectivity of the largest {K}-ECC")
    dense = variants.dense(graph)
    members = shell.answer(dense.database, f"SELECT vertex FROM {call('kecc', K)} WHERE component_id = 1")
    inside = np.array(members.split(), dtype=np.int64)

    def within(edges: Edges) -> Edges:
        return edges.compress(np.isin(edges, inside).all(axis=1), axis=0)

    one = variants.derived(dense, "ecc", lambda edges: with_scores(within(edges)))
    # With each edge in one direction, some vertex would have no way out, and the answer would be 0 at once.
    two = variants.derived(dense, "ecc-both-ways", lambda edges: both_ways(within(edges)))
    cases = [(one, PLAIN), (one, CAPACITY), *((two, question) for question in ONE_WAY)]
    rows = [[*question.label(), *race(report, part, question, [])] for part, question in cases]
    header = [
        f"{graph.name}, largest {K}-ECC, {one.edges:,} edges",
        "Options",
        "Scans",
        "kvcc, ms",
        "igraph, ms",
    ]
    report.add("whole", "The whole graph", table(header, rows, labels=2))


def measure(report: Report) -> None:
    report.libraries.append(f"igraph {version('igraph')}")
    for graph in report.graphs.large(most=1):
        add_pairs(report, graph)
        add_whole(report, graph)

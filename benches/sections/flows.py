"""Times cuts, flows and paths between two vertices, and the connectivity of a whole graph, against igraph.

A time in *scans* is a multiple of the time that SQLite takes just to read the table of edges.
"""

import random
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from statistics import median
from typing import Any

import igraph
import numpy as np

import variants
from connection import SQLITE, Connection
from databases import Graph
from edge_lists import Edges
from generators import SEED, simple
from libraries import Search, time_library, versions
from report import Cell, Report
from settings import note
from shell import Missing, call
from timing import paired, query, scan

K = 4
KEPT_PAIRS = 20
RACE_TIMES = ["kvcc, ms", "igraph, ms"]


@dataclass(frozen=True)
class Question:
    function: str
    options: dict[str, object] = field(default_factory=dict)
    rival: Callable[..., Any] | None = None
    """Gives igraph's answer. It takes an igraph graph, and two vertices if the question is about a pair."""

    def label(self) -> list[str]:
        return [self.function, ", ".join(f"{key}: {value}".lower() for key, value in self.options.items())]

    def sql(self, *pair: int | str, **more: object) -> str:
        """A query for one number: the connectivity, the size of the cut, or the number of paths."""
        source = call(self.function, *pair, **self.options, **more)
        if self.function.endswith("connectivity"):
            return f"SELECT {source}"
        measure = "sum(capacity)" if self.function == "kecc_cut" else "max(path_id)"
        return f"SELECT coalesce({measure}, 0) FROM {source}"


def count_vertex_paths(graph: igraph.Graph, *pair: int) -> Any:
    # igraph leaves out an edge between the two, which kvcc counts as a path.
    return graph.vertex_connectivity(*pair, neighbors="ignore") + bool(pair and graph.are_adjacent(*pair))


def least_capacity(graph: igraph.Graph, *pair: int) -> Any:
    return graph.mincut_value(*pair, capacity="score")


def find_shortest_path(graph: igraph.Graph, a: int, b: int) -> bool:
    return bool(graph.get_shortest_path(a, b, weights="score"))


FORWARD: dict[str, object] = {"direction": "forward"}
PLAIN = Question("kecc_connectivity", {}, igraph.Graph.edge_connectivity)
CAPACITY = Question("kecc_connectivity", {"capacity": "score"}, least_capacity)
ONE_WAY = [
    Question("kecc_connectivity", FORWARD, igraph.Graph.edge_connectivity),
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


def ask_igraph(graph: Graph, question: Question, pair: list[int]) -> Search:
    rows = np.array(graph.fetch("SELECT src, dst, score FROM edges"))
    ids, ends = np.unique(rows[:, :2], return_inverse=True)
    built = igraph.Graph(ends.reshape(-1, 2), directed="direction" in question.options)
    built.es["score"] = rows[:, 2].tolist()
    rival = question.rival
    assert rival
    return lambda: int(rival(built, *np.searchsorted(ids, pair).tolist()))


def race(report: Report, graph: Graph, question: Question, pair: list[int]) -> list[Cell]:
    """kvcc's time in scans and in milliseconds, and igraph's in milliseconds."""
    prepare = partial(ask_igraph, graph, question, pair)
    own = paired(scan(graph), query(graph, question.sql(*pair)))
    rival = time_library("igraph", prepare) if question.rival else Missing.SKIPPED
    report.compare(f"{graph.name}, {question.sql(*pair)}", {"kvcc": own, "igraph": rival})
    return [own.ratio, own.milliseconds, rival.milliseconds]


def kept_times(graph: Graph, question: Question, pairs: list[list[int]]) -> list[Cell]:
    """The median and the longest time for one pair, in milliseconds, once the graph is in memory.

    The first pair is not counted. Its query reads the graph, which the option `keep` saves for the others.
    """
    if not SQLITE:
        return [Missing.SKIPPED] * 2
    with Connection(graph.database) as db:
        _, *times = (db.each(question.sql("?1", "?2", keep=True), [pair]).milliseconds for pair in pairs)
    return [median(times), max(times)]


def in_one_direction_and_both(graph: Graph) -> tuple[Graph, Graph]:
    return variants.derived(graph, "flows", with_scores), variants.derived(graph, "flows-both", both_ways)


def add_pairs(report: Report, graph: Graph) -> None:
    note(f"{graph.name}: flows between two vertices")
    one, two = in_one_direction_and_both(graph)
    degrees = np.bincount(simple(variants.numbered(graph)).ravel())
    hubs = np.argsort(-degrees, kind="stable")[:2].tolist()
    rng, vertices = random.Random(SEED), np.flatnonzero(degrees >= K).tolist()
    pairs = [rng.sample(vertices, 2) for _ in range(KEPT_PAIRS + 1)]
    header = [
        graph.name,
        "Options",
        "Scans",
        "Two hubs, scans",
        *RACE_TIMES,
        "Kept: median, ms",
        "Slowest, ms",
    ]
    table = report.table("pairs", "Between two vertices", header, labels=2)
    for question in FOR_A_PAIR:
        # With each edge in one direction, no edge would be mutual.
        scored = two if question is MUTUAL else one
        between_hubs = paired(scan(scored), query(scored, question.sql(*hubs)))
        scans, *times = race(report, scored, question, pairs[0])
        table.add(*question.label(), scans, between_hubs.ratio, *times, *kept_times(scored, question, pairs))


def add_whole(report: Report, graph: Graph) -> None:
    note(f"{graph.name}: connectivity of the largest {K}-ECC")
    one, two = in_one_direction_and_both(variants.largest_component(graph, "kecc", K))
    header = [f"{graph.name}, largest {K}-ECC, {one.edges:,} edges", "Options", "Scans", *RACE_TIMES]
    table = report.table("whole", "The whole graph", header, labels=2)
    for question in [PLAIN, CAPACITY, *ONE_WAY]:
        # With each edge in one direction, some vertex would have no way out, and the answer would be 0.
        table.add(*question.label(), *race(report, two if question in ONE_WAY else one, question, []))


def measure(report: Report) -> None:
    report.libraries = versions("igraph")
    for graph in report.graphs.large(most=1):
        add_pairs(report, graph)
        add_whole(report, graph)

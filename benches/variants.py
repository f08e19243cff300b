"""Graphs made from another: parts of it, and copies with other kinds of id or with scores."""

from collections.abc import Callable
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from databases import Graph, cached
from edge_lists import Edges, Rows
from generators import SEED, simple
from shell import call


@lru_cache(maxsize=1)
def numbered(graph: Graph) -> Edges:
    """The rows as they stand, with the ids replaced by their ranks."""
    ids = np.array(graph.fetch("SELECT src, dst FROM edges"))
    return np.unique(ids, return_inverse=True)[1].reshape(-1, 2).astype(np.int64)


def derived(graph: Graph, label: str, change: Callable[[Edges], Rows]) -> Graph:
    return cached(f"{graph.name}-{label}", graph.database.name, lambda: change(numbered(graph)))


def sample(graph: Graph, unit: str, percent: int) -> Graph:
    """A random share of the "vertices" or of the "edges". A larger sample contains every smaller one."""

    def chosen(total: int) -> NDArray[np.bool_]:
        return np.random.default_rng(SEED).permutation(total) < total * percent / 100

    def draw(rows: Edges) -> Edges:
        # An edge listed in both directions must not get two chances.
        edges = simple(rows)
        kept = chosen(len(edges)) if unit == "edges" else chosen(int(rows.max()) + 1)[edges].all(axis=1)
        return edges.compress(kept, axis=0)

    return derived(graph, f"{unit}-{percent}", draw)


def dense(graph: Graph) -> Graph:
    """The same graph with the ids 0, 1, 2 and so on."""
    return derived(graph, "dense", lambda edges: edges)


def scatter(numbers: Edges) -> Edges:
    """Spreads ids over all 64 bits."""
    # Both steps can be undone, so distinct ids stay distinct.
    mixed = numbers.astype(np.uint64) * np.uint64(0x9E3779B97F4A7C15)
    mixed ^= mixed >> np.uint64(31)
    return mixed.astype(np.int64)


def scattered(graph: Graph) -> Graph:
    return derived(graph, "scattered", scatter)


def text(graph: Graph) -> Graph:
    def spell(edges: Edges) -> Rows:
        names = [f"user{number}" for number in np.random.default_rng(SEED).permutation(int(edges.max()) + 1)]
        return np.array(names, dtype=object)[edges]

    return derived(graph, "text", spell)


def scored(graph: Graph, as_text: bool) -> Graph:
    """Adds a random `score` from 0 to 999. `as_text` makes every column TEXT, as a plain `.import` does."""

    def score(edges: Edges) -> Rows:
        rows = np.column_stack([edges, np.random.default_rng(SEED).integers(1000, size=len(edges))])
        return rows.astype(str).astype(object) if as_text else rows

    return derived(graph, "scored-text" if as_text else "scored", score)


def largest_component(graph: Graph, function: str, k: int) -> Graph:
    """The largest component that the function "kvcc" or "kecc" finds, or an empty graph if there is none."""
    whole = dense(graph)
    members = whole.answer(f"SELECT vertex FROM {call(function, k)} WHERE component_id = 1")
    inside = np.array(members.split(), dtype=np.int64)
    return derived(whole, f"{function}-{k}", lambda edges: edges[np.isin(edges, inside).all(axis=1)])

"""The NetworkX backend `kvcc`. NetworkX calls the functions here in place of its own of the same names.

A call ends in one of three ways:

- This package's class `Graph` answers it. If there is no cut or path to give, the backend raises the
  exception that NetworkX would.
- It is trivial or mistaken, as with an empty graph or a node that is absent. NetworkX's own function is then
  called, so the result or the exception is exactly that of the installed version.
- It asks for what `Graph` cannot match. NotImplementedError then makes NetworkX run the call itself, unless
  the caller wrote `backend="kvcc"`.
"""

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from itertools import combinations, groupby, pairwise, permutations
from numbers import Integral
from operator import attrgetter, itemgetter
from typing import Any

import networkx as nx
from networkx.algorithms import connectivity, flow

from ._graph import Graph

# These all find a maximum flow, so the choice among them changes no answer. Any other `flow_func` might
# change the answer, so a call that passes one is declined.
_FLOW_FUNCTIONS = (
    None,
    flow.boykov_kolmogorov,
    flow.dinitz,
    flow.edmonds_karp,
    flow.preflow_push,
    flow.shortest_augmenting_path,
)


class Converted:
    """A NetworkX graph, which is loaded into a `Graph` when a function first needs it.

    NetworkX keeps this object in the graph's cache, and clears that when the graph changes.
    """

    __networkx_backend__ = "kvcc"

    def __init__(self, original: Any) -> None:
        self.original = original

    @cached_property
    def backward(self) -> Graph:
        """The graph with every edge reversed, and parallel edges taken as one, as NetworkX takes them.

        Of all minimum cuts NetworkX gives the one nearest the target, and `Graph` the one nearest its first
        argument. So each question is asked from the target to the source.
        """
        if self.original.is_directed():
            turned = self.original.reverse(copy=False)
            return Graph(turned, direction="forward", parallel=False, warnings=False)
        return Graph(self.original, parallel=False, warnings=False)

    def current(self) -> "Converted":
        """This object, or a fresh one if the original is a NetworkX view, such as a subgraph.

        A view is recognised by its attribute `_graph`. Its cache is not cleared when the graph under it
        changes, so what was loaded for an earlier call may be out of date.
        """
        return Converted(self.original) if hasattr(self.original, "_graph") else self

    def has_pair(self, s: Any, t: Any) -> bool:
        return s in self.original and t in self.original and s != t

    def __getstate__(self) -> dict[str, Any]:
        # A graph is pickled or copied together with its cache, but the SQLite connection in `backward` cannot
        # be, so it is left out.
        return {"original": self.original}


def convert_from_nx(graph: Any, **_: Any) -> Converted:
    return Converted(graph)


def convert_to_nx(result: Any, **_: Any) -> Any:
    return result.original if isinstance(result, Converted) else result


def k_components(G: Converted, flow_func: Any = None) -> dict[int, list[set[Any]]]:
    _decline_other_flows(flow_func)
    levels: dict[int, list[set[Any]]] = {}
    # The rows of `Graph.hierarchy`, but as plain tuples: there can be millions, and named ones cost far more.
    columns = ["component_id", "k_min", "k_max", "vertex"]
    rows = G.current().backward._select("kvcc_hierarchy", columns, [], {})
    for (_, k_min, k_max), group in groupby(rows, itemgetter(0, 1, 2)):
        members = set(map(itemgetter(3), group))
        for k in range(k_min, k_max + 1):
            levels.setdefault(k, []).append(members.copy())
    return {k: levels[k] for k in sorted(levels, reverse=True)}


def all_node_cuts(G: Converted, k: Any = None, flow_func: Any = None) -> Any:
    _decline_other_flows(flow_func)
    _decline_unless_simple(G)
    graph = G.current().backward
    least = graph.connectivity()
    if least == 0:
        return _networkx("all_node_cuts", G, k)
    if k not in (None, least):
        raise NotImplementedError("k is not the connectivity of the graph")
    try:
        rows = graph.cuts(1)
    except (ValueError, MemoryError) as error:
        # NetworkX makes one cut at a time, so it can serve a caller who wants only the first few.
        raise NotImplementedError("there are too many cuts to list at once") from error
    return ({row.vertex for row in cut} for _, cut in groupby(rows, attrgetter("cut_id")))


def k_edge_subgraphs(G: Converted, k: Any) -> Any:
    if not isinstance(k, Integral) or isinstance(k, bool):
        raise NotImplementedError("k is not an integer")
    if k < 1:
        return _networkx("k_edge_subgraphs", G, k)
    _decline_directed(G)
    if int(k) > 2:
        _decline_unless_simple(G)
    components = G.current().backward.edge_components(int(k))
    covered = set().union(*components)
    return (part for part in components + [{node} for node in G.original if node not in covered])


def bridge_components(G: Converted) -> Any:
    return k_edge_subgraphs(G, 2)


def node_connectivity(G: Converted, s: Any = None, t: Any = None, flow_func: Any = None) -> Any:
    _decline_other_flows(flow_func)
    if G.has_pair(s, t):
        return local_node_connectivity(G, s, t)
    if not _is_whole_graph(G, s, t):
        return _networkx("node_connectivity", G, s, t)
    _decline_directed(G)
    return G.current().backward.connectivity()


def all_pairs_node_connectivity(
    G: Converted, nbunch: Iterable[Any] | None = None, flow_func: Any = None
) -> Any:
    _decline_other_flows(flow_func)
    nodes = list(G.original if nbunch is None else set(nbunch))
    if not all(node in G.original for node in nodes):
        return _networkx("all_pairs_node_connectivity", G, nodes)
    found: dict[Any, dict[Any, int]] = {node: {} for node in nodes}
    for s, t, paths in _each_pair(G, nodes):
        found[s][t] = paths
        if not G.original.is_directed():
            found[t][s] = paths
    return found


def average_node_connectivity(G: Converted, flow_func: Any = None) -> Any:
    _decline_other_flows(flow_func)
    order = len(G.original)
    if order < 2:
        return _networkx("average_node_connectivity", G)
    pairs = order * (order - 1) // (1 if G.original.is_directed() else 2)
    return sum(paths for _, _, paths in _each_pair(G, G.original)) / pairs


def edge_connectivity(
    G: Converted, s: Any = None, t: Any = None, flow_func: Any = None, cutoff: Any = None
) -> Any:
    _decline_other_flows(flow_func)
    if G.has_pair(s, t):
        return local_edge_connectivity(G, s, t, flow_func, cutoff=cutoff)
    if not _is_whole_graph(G, s, t):
        return _networkx("edge_connectivity", G, s, t, flow_func, cutoff)
    _decline_unless_simple(G)
    most = _count(cutoff)
    return _capped(G.current().backward.edge_connectivity(), most)


def _local_connectivity(name: str, count_paths: Callable[..., float]) -> Callable[..., Any]:
    """Makes NetworkX's function `name` from the method of `Graph` that counts the same paths."""

    def function(
        G: Converted,
        s: Any,
        t: Any,
        flow_func: Any = None,
        auxiliary: Any = None,
        residual: Any = None,
        cutoff: Any = None,
    ) -> Any:
        _decline_other_flows(flow_func, auxiliary, residual)
        if not G.has_pair(s, t):
            return _networkx(name, G, s, t, flow_func, cutoff=cutoff)
        # With preflow_push, NetworkX ignores the cutoff.
        most = None if flow_func is flow.preflow_push else _count(cutoff)
        return _capped(count_paths(G.current().backward, t, s), most)

    function.__name__ = function.__qualname__ = name
    return function


local_node_connectivity = _local_connectivity("local_node_connectivity", Graph.connectivity)
local_edge_connectivity = _local_connectivity("local_edge_connectivity", Graph.edge_connectivity)


def minimum_node_cut(G: Converted, s: Any = None, t: Any = None, flow_func: Any = None) -> Any:
    _decline_other_flows(flow_func)
    if G.has_pair(s, t):
        return minimum_st_node_cut(G, s, t)
    if not _is_whole_graph(G, s, t):
        return _networkx("minimum_node_cut", G, s, t)
    _decline_directed(G)
    graph = G.current().backward
    least = graph.connectivity()
    if least == 0:
        raise nx.NetworkXError("Input graph is not connected")
    # A complete graph has no cut. For such a graph, NetworkX gives all the nodes but the first.
    return set(list(G.original)[1:]) if least == len(G.original) - 1 else graph.cut()


def minimum_st_node_cut(
    G: Converted, s: Any, t: Any, flow_func: Any = None, auxiliary: Any = None, residual: Any = None
) -> Any:
    _decline_other_flows(flow_func, auxiliary, residual)
    if not G.has_pair(s, t):
        return _networkx("minimum_st_node_cut", G, s, t)
    return set() if G.original.has_edge(s, t) else G.current().backward.cut(t, s)


def minimum_edge_cut(G: Converted, s: Any = None, t: Any = None, flow_func: Any = None) -> Any:
    _decline_other_flows(flow_func)
    if G.has_pair(s, t):
        return minimum_st_edge_cut(G, s, t)
    if not _is_whole_graph(G, s, t):
        return _networkx("minimum_edge_cut", G, s, t)
    _decline_unless_simple(G)
    graph = G.current().backward
    cut = graph.edge_cut()
    if not cut:
        raise nx.NetworkXError("Input graph is not connected")
    # NetworkX gives each edge of a cut as (u, v), with every u on the same side. `cut` does not say which
    # side a vertex is on. So take one of its edges, and find a minimum cut between that edge's ends. That
    # cut is just as small, and `_edges_between` knows its sides.
    return _edges_between(graph, cut[0].source, cut[0].target)


def minimum_st_edge_cut(
    G: Converted, s: Any, t: Any, flow_func: Any = None, auxiliary: Any = None, residual: Any = None
) -> Any:
    _decline_other_flows(flow_func, auxiliary, residual)
    if not G.has_pair(s, t):
        return _networkx("minimum_st_edge_cut", G, s, t)
    return _edges_between(G.current().backward, s, t)


def _disjoint_paths(name: str, find_paths: Callable[..., list[list[Any]]]) -> Callable[..., Any]:
    """Makes NetworkX's function `name` from the method of `Graph` that finds the same paths."""

    def function(
        G: Converted,
        s: Any,
        t: Any,
        flow_func: Any = None,
        cutoff: Any = None,
        auxiliary: Any = None,
        residual: Any = None,
    ) -> Any:
        _decline_other_flows(flow_func, auxiliary, residual)
        if not G.has_pair(s, t):
            return _networkx(name, G, s, t, flow_func, cutoff)
        return _forward(find_paths(G.current().backward, t, s, max_paths=_count(cutoff)))

    function.__name__ = function.__qualname__ = name
    return function


node_disjoint_paths = _disjoint_paths("node_disjoint_paths", Graph.paths)
edge_disjoint_paths = _disjoint_paths("edge_disjoint_paths", Graph.edge_paths)


def _networkx(name: str, G: Converted, *arguments: Any, **keywords: Any) -> Any:
    return getattr(connectivity, name)(G.original, *arguments, **keywords, backend="networkx")


def _is_whole_graph(G: Converted, s: Any, t: Any) -> bool:
    """Whether a call asks about all of a graph that is not trivial."""
    return s is None and t is None and len(G.original) > 1


def _decline_other_flows(flow_func: Any, auxiliary: Any = None, residual: Any = None) -> None:
    if flow_func not in _FLOW_FUNCTIONS or auxiliary is not None or residual is not None:
        raise NotImplementedError("the caller has a flow function or a flow network of its own")


def _decline_directed(G: Converted) -> None:
    if G.original.is_directed():
        raise NotImplementedError("in a directed graph, only questions about two nodes are answered")


def _decline_unless_simple(G: Converted) -> None:
    """Raises NotImplementedError if the graph is directed, is a multigraph or has a loop.

    This is for functions in which NetworkX counts loops and parallel edges in some steps and not in others,
    so that `Graph` cannot match its answers.
    """
    _decline_directed(G)
    if G.original.is_multigraph() or nx.number_of_selfloops(G.original):
        raise NotImplementedError("the graph is a multigraph, or has a loop")


def _count(cutoff: Any) -> int | None:
    if cutoff is None or cutoff == float("inf"):
        return None
    if cutoff < 1 or cutoff % 1:
        raise NotImplementedError("cutoff is not a whole number of at least 1")
    return int(cutoff)


def _capped(value: float, most: int | None) -> float:
    return value if most is None else min(value, most)


def _each_pair(G: Converted, nodes: Iterable[Any]) -> Iterator[tuple[Any, Any, int]]:
    graph = G.current().backward
    for s, t in permutations(nodes, 2) if G.original.is_directed() else combinations(nodes, 2):
        yield s, t, graph.connectivity(t, s)


def _edges_between(backward: Graph, s: Any, t: Any) -> set[tuple[Any, Any]]:
    """A minimum cut, with each edge leading from the side of `s` to the side of `t`.

    Take as many edge-disjoint paths as possible. Each crosses the cut exactly once, and so shows the
    direction of one of its edges.
    """
    cut = {frozenset(edge[:2]) for edge in backward.edge_cut(t, s)}
    steps = (step for path in backward.edge_paths(t, s) for step in pairwise(reversed(path)))
    return {step for step in steps if frozenset(step) in cut}


def _forward(paths: list[list[Any]]) -> Iterator[list[Any]]:
    # As in NetworkX, the exception comes when the first path is asked for.
    if not paths:
        raise nx.NetworkXNoPath
    for path in paths:
        yield path[::-1]

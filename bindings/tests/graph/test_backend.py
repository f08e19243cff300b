"""Compares the NetworkX backend `kvcc` with NetworkX itself, on small random graphs of every kind.

The environment variable KVCC_SEEDS sets the number of graphs.
"""

import copy
import os
import pickle
import random
import subprocess
import sys
from collections.abc import Iterator
from itertools import pairwise

import networkx as nx
import pytest
from networkx.algorithms import connectivity, flow

pytestmark = pytest.mark.filterwarnings("ignore:Note. conversions to backend graphs")

NODES = [0, "0", (0, 1), 1, "", frozenset([2]), 2.5, "NA", 3]
KINDS = [nx.Graph, nx.Graph, nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph]


def random_graph(seed):
    """Up to nine nodes, from no edges to all. One graph in four has loops."""
    chance = random.Random(seed)
    G, density = chance.choice(KINDS)(), chance.choice([0.15, 0.3, 0.5, 0.9])
    G.add_nodes_from(chance.sample(NODES, chance.randint(0, len(NODES))))
    G.add_edges_from(
        [(u, v) for u in G for v in G if (u != v or seed % 4 == 0) and chance.random() < density]
    )
    return G


def simplified(G):
    """An undirected graph without its loops and parallel edges, to give to NetworkX's `k_components`.

    With them, that function can mistake a graph for a complete one, and so miss components.
    """
    return G if G.is_directed() else nx.Graph([(u, v) for u, v in G.edges() if u != v])


def calls(G, seed):
    chance = random.Random(seed)
    yield "k_components", (), {}
    yield "all_node_cuts", (), {}
    yield "bridge_components", (), {}
    yield "average_node_connectivity", (), {}
    yield "all_pairs_node_connectivity", (chance.choice([None, NODES[:3]]),), {}
    yield "edge_connectivity", (), {"cutoff": 2}
    for k in range(5):
        yield "k_edge_subgraphs", (k,), {}
    pairs = [chance.choices([*G, *G, *G, "absent"], k=2) for _ in range(3)]
    for name in ["node_connectivity", "edge_connectivity", "minimum_node_cut", "minimum_edge_cut"]:
        for ends in [(), (0,), *pairs]:
            yield name, ends, {}
    for ends in pairs:
        yield "minimum_st_node_cut", ends, {}
        yield "minimum_st_edge_cut", ends, {}
        for name in [
            "local_node_connectivity",
            "local_edge_connectivity",
            "node_disjoint_paths",
            "edge_disjoint_paths",
        ]:
            yield name, ends, {"cutoff": chance.choice([None, 1, 2])}


def outcome(name, G, arguments, keywords, backend):
    """Returns how a call ended, and its result, which is None after an exception.

    The ending says whether the call itself or the iteration over its result came last. It also has the type
    of the result, or the type and message of the exception.
    """
    stage = "call"
    try:
        result = getattr(connectivity, name)(G, *arguments, **keywords, backend=backend)
        if isinstance(result, Iterator):
            stage = "iteration"
            result = list(result)
    except NotImplementedError:
        raise
    except Exception as error:
        return (stage, type(error), str(error)), None
    return (stage, type(result)), result


def unordered(sets):
    assert all(type(part) is set for part in sets)
    return sorted(sorted(map(repr, part)) for part in sets)


def assert_as_good(name, G, ends, ours, theirs):
    """Where several answers are right, checks ours by the definition, and that it is of NetworkX's size."""
    if name == "k_components":
        assert list(ours) == list(theirs) and all(unordered(ours[k]) == unordered(theirs[k]) for k in ours)
    elif name in ("all_node_cuts", "k_edge_subgraphs", "bridge_components"):
        assert unordered(ours) == unordered(theirs)
    elif name.endswith("paths"):
        assert len(ours) == len(theirs)
        assert all([path[0], path[-1]] == ends and nx.is_path(G, path) for path in ours)
        used = [item for path in ours for item in (path[1:-1] if "node" in name else pairwise(path))]
        assert len(used) == len(set(used))
    elif name.endswith("node_cut") and theirs:
        rest = nx.restricted_view(G, ours, [])
        assert len(ours) == len(theirs)
        assert not nx.has_path(rest, *ends) if ends else len(rest) == 1 or not nx.is_connected(rest)
    elif name == "minimum_edge_cut" and not ends and theirs:
        side = nx.node_connected_component(nx.restricted_view(G, [], ours), next(iter(ours))[0])
        assert len(ours) == len(theirs) and ours == set(nx.edge_boundary(G, side))
    else:
        assert ours == theirs


@pytest.mark.parametrize("seed", range(int(os.environ.get("KVCC_SEEDS", 60))))
def test_results_and_exceptions_are_those_of_networkx(seed):
    G = random_graph(seed)
    for name, arguments, keywords in calls(G, seed):
        try:
            ending, ours = outcome(name, G, arguments, keywords, "kvcc")
        except NotImplementedError:
            is_simple = type(G) is nx.Graph and not nx.number_of_selfloops(G)
            assert not is_simple and len(arguments) < 2, name
            continue
        reference = simplified(G) if name == "k_components" else G
        expected, theirs = outcome(name, reference, arguments, keywords, "networkx")
        assert ending == expected, (name, arguments)
        if theirs is not None and ours != theirs:
            assert_as_good(name, G, arguments, ours, theirs)


@pytest.mark.parametrize(
    "call",
    [
        lambda **how: nx.k_edge_subgraphs(nx.cycle_graph(4, nx.DiGraph), 2, **how),
        lambda **how: nx.all_node_cuts(nx.cycle_graph(5), k=1, **how),
        lambda **how: [
            nx.node_connectivity(nx.cycle_graph(4), flow_func=lambda *a, **k: flow.dinitz(*a, **k), **how)
        ],
    ],
)
def test_what_is_declined_is_run_by_networkx(call, monkeypatch):
    with pytest.raises(NotImplementedError):
        call(backend="kvcc")
    expected = sorted(map(repr, call()))
    monkeypatch.setattr(nx.config.backend_priority, "algos", ["kvcc"])
    assert sorted(map(repr, call())) == expected


def test_a_changed_graph_is_read_again_and_so_is_a_view_of_it():
    G = nx.cycle_graph(5)
    graphs = [G, G.subgraph(range(5))]
    assert [nx.node_connectivity(graph, backend="kvcc") for graph in graphs] == [2, 2]
    G.remove_edge(0, 1)
    assert [nx.node_connectivity(graph, backend="kvcc") for graph in graphs] == [1, 1]


def test_a_graph_can_still_be_copied_and_pickled():
    G = nx.cycle_graph(5)
    assert nx.node_connectivity(G, backend="kvcc") == 2
    for twin in [copy.deepcopy(G), pickle.loads(pickle.dumps(G))]:
        assert nx.node_connectivity(twin, backend="kvcc") == 2


def test_unchanged_code_uses_the_backend_and_importing_networkx_does_not():
    script = """if True:
        import sys, networkx as nx
        assert "sqlite_kvcc" not in sys.modules
        G = nx.petersen_graph()
        print(list(nx.k_components(G)), G.__networkx_cache__["backends"]["kvcc"] != {})
    """
    environment = os.environ | {"NETWORKX_BACKEND_PRIORITY": "kvcc"}
    assert (
        subprocess.check_output([sys.executable, "-c", script], env=environment, text=True)
        == "[3, 2, 1] True\n"
    )

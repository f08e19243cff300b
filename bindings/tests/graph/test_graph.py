"""Tests `sqlite_kvcc.Graph` in the installed package. bindings/check runs this file."""

import contextlib
import datetime
import doctest
import itertools
import json
import os
import random
import signal
import sqlite3
import subprocess
import sys
import threading
import time
import uuid
import warnings
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from pathlib import Path

import apsw
import igraph
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pytest

import sqlite_kvcc
from sqlite_kvcc import Graph, GraphWarning
from sqlite_kvcc._messages import METHODS
from sqlite_kvcc._options import GraphOptions

ROOT = Path(__file__).parents[3]
EXAMPLES = ROOT / "examples"
SAMPLE = pd.read_csv(EXAMPLES / "sample.csv")
PAIRS = list(SAMPLE.itertuples(index=False, name=None))
GROUPS = [set(line.split()[1:]) for line in (ROOT / "bindings/tests/groups.txt").read_text().splitlines()]
BOW_TIE = [(1, 2), (2, 3), (3, 1), (3, 4), (4, 5), (5, 3)]

pytestmark = pytest.mark.filterwarnings("error::sqlite_kvcc.GraphWarning")


@pytest.fixture(params=[apsw.Connection, sqlite3.connect], ids=["apsw", "sqlite3"])
def db(request):
    """A connection with the sample in the table `edges`."""
    with contextlib.closing(request.param(":memory:")) as connection:
        if not hasattr(connection, "load_extension"):
            pytest.skip("this sqlite3 cannot load extensions")
        with connection:
            connection.execute("CREATE TABLE edges (src, dst)")
            connection.executemany("INSERT INTO edges VALUES (?, ?)", PAIRS)
        yield connection


@pytest.mark.parametrize(
    "make",
    [
        lambda: nx.Graph(PAIRS),
        lambda: nx.DiGraph(PAIRS),
        lambda: nx.MultiGraph(PAIRS),
        lambda: igraph.Graph.TupleList(PAIRS),
        lambda: SAMPLE,
        lambda: SAMPLE.astype("category"),
        lambda: pd.DataFrame(PAIRS),
        lambda: pl.read_csv(EXAMPLES / "sample.csv"),
        lambda: pl.scan_csv(EXAMPLES / "sample.csv"),
        lambda: iter(PAIRS),
        lambda: map(frozenset, PAIRS),
        lambda: np.array(PAIRS),
    ],
)
def test_each_kind_of_input_gives_the_groups_of_the_sample(make):
    assert Graph(make()).components(4) == GROUPS


def test_each_sql_function_has_a_method_and_each_option_a_keyword():
    connection = apsw.Connection(":memory:")
    sqlite_kvcc.load(connection)
    listed = connection.execute(
        "SELECT name FROM pragma_module_list UNION SELECT name FROM pragma_function_list"
    )
    names = {
        name for (name,) in listed if name.startswith(("kvcc", "kecc", "kcore")) and "internal" not in name
    }
    assert names == set(METHODS)
    assert {name for name in vars(Graph) if name[0] != "_"} == {*METHODS.values(), "close"}
    with pytest.raises(apsw.SQLError, match="the options are") as refusal:
        connection.execute("""SELECT * FROM kvcc('[]', 1, '{"?": 1}')""").fetchall()
    keys = str(refusal.value).partition("the options are")[2].replace(" and ", ",").split(",")
    assert set(map(str.strip, keys)) == set(GraphOptions.__annotations__)


def test_each_method_gives_what_its_sql_function_gives(db):
    graph, pair = Graph(nx.Graph(PAIRS)), ("fern", "cedar")
    sqlite_kvcc.load(db)

    def sql(function, *arguments, start="SELECT * FROM"):
        return list(db.execute(f"{start} {function}('edges'{', ?' * len(arguments)})", arguments))

    def method(function, *arguments):
        return getattr(graph, METHODS[function])(*arguments)

    for call in [("kvcc", 3), ("kecc", 4), ("kcore", 4), ("kvcc_cut_off", "gold")]:
        assert [(n, v) for n, part in enumerate(method(*call), 1) for v in sorted(part)] == sql(*call) != []
    for call in [("kvcc_paths", *pair), ("kecc_paths", *pair)]:
        assert [(n, *step) for n, path in enumerate(method(*call), 1) for step in enumerate(path)] == sql(
            *call
        )
    for function in ["kvcc_cohesion", "kcore_number"]:
        assert method(function) == dict(sql(function))
    for call in itertools.product(["kvcc_connectivity", "kecc_connectivity"], [(), pair]):
        assert [(method(call[0], *call[1]),)] == sql(call[0], *call[1], start="SELECT")
    for call in [
        ("kvcc_summary", 4),
        ("kvcc_hierarchy",),
        ("kvcc_around", "gold"),
        ("kvcc_articulations",),
        ("kvcc_cuts", 2),
        ("kvcc_bridges",),
        ("kecc_cut", *pair),
        ("kvcc_failures", 2),
    ]:
        rows = getattr(Graph(SAMPLE), METHODS[call[0]])(*call[1:])
        columns = [column[1] for column in db.execute(f"PRAGMA table_info({call[0]})")]
        assert list(pd.DataFrame(rows).columns) == columns
        expected = [
            tuple(
                json.loads(cell) if name == "failed" else cell
                for name, cell in zip(columns, row, strict=True)
            )
            for row in sql(*call)
        ]
        assert rows == expected != []
    assert graph.cut() == {"earth"} and graph.cut(["ash", "elm", "cedar"], {"amber", "teal", "indigo"}) == {
        "hazel",
        "olive",
    }
    assert graph.profile(4)["edges"] == 58
    assert [(graph.version(),)] == list(db.execute("SELECT kvcc_version()"))
    assert graph.summary(4, ["edges"])[0] == sqlite_kvcc.Summary(1, edges=17)


class Alike:
    """Distinct nodes for which `str` gives the same text."""

    def __str__(self):
        return "alike"


ODD_NODES = [
    *(
        1,
        "1",
        " 1",
        "1.0",
        1.5,
        "1.5",
        b"1",
        (1,),
        "(1,)",
        (1, 2),
        frozenset([1]),
        range(3),
        2**70,
        str(2**70),
    ),
    *("", " ", "''", "\0", "a\0b", "\r", "\ud800", "\ufeff", "NA", "source node", "é", "e\u0301", "É"),
    *(
        "[1, 2]",
        '{"threads": 1}',
        "x" * 300,
        ("x" * 300, 1),
        ("x" * 300, 2),
        False,
        float("inf"),
        Decimal("2.5"),
    ),
    *(np.int64(7), np.str_("seven"), np.float64(7.5), datetime.date(2020, 1, 1), Alike(), Alike(), "alike"),
]


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("kind", [nx.Graph, list])
def test_any_hashable_values_are_nodes_and_come_back_as_they_came(kind, seed):
    nodes = random.Random(seed).sample(ODD_NODES, len(ODD_NODES))
    numbered = nx.gnm_random_graph(len(nodes), 110, seed)
    numbered.add_edges_from(itertools.pairwise(numbered))
    graph = Graph(kind([(nodes[u], nodes[v]) for u, v in numbered.edges]))
    assert {id(node): core for node, core in graph.core_numbers().items()} == {
        id(nodes[v]): core for v, core in nx.core_number(numbered).items()
    }
    expected = {frozenset(nodes[v] for v in part) for part in Graph(numbered).components(3)}
    assert set(map(frozenset, graph.components(3))) == expected
    for v in range(1, len(nodes)):
        paths = graph.paths(nodes[0], nodes[v])
        assert len(paths) == Graph(numbered).connectivity(0, v) and all(
            path[-1] is nodes[v] for path in paths
        )
        assert graph.connectivity([nodes[0]], [nodes[v]]) == 1
    assert graph.picture(2, focus=nodes[0]).html.startswith("<!doctype html>")


def test_a_list_is_never_taken_for_a_node_that_reads_like_it():
    graph = Graph([(1, 3), (2, 4), ("[1, 2]", 5), ("[1,2]", 5)])
    assert graph.connectivity([1, 2], [3, 4]) == 2
    assert Graph([(1, 2), (2, "[]"), ("[]", 3)]).cut_off([]) == []


def test_isolated_nodes_count():
    G = nx.cycle_graph(3)
    G.add_node((0, 0))
    for graph in [
        Graph(G),
        Graph(nx.cycle_graph(3), vertices=[(0, 0)]),
        Graph(G, vertices=pd.DataFrame({"v": [1]})),
    ]:
        assert graph.cohesion() == {0: 2, 1: 2, 2: 2, (0, 0): 0} and graph.connectivity() == 0
    assert Graph(igraph.Graph(3, [(0, 1)])).cohesion() == {0: 1, 1: 1, 2: 0}
    assert Graph(nx.empty_graph(2)).cohesion() == {0: 0, 1: 0}
    for empty in [nx.Graph(), [], SAMPLE[:0]]:
        assert Graph(empty).components(1) == []


def test_parallel_edges_count():
    edges = [(0, 1), (0, 1), (1, 2)]
    for graph in [Graph(nx.MultiGraph(edges)), Graph(igraph.Graph(edges)), Graph(edges, parallel=True)]:
        assert graph.bridges() == [(1, 2, 1)] and graph.edge_components(2) == [{0, 1}]
        assert graph.edge_connectivity(0, 1) == 2 and graph.edge_connectivity(0, 1, parallel=False) == 1
    weighted = nx.MultiGraph([(0, 1, {"size": 2}), (0, 1, {"size": 3})])
    graph = Graph(weighted, capacity="size")
    assert graph.edge_connectivity(0, 1) == 5 and graph.bridges() == []


def test_direction_is_that_of_the_graph():
    assert Graph(nx.path_graph(3), direction="forward").paths(2, 0) == [[2, 1, 0]]
    assert Graph(nx.path_graph(3), direction="mutual").connectivity() == 1
    for directed in [
        nx.path_graph(3, nx.DiGraph),
        igraph.Graph([(0, 1), (1, 2)], directed=True),
        [(0, 1), (1, 2)],
    ]:
        graph = Graph(directed)
        assert [graph.connectivity(*ends, direction="forward") for ends in [(0, 2), (2, 0)]] == [1, 0]
        assert graph.connectivity(2, 0) == 1


def test_options_name_the_attributes_of_a_graph():
    G = nx.Graph()
    G.add_edge((0, 0), (0, 1), source="survey", km=1)
    G.add_edge((0, 1), (0, 2), source="survey", km=np.float32(1.5))
    G.add_edge((0, 0), (0, 2), source="guess", km=9)
    G.add_edge((0, 2), (0, 3), source="guess", km=1)
    G.add_nodes_from(G, kind="town")
    G.add_node((0, 0), kind="plant", title="The dam")
    G.add_node((0, 3), demand=Decimal("2.5"))
    H = igraph.Graph.from_networkx(G, vertex_attr_hashable="name")
    for graph in [Graph(G), Graph(H)]:
        assert graph.components(1, where={"source": "survey"}) == [{(0, 0), (0, 1), (0, 2)}]
        assert graph.paths((0, 0), (0, 2), shortest="km", max_paths=np.int8(1)) == [[(0, 0), (0, 1), (0, 2)]]
        [worst] = graph.failures(1, fail="edges", roots={"kind": "plant"}, vertex_weight="demand")
        assert (worst.weight, worst.failed, worst.vertex) == (2.5, [[(0, 2), (0, 3)]], None)
        assert graph.cut_off(worst.failed) == graph.cut_off((0, 2), roots=[(0, 0)]) == [{(0, 3)}]
        assert graph.components(1, without=[(0, 1), ((0, 2), (0, 3))]) == [{(0, 0), (0, 2)}]
        assert "The dam" in graph.picture(2, label="title").html
        with pytest.raises(ValueError, match="no edge attribute 'miles'; choose from '(source|km)'"):
            graph.components(1, where={"miles": 1})


@pytest.mark.parametrize("library", [pd, pl])
def test_frames_describe_a_network_as_tables_do(library):
    lines, places = (library.read_csv(EXAMPLES / name) for name in ["lines.csv", "places.csv"])
    options = {"parallel": True, "vertex_weight": "demand", "roots": {"kind": "plant"}, "fail": "any"}
    connection = apsw.Connection(":memory:")
    for name in ["lines", "places"]:
        header, *rows = (line.split(",") for line in (EXAMPLES / f"{name}.csv").read_text().splitlines())
        connection.execute(f"CREATE TABLE {name} ({', '.join(header)})")
        connection.executemany(f"INSERT INTO {name} VALUES ({', '.join('?' * len(header))})", rows)
    expected = Graph(connection, "lines", vertices="places", **options).failures(2)
    assert Graph(lines, vertices=places, **options).failures(2) == expected != []
    assert Graph(lines, source="source", target="target", vertices=places).failures(2, **options) == expected
    assert Graph(connection, "lines", vertices=places, **options).failures(2) == expected


def test_a_frame_follows_the_rules_of_a_table():
    frame = pd.DataFrame({"p": pd.array([1, 2, 3, None], "Int64"), "q": [2.0, 3.0, np.nan, 1.0]})
    assert Graph(frame).components(1) == [{1, 2, 3}]
    mixed = Graph(pd.DataFrame({"p": [1, "1"], "q": [2, 3]}))
    with pytest.raises(ValueError, match="look alike.* ids='merge'"):
        mixed.components(1)
    assert mixed.components(1, ids="merge") == [{1, 2, 3}]
    authors = pd.read_csv(EXAMPLES / "authorship.csv")
    assert list(map(len, Graph(authors, member="author", group="paper").components(4, min_shared=3))) == [
        6,
        6,
        5,
        5,
    ]


@pytest.mark.parametrize(
    "make", [lambda v: (v, "x"), lambda v: uuid.UUID(int=v), lambda v: 2**63 + v, np.int32, bytes]
)
@pytest.mark.parametrize("ends", [{}, {"source": "src", "target": "dst"}])
def test_a_frame_may_hold_objects(make, ends):
    rows = [([u], make(u), make(v), str(make(u))) for u, v in BOW_TIE]
    graph = Graph(pd.DataFrame(rows, columns=["tags", "src", "dst", "text"], dtype=object), **ends)
    assert graph.cut(make(1), [make(4), make(5)]) == {make(3)}
    assert graph.components(1, where={"text": str(make(1))}) == [{make(1), make(2)}]


@pytest.mark.parametrize("ends", [{}, {"source": "src", "target": "dst"}])
def test_dates_compare_as_dates(ends):
    times = pd.to_datetime(["2023-01-01 00:00", "2023-01-01 09:30", "2023-01-02 00:00", None])
    frame = pd.DataFrame({"src": [0, 0, 0, 0], "dst": [1, 2, 3, 4], "sent": times})
    abroad = frame.assign(
        sent=times.tz_localize("UTC").tz_convert(datetime.timezone(datetime.timedelta(hours=-5)))
    )
    polars = pl.DataFrame({"src": [0, 0, 0], "dst": [1, 2, 3], "sent": list(times[:3].to_pydatetime())})
    for graph in (Graph(data, warnings=False, **ends) for data in [frame, abroad, polars]):
        for day in ["2023-01-01", "2023-01-01T00:00", datetime.date(2023, 1, 1), times[0], times.values[0]]:
            assert graph.components(1, where={"sent": {"<=": day}}) == [{0, 1}]
            assert graph.components(1, where={"sent": {">": day}}) == [{0, 2, 3}]
        with pytest.raises(ValueError, match="holds dates"):
            graph.components(1, where={"sent": {">": "1/1/2023"}})


DAYS = [datetime.timedelta(days) for days in [2, 3, 10]]


@pytest.mark.parametrize(
    "cells, least",
    [
        ([Decimal(90), Decimal("700.00"), Decimal(1000)], Decimal(700)),
        ([Decimal("9.5"), Decimal("10.1"), Decimal(11)], 10.1),
        ([Decimal(2**60 + step) for step in range(3)], Decimal(2**60 + 1)),
        (DAYS, DAYS[1]),
        (np.array(DAYS, "m8[ns]"), np.timedelta64(3, "D")),
        (np.float32([1, 123456792, 2**30]), 123456792),
        (np.float32([0.1, 0.7, 0.9]), 0.7),
        (np.float32([0.1, 0.3, 0.9]), np.float32(0.3)),
    ],
)
def test_decimals_durations_and_short_floats_compare_by_their_values(cells, least):
    columns = {"src": [0, 0, 0], "dst": [1, 2, 3], "size": cells}
    G = nx.Graph([(0, v, {"size": size}) for v, size in enumerate(cells, 1)])
    for graph in map(Graph, [G, pd.DataFrame(columns), pl.DataFrame(columns)]):
        assert graph.components(1, where={"size": {">=": least}}) == [{0, 2, 3}]
        assert graph.components(1, where={"size": least}) == [{0, 2}]


def test_a_short_float_may_be_blank():
    sizes = [0.7, None, 0.0]
    for library, size in [(pd, pd.array(sizes, "Float32")), (pl, pl.Series(sizes, dtype=pl.Float32))]:
        graph = Graph(library.DataFrame({"src": [0, 0, 0], "dst": [1, 2, 3], "size": size}))
        assert graph.components(1, where={"size": [0.7, None]}) == [{0, 1, 2}]


def test_a_named_index_counts_as_columns():
    edges = pd.DataFrame(BOW_TIE, columns=["u", "v"]).assign(km=7, lanes=8).set_index(["u", "v"])
    places = pd.DataFrame({"id": [1, 2, 4], "demand": [5, 4, 3]})
    for vertices in [places.set_index("id"), places.set_index("id", drop=False)]:
        [worst] = Graph(edges, vertices=vertices).failures(1, vertex_weight="demand")
        assert (worst.vertex, worst.weight) == (3, 3)


def test_missing_may_name_any_node():
    assert Graph([(Decimal(1), 2), (2, 3)], missing=[Decimal(1)]).components(1) == [{2, 3}]


def test_numpy_scalars_are_ids_and_k():
    for data in [
        BOW_TIE,
        np.array(BOW_TIE),
        list(np.array(BOW_TIE)),
        pd.DataFrame(BOW_TIE, columns=["u", "v"]),
    ]:
        graph = Graph(data, threads=np.int64(1))
        assert graph.components(np.int64(2)) == graph.components(2.0) == [{1, 2, 3}, {3, 4, 5}]
        assert graph.cut(np.int32(1), np.array([4, 5])) == {3}
        assert graph.components(10**30) == []


def test_the_graph_is_read_once():
    G = nx.Graph(BOW_TIE)
    graph, statements = Graph(G, labels={1: "one"}), []
    G.clear()
    assert len(graph.components(2)) == 2
    connection = graph._source.database.connection
    connection.trace_v2(apsw.SQLITE_TRACE_STMT, lambda event: statements.append(event["sql"]))
    assert (graph.cut(1, 5), graph.cohesion()[3], len(graph.articulations())) == ({3}, 2, 1)
    assert not any("kvcc_internal_edge" in sql for sql in statements)
    graph.components(2, without=[1])
    assert any("kvcc_internal_edge" in sql for sql in statements)


def test_a_table_is_followed_and_its_connection_is_left_as_it_was(db):
    def temporary_tables():
        return len(list(db.execute("SELECT name FROM temp.sqlite_master")))

    if isinstance(db, sqlite3.Connection):
        db.row_factory = lambda _, row: {"row": row}
    else:
        db.row_trace = lambda _, row: {"row": row}
    with Graph(db, "edges", vertices=["gold", "alone"]) as graph:
        assert graph.components(4) == GROUPS and graph.cohesion()["alone"] == 0
        assert "Aurum" in graph.picture(4, labels={"gold": "Aurum"}).html
        assert not db.in_transaction and temporary_tables() == 1
        db.execute("BEGIN")
        db.execute("DELETE FROM edges WHERE 'mars' IN (src, dst)")
        assert (
            graph.components(4) == Graph(db, "edges", vertices=["gold", "alone"]).components(4) == GROUPS[:3]
        )
        db.execute("ROLLBACK")
        assert graph.components(4) == GROUPS
    assert temporary_tables() == 0
    with pytest.raises(ValueError, match="closed"):
        graph.components(4)
    with pytest.raises(ValueError, match="no such table or view: absent"):
        Graph(db, "absent").components(1)


def test_a_table_can_be_asked_about_in_the_middle_of_a_query(db):
    for (vertex,) in db.execute("SELECT src FROM edges LIMIT 3"):
        with Graph(db, "edges", vertices=[vertex]) as graph:
            assert "Chosen" in graph.picture(2, labels={vertex: "Chosen"}).html
    assert not db.in_transaction


def test_warnings_are_pythons_and_point_at_the_caller(db, capfd):
    db.execute("CREATE TABLE odd AS SELECT 'ann' AS src, 'NA' AS dst UNION SELECT 'bo', 'NA'")
    for graph in [Graph(db, "odd"), Graph(pd.DataFrame({"src": ["ann", "bo"], "dst": ["NA", "NA"]}))]:
        with pytest.warns(GraphWarning, match=r"'NA' may stand .* missing=\['NA'\]") as caught:
            assert graph.components(1) == [{"ann", "bo", "NA"}]
        assert [warning.filename for warning in caught] == [__file__]
        assert graph.components(1, warnings=False)
    assert capfd.readouterr().err == ""
    list(db.execute("SELECT * FROM kvcc('odd', 1)"))
    assert "'NA' may stand" in capfd.readouterr().err


def test_a_view_cannot_hold_back_warnings(db):
    sqlite_kvcc.load(db)
    db.execute("CREATE VIEW quiet AS SELECT kvcc_internal_warnings(1)")
    with pytest.raises(Exception, match="unsafe use"):
        list(db.execute("SELECT * FROM quiet"))


@pytest.mark.parametrize(
    "mistake, kind, words",
    [
        (lambda g: g.components(0), ValueError, "at least 1, not 0"),
        (lambda g: g.components(2.5), ValueError, "whole number"),
        (lambda g: g.components("4"), TypeError, "whole number"),
        (lambda g: g.components(2, thread=1), TypeError, "no option 'thread'"),
        (lambda g: g.components(2, vertices=[1]), TypeError, "to Graph itself"),
        (lambda g: g.components(2, threads="many"), ValueError, "^the option threads must be"),
        (lambda g: g.components(2, title=object()), TypeError, "cannot be used in an option"),
        (lambda g: g.components(2, without=(1, 2)), TypeError, "a list or a set"),
        (lambda g: g.articulations(roots=[1]), ValueError, r"failures\(\)"),
        (lambda g: g.cut(1, 2), ValueError, r"^1 and 2 are adjacent.* paths\(\) lists"),
        (lambda g: g.cut(1), TypeError, "both"),
        (lambda g: g.paths(1, "5"), ValueError, "the vertex '5' is not in the graph"),
        (lambda g: g.paths(1, (4, 5)), ValueError, "as a list or a set"),
        (lambda g: g.summary(2, ["width"]), ValueError, "no column 'width'"),
        (lambda g: g.picture(2, labels="name"), TypeError, "use label"),
        (
            lambda _: Graph([("kvcc_cut", "it's")]).cut("it's", "kvcc_cut"),
            ValueError,
            "'kvcc_cut' are adjacent",
        ),
        (lambda _: Graph("edges.csv"), TypeError, "iterable of pairs"),
        (lambda _: Graph(["ab"]), ValueError, "not a pair"),
        (lambda _: Graph([(1, 2, 3)]), ValueError, "not a pair"),
        (lambda _: Graph([(1, None)]), ValueError, "None cannot be a vertex"),
        (lambda _: Graph(BOW_TIE, vertices=pd.DataFrame({"v": [1, None]})), ValueError, "nan cannot be"),
        (lambda _: Graph(SAMPLE).cores(1, where=SAMPLE.src > "m"), TypeError, "as a dict.* not as a Series"),
        (lambda _: Graph(SAMPLE).cores(1, where={"src": lambda v: v}), TypeError, "not as a function"),
        (lambda _: Graph(SAMPLE.assign(t=DAYS[0])).cores(1, where={"t": "2 days"}), TypeError, "a timedelta"),
        (lambda _: Graph(SAMPLE, source="src", target="src").cores(1), ValueError, "the same column"),
        (lambda _: Graph([(1, [2])]), TypeError, "hashable"),
        (lambda _: Graph(pl.DataFrame({"u": [[1]], "v": [[2]], "w": [1]})), TypeError, "hashable"),
        (lambda _: Graph(BOW_TIE, source="p"), TypeError, "needs a DataFrame"),
        (lambda _: Graph(SAMPLE, source="p", target="q"), ValueError, "no column 'p'; choose from 'src'"),
        (lambda _: Graph(pd.DataFrame([[1, 2]], columns=["a", "A"])), ValueError, "rename one"),
        (lambda _: Graph(SAMPLE, vertices="places"), TypeError, "vertices must be"),
        (lambda _: Graph(apsw.Connection(":memory:")), TypeError, "and a name"),
        (lambda _: Graph(igraph.Graph(2, vertex_attrs={"name": ["a", "a"]})), ValueError, "name of its own"),
        (
            lambda _: Graph(itertools.pairwise(range(10**5))).cohesion(max_memory_mb=1),
            MemoryError,
            "max_memory_mb",
        ),
    ],
)
def test_mistakes_are_named_in_pythons_terms(mistake, kind, words):
    with pytest.raises(kind, match=words):
        mistake(Graph(BOW_TIE))


# The diameter of a cycle takes a search from each vertex: minutes, at this size.
LONG_CYCLE = [(v, (v + 1) % 200_000) for v in range(200_000)]


def test_ctrl_c_stops_a_long_call():
    assert_ctrl_c_stops_the_diameter(Graph(LONG_CYCLE))


def test_ctrl_c_stops_a_long_call_on_a_table(db):
    with db:
        db.execute("CREATE TABLE cycle (src, dst)")
        db.executemany("INSERT INTO cycle VALUES (?, ?)", LONG_CYCLE)
    assert_ctrl_c_stops_the_diameter(Graph(db, "cycle"))


def assert_ctrl_c_stops_the_diameter(graph):
    assert graph.summary(2, "vertices")[0].vertices == len(LONG_CYCLE)
    # A process that was started in the background ignores SIGINT, so set Python's usual handler for it.
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    started = time.monotonic()
    try:
        with pytest.raises(KeyboardInterrupt):
            threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT)).start()
            graph.summary(2)
    finally:
        signal.signal(signal.SIGINT, previous)
    assert time.monotonic() - started < 5
    assert graph.connectivity(0, 9) == 2


def test_threads_share_a_graph():
    graph = Graph(PAIRS)
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(graph.components, [4] * 50)) == [GROUPS] * 50


def test_a_picture_shows_in_a_notebook_and_is_saved(tmp_path):
    picture = Graph([((0, 0), "é")]).picture(
        1, title='"><b>', labels=pd.Series({"é": "Accent", "absent": "x"})
    )
    assert "(0, 0)" in picture.html and "Accent" in picture.html and len(repr(picture)) < 80
    assert picture._repr_html_().startswith("<iframe ") and picture._repr_html_().count("<") == 2
    picture.save(tmp_path / "groups.html")
    assert (tmp_path / "groups.html").read_bytes().decode() == picture.html


def test_no_other_library_is_imported():
    script = "import sys, sqlite_kvcc; sqlite_kvcc.Graph([(1, 2)]).cohesion(); print(*sys.modules)"
    imported = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert "apsw" in imported and not {"networkx", "igraph", "pandas", "polars", "numpy"} & set(imported)


def test_the_examples_print_what_the_page_shows(tmp_path, monkeypatch):
    (tmp_path / "examples").symlink_to(EXAMPLES)
    monkeypatch.chdir(tmp_path)
    page = (ROOT / "docs/python.md").read_text("utf-8").replace("```", "")
    for text in [page, sqlite_kvcc.__doc__]:
        examples = doctest.DocTestParser().get_doctest(text, {}, "docs", None, 0)
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Note: conversions to backend graphs")
            failed, attempted = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE).run(examples)
        assert attempted and not failed

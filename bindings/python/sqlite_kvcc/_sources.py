"""Turns each kind of input into tables, and Python's arguments and keywords into those of SQL."""

import json
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from itertools import count
from typing import Any

from ._database import BorrowedDatabase, Database, PrivateDatabase
from ._inputs import Frame, Listing, Network, ReadColumn, is_a, read_nothing, refuse_blanks, split_pairs
from ._tables import CopiedTable, cell, cells
from ._vertices import Id, NodeIds, VertexIds, are_plain, is_group, unwrapped

ENDS = ("source", "target", "member", "group")
"""The options that say which two columns of the edge table hold the ends of each row."""

_EDGE_COLUMNS = ("parallel", "capacity", "shortest")
"""The options that may name another column of the edges."""

_VERTEX_COLUMNS = ("vertex_weight", "label", "color", "x", "y")
"""The options that name a column of the table of vertices."""

# Several graphs can share one connection, so each table that is copied to it has a number.
_table_numbers = count(1)


@dataclass
class Source:
    """A graph's tables, and the ids that its vertices have in them."""

    database: Database
    ids: VertexIds
    edge_table: str
    defaults: dict[str, Any] = field(default_factory=dict)
    """The options that every call needs for these tables, such as the names of the columns of ends."""
    edges: CopiedTable | None = None
    vertices: CopiedTable | None = None
    is_undirected: bool = False
    """Whether the input says that each edge, though it has one row, leads both ways."""

    def list_vertices(self, listing: Listing, ids: list[Id]) -> None:
        name = f"kvcc_vertices_{next(_table_numbers)}"
        self.vertices = CopiedTable(self.database, name, {"listed vertex": ids}, listing.read)
        self.defaults["vertices"] = name

    def terminal(self, value: Any) -> Id:
        """The argument `a` or `b`: a vertex, or several."""
        if self.ids.is_several(value):
            return _array([self.ids.id(vertex) for vertex in value])
        return self.ids.id(value)

    def failed(self, value: Any) -> Id:
        """The argument of `kvcc_cut_off`: a vertex, or several vertices and edges."""
        return _array(self._failures(value)) if self.ids.is_several(value) else self.ids.id(value)

    @contextmanager
    def options(self, function: str, given: Mapping[str, Any]) -> Iterator[str]:
        """The argument `options`. The columns and tables that it names exist until the block ends."""
        defaults = dict(self.defaults)
        if function in ("kecc_connectivity", "kecc_cut") and given.get("capacity") is not None:
            # The capacities of a multigraph's parallel edges add up anyway, and SQL refuses the two together.
            defaults.pop("parallel", None)
        options = defaults | {key: value for key, value in given.items() if value is not None}
        if function != "kvcc_html":
            # Only kvcc_html uses labels. Copying them to a table would change the schema, which would make
            # the extension drop its cached graph and read it again.
            options.pop("labels", None)
        if self.is_undirected and options.get("direction") in ("mutual", "forward"):
            del options["direction"]
        labels = self._copy_labels(options["labels"]) if "labels" in options else None
        try:
            if labels:
                options["labels"] = labels.name
            yield _json({key: self._option(key, value) for key, value in options.items()})
        finally:
            if labels:
                labels.drop()

    def close(self) -> None:
        if isinstance(self.database, PrivateDatabase):
            self.database.connection.close()
        elif self.vertices:
            self.vertices.drop()

    def _option(self, key: str, value: Any) -> Any:
        if key == "where":
            if not isinstance(value, Mapping):
                raise _no_test(value)
            return _tests(value, self.edges)
        if key == "roots" and isinstance(value, Mapping):
            return _tests(value, self.vertices)
        if key == "roots":
            return [self.ids.id(vertex) for vertex in _listed(key, value)]
        if key == "without":
            return self._failures(_listed(key, value))
        if key == "missing":
            return [self.ids.id(item) if item in self.ids else cell(item) for item in _listed(key, value)]
        if key == "focus":
            return self.ids.id(value)
        table = self.edges if key in _EDGE_COLUMNS else self.vertices if key in _VERTEX_COLUMNS else None
        if table and isinstance(value, str):
            table.require(value)
        return value

    def _failures(self, members: Iterable[Any]) -> list[Id | list[Id]]:
        def is_edge(member: Any) -> bool:
            return isinstance(member, tuple | list) and len(member) == 2 and member not in self.ids

        return [list(map(self.ids.id, item)) if is_edge(item) else self.ids.id(item) for item in members]

    def _copy_labels(self, labels: Any) -> CopiedTable | None:
        """Copies the labels to a table. Returns None if `labels` names a table in the user's database."""
        if isinstance(labels, str) and not self.edges:
            return None
        if Frame.accepts(labels) and len((frame := Frame(labels)).names) > 1:
            pairs: Iterable[tuple[Any, Any]] = zip(frame.column_at(0), frame.column_at(1), strict=True)
        elif isinstance(labels, Mapping) or is_a(labels, "pandas", "Series"):
            pairs = labels.items()
        else:
            raise TypeError(
                "labels must be a dict or a frame of two columns; to name an attribute, use label"
            )
        known = {}
        for vertex, label in pairs:
            # As in SQL, a label for a vertex that is not in the graph is passed over.
            with suppress(ValueError):
                known[self.ids.id(vertex)] = label
        columns = {"vertex": list(known), "label": cells(list(known.values()))}
        return CopiedTable(self.database, f"kvcc_labels_{next(_table_numbers)}", columns)


def open_source(data: Any, table: str | None, ends: dict[str, str], vertices: Any) -> Source:
    """`ends` holds those of the options in ENDS that were given."""
    if hasattr(type(data), "cursor") or table is not None:
        return _table(data, table, ends, vertices)
    listing = None if vertices is None else Listing.of(vertices)
    if Frame.accepts(data):
        return _frame(Frame(data), ends, listing)
    if ends:
        raise TypeError(f"{next(iter(ends))} names a column, so it needs a DataFrame or a table")
    if listing:
        refuse_blanks(listing.vertices, "leave it out of vertices")
    if is_a(data, "networkx", "Graph"):
        return _network(Network.of_networkx(data), listing)
    if is_a(data, "igraph", "Graph"):
        return _network(Network.of_igraph(data), listing)
    return _pairs(data, listing)


def _table(connection: Any, table: str | None, ends: dict[str, str], vertices: Any) -> Source:
    if not isinstance(table, str) or not hasattr(type(connection), "cursor"):
        raise TypeError('for a table, give a sqlite3 or apsw connection and a name: Graph(db, "edges")')
    source = Source(BorrowedDatabase(connection), VertexIds(), table, dict(ends))
    if isinstance(vertices, str):
        source.defaults["vertices"] = vertices
    elif vertices is not None:
        listing = Listing.of(vertices)
        source.list_vertices(listing, *source.ids.add(listing.vertices))
    return source


def _frame(frame: Frame, ends: dict[str, str], listing: Listing | None) -> Source:
    source = Source(PrivateDatabase(), VertexIds(), "edges", dict(ends))
    # Unless both ends are named, SQL needs all the columns: it chooses among them, and checks its choice.
    named = list(dict.fromkeys(ends.values()))
    columns = {name: frame.column(name) for name in (named if len(named) > 1 else frame.names)}
    if len(columns) <= 2 or all(map(are_plain, columns.values())):
        of_vertices = list(columns)
    else:
        of_vertices = _chosen_columns(source.database, list(columns), ends)
    *ids, listed = source.ids.add(*map(columns.__getitem__, of_vertices), listing.vertices if listing else [])
    copied = dict(zip(of_vertices, ids, strict=True))
    copied = {name: copied[name] if name in copied else cells(values) for name, values in columns.items()}
    source.edges = CopiedTable(source.database, source.edge_table, copied, frame.column)
    for name in columns.keys() - of_vertices:
        source.edges.note_example(name, columns[name])
    if listing:
        source.list_vertices(listing, listed)
    return source


def _chosen_columns(database: Database, names: list[str], ends: dict[str, str]) -> list[str]:
    """The columns that the extension will take the vertices from.

    The caller must know them before it copies the frame. A Python object in one of these columns is a vertex
    and must be given an id, while an object in any other column is just converted by `cell`.

    To find out, this makes a table with the same columns and one row, in which each cell holds its column's
    position. The vertices of that table are then the positions of the chosen columns.
    """
    row: dict[str, list[Id]] = {name: [place] for place, name in enumerate(names)}
    probe = CopiedTable(database, "edges", row)
    options = _json(ends | {"ids": "exact", "warnings": False})
    places = database.call("kcore_number", "SELECT vertex FROM kcore_number('edges', ?)", [options])
    probe.drop()
    return [names[place] for (place,) in places]


def _network(network: Network, listing: Listing | None) -> Source:
    listing = listing.including(network.nodes.vertices) if listing else network.nodes
    ids = NodeIds()
    [listed] = ids.add(listing.vertices)
    source = _objects(ids, ids.ids(network.sources), ids.ids(network.targets), network.read_edge_attribute)
    source.list_vertices(listing, listed)
    source.is_undirected = not network.is_directed
    if network.is_multigraph:
        source.defaults["parallel"] = True
    return source


def _pairs(pairs: Any, listing: Listing | None) -> Source:
    ids = NodeIds()
    sources, targets, listed = ids.add(*split_pairs(pairs), listing.vertices if listing else [])
    source = _objects(ids, sources, targets, read_nothing)
    if listing:
        source.list_vertices(listing, listed)
    return source


def _objects(ids: NodeIds, sources: list[Id], targets: list[Id], read: ReadColumn) -> Source:
    """A source for edges between Python objects, which are given by their ids.

    The option `ids` is "exact", since ids that look alike are then different objects, and not the result of a
    faulty import from a file.
    """
    # The columns are not called "source" and "target", since an attribute of the edges may have such a name.
    defaults = {"source": "source node", "target": "target node", "ids": "exact"}
    database = PrivateDatabase()
    edges = CopiedTable(database, "edges", {"source node": sources, "target node": targets}, read)
    return Source(database, ids, edges.name, defaults, edges)


def _tests(tests: Mapping[Any, Any], table: CopiedTable | None) -> dict[str, Any]:
    """The tests of `where` or `roots`, with values in the form that the table's cells have."""

    def convert(column: str, test: Any) -> Any:
        if isinstance(test, Mapping):
            return {comparison: convert(column, value) for comparison, value in test.items()}
        if is_group(test) or isinstance(test, tuple | frozenset):
            return [convert(column, value) for value in test]
        if callable(test):
            raise _no_test(test)
        return table.comparable(column, test) if table else cell(test)

    if table:
        for column in tests:
            table.require(column)
    return {str(column): convert(str(column), test) for column, test in tests.items()}


def _no_test(value: Any) -> TypeError:
    return TypeError(
        f"write tests as a dict, such as {{'score': {{'>=': 700}}}}, and not as a {type(value).__name__}; "
        "for any other test, choose the rows before making the Graph"
    )


def _listed(key: str, value: Any) -> Iterable[Any]:
    if not is_group(value):
        raise TypeError(f"{key} must be a list or a set, not {value!r}")
    items: Iterable[Any] = value
    return items


def _array(members: list[Any]) -> str:
    # If a text is the id of a vertex, SQL takes it for that vertex, even if it is also a JSON array. So the
    # array is written with line breaks, which the ids that `NodeIds` gives to nodes do not have.
    return _json(members, indent=0) if members else "[\n]"


def _json(value: Any, indent: int | None = None) -> str:
    def plain(other: Any) -> Any:
        if (number := unwrapped(other)) is other:
            raise TypeError(f"{other!r} cannot be used in an option or in a list of vertices")
        return number

    return json.dumps(value, default=plain, allow_nan=False, ensure_ascii=False, indent=indent)

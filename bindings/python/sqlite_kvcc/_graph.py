"""`Graph`: one method for each SQL function."""

from __future__ import annotations

import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import groupby
from operator import itemgetter
from typing import TYPE_CHECKING, Any, SupportsIndex, TypeVar

from ._database import Row
from ._messages import reworded
from ._options import GraphOptions, Options
from ._results import (
    Articulation,
    Bridge,
    CutEdge,
    CutMember,
    FailureMember,
    HierarchyMember,
    Picture,
    Summary,
)
from ._sources import ENDS, Source, open_source
from ._vertices import INTEGERS, Id, unwrapped

if TYPE_CHECKING:
    from typing_extensions import Self, Unpack

_AnyRow = TypeVar("_AnyRow", Articulation, Bridge, CutEdge, CutMember, FailureMember, HierarchyMember)

_VERTEX_COLUMNS = ("vertex", "source", "target")


class Graph:
    """A graph that is loaded once, and then asked any number of questions.

        Graph(G)                                # NetworkX or igraph
        Graph(df, source="p", target="q")       # pandas or Polars
        Graph([(1, 2), (2, 3)])                 # pairs
        Graph(db, "edges")                      # a table, on a connection of sqlite3 or apsw

    The keywords are the options of the SQL functions. Those given here are defaults, which a method's own
    keywords replace. Where a method takes the vertices `a` and `b`, each may also be a list or a set of them.

    A mistake in the input raises ValueError or TypeError. Input that is usable, but looks as if it may not be
    what was meant, gives a `GraphWarning`.
    """

    def __init__(self, data: Any, table: str | None = None, /, **options: Unpack[GraphOptions]) -> None:
        given: dict[str, Any] = dict(options)
        ends = {key: str(name) for key in ENDS if (name := given.pop(key, None)) is not None}
        vertices = given.pop("vertices", None)
        _check_keywords(given)
        # An iterator would be used up by the first call.
        given = {key: list(value) if isinstance(value, Iterator) else value for key, value in given.items()}
        self._options = {"keep": True} | given
        self._open_source: Source | None = open_source(data, table, ends, vertices)

    def components(self, k: SupportsIndex, **options: Unpack[Options]) -> list[set[Any]]:
        """The k-vertex connected components (k-VCCs), largest first. Two may share fewer than k vertices."""
        return self._sets("kvcc", "component_id", [_whole(k)], options)

    def edge_components(self, k: SupportsIndex, **options: Unpack[Options]) -> list[set[Any]]:
        """The maximal k-edge-connected subgraphs of two or more vertices, largest first."""
        return self._sets("kecc", "component_id", [_whole(k)], options)

    def cores(self, k: SupportsIndex, **options: Unpack[Options]) -> list[set[Any]]:
        """The connected components of the k-core, largest first."""
        return self._sets("kcore", "component_id", [_whole(k)], options)

    def summary(
        self, k: SupportsIndex, columns: Iterable[str] = Summary._fields, **options: Unpack[Options]
    ) -> list[Summary]:
        """The measures of each component.

        Only `component_id` and the measures named in `columns` are computed, and the other fields are None.
        So leaving out a costly measure, such as `diameter`, saves its time.
        """
        wanted = {"component_id", *([columns] if isinstance(columns, str) else columns)}
        if unknown := wanted.difference(Summary._fields):
            raise ValueError(
                f"there is no column {unknown.pop()!r}; choose from {', '.join(Summary._fields)}"
            )
        selected = [name if name in wanted else "NULL" for name in Summary._fields]
        return [Summary(*row) for row in self._select("kvcc_summary", selected, [_whole(k)], options)]

    def hierarchy(self, **options: Unpack[Options]) -> list[HierarchyMember]:
        """The k-VCCs of every k, as a tree, with a row for each vertex of each."""
        return self._rows("kvcc_hierarchy", HierarchyMember, [], options)

    def around(self, a: Any, **options: Unpack[Options]) -> list[HierarchyMember]:
        """The rows of `hierarchy` for the components that hold `a`."""
        return self._rows("kvcc_around", HierarchyMember, [self._source.terminal(a)], options)

    def cohesion(self, **options: Unpack[Options]) -> dict[Any, int]:
        """For each vertex, the largest k at which it is in a k-VCC."""
        return dict(self._select("kvcc_cohesion", ["vertex", "cohesion"], [], options))

    def core_numbers(self, **options: Unpack[Options]) -> dict[Any, int]:
        """For each vertex, the largest k at which it is in the k-core."""
        return dict(self._select("kcore_number", ["vertex", "core"], [], options))

    def connectivity(self, a: Any = None, b: Any = None, **options: Unpack[Options]) -> int:
        """The number of `paths` between `a` and `b`. Without them, the vertex connectivity of the graph."""
        return int(self._scalar("kvcc_connectivity", self._optional_pair(a, b), options))

    def cut(self, a: Any = None, b: Any = None, **options: Unpack[Options]) -> set[Any]:
        """A smallest set of vertices whose loss parts `a` from `b`, or splits the graph."""
        rows = self._select("kvcc_cut", ["vertex"], self._optional_pair(a, b), options)
        return {vertex for (vertex,) in rows}

    def paths(self, a: Any, b: Any, **options: Unpack[Options]) -> list[list[Any]]:
        """A largest set of paths from `a` to `b` that share no inner vertex."""
        return self._lists("kvcc_paths", "path_id", self._pair(a, b), options)

    def edge_connectivity(self, a: Any = None, b: Any = None, **options: Unpack[Options]) -> float:
        """The number of edges in `edge_cut`, as an int.

        With `parallel`, it is the number of lines that those edges stand for. With `capacity`, it is the
        maximum flow, which may be a float.
        """
        flow: float = self._scalar("kecc_connectivity", self._optional_pair(a, b), options)
        return flow

    def edge_cut(self, a: Any = None, b: Any = None, **options: Unpack[Options]) -> list[CutEdge]:
        """A smallest set of edges whose loss parts `a` from `b`, or splits the graph."""
        return self._rows("kecc_cut", CutEdge, self._optional_pair(a, b), options)

    def edge_paths(self, a: Any, b: Any, **options: Unpack[Options]) -> list[list[Any]]:
        """A largest set of paths from `a` to `b` that share no edge."""
        return self._lists("kecc_paths", "path_id", self._pair(a, b), options)

    def articulations(self, **options: Unpack[Options]) -> list[Articulation]:
        """Each vertex whose loss splits its connected component. Those that cut off the most come first."""
        return self._rows("kvcc_articulations", Articulation, [], options)

    def bridges(self, **options: Unpack[Options]) -> list[Bridge]:
        """Each edge whose loss splits its connected component. Those that cut off the most come first."""
        return self._rows("kvcc_bridges", Bridge, [], options)

    def cuts(self, k: SupportsIndex, **options: Unpack[Options]) -> list[CutMember]:
        """Every minimum vertex cut of each k-VCC, with a row for each of its vertices."""
        return self._rows("kvcc_cuts", CutMember, [_whole(k)], options)

    def cut_off(self, failed: Any, **options: Unpack[Options]) -> list[set[Any]]:
        """The vertices that a failure cuts off, as one set for each connected part.

        `failed` is a vertex, or a list of vertices and edges. An edge is given as a pair of vertices.
        """
        return self._sets("kvcc_cut_off", "part_id", [self._source.failed(failed)], options)

    def failures(self, k: SupportsIndex, **options: Unpack[Options]) -> list[FailureMember]:
        """Each set of k vertices or edges whose failure cuts something off, the worst first.

        k is 1 or 2, and the option `fail` says what may fail. There is a row for each member of each set.
        """
        objects = self._source.ids.objects

        def members(failed: str) -> list[Any]:
            return [
                objects(item) if isinstance(item, list) else objects([item])[0] for item in json.loads(failed)
            ]

        rows: list[Any] = self._rows("kvcc_failures", FailureMember, [_whole(k)], options)
        return [row._replace(failed=row.failed and members(row.failed)) for row in rows]

    def profile(self, k: SupportsIndex, **options: Unpack[Options]) -> dict[str, Any]:
        """What `components(k)` reads and does: counts, warnings and times."""
        profile: dict[str, Any] = json.loads(self._scalar("kvcc_profile", [_whole(k)], options))
        return profile | {"warnings": [reworded(warning) for warning in profile["warnings"]]}

    def picture(self, k: SupportsIndex, **options: Unpack[Options]) -> Picture:
        """A page that draws the components. It shows in a notebook, and `save` writes it to a file."""
        return Picture(self._scalar("kvcc_html", [_whole(k)], options))

    def version(self) -> str:
        """The version of the extension."""
        database = self._source.database
        with database.lock:
            return str(database.execute("SELECT kvcc_version()")[0][0])

    def close(self) -> None:
        """Frees the graph now, and not when it is collected. A connection that was passed in stays open."""
        source, self._open_source = self._open_source, None
        if source:
            with source.database.lock:
                source.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    @property
    def _source(self) -> Source:
        if self._open_source is None:
            raise ValueError("the graph is closed")
        return self._open_source

    def _pair(self, a: Any, b: Any) -> list[Id]:
        if a is None or b is None:
            raise TypeError("give both of the vertices a and b")
        return [self._source.terminal(a), self._source.terminal(b)]

    def _optional_pair(self, a: Any, b: Any) -> list[Id]:
        return [None, None] if a is None and b is None else self._pair(a, b)

    def _query(self, function: str, start: str, arguments: list[Id], options: Mapping[str, Any]) -> list[Row]:
        """Runs the statement that is `start` followed by a call of `function`."""
        _check_keywords(options)
        source = self._source
        with source.database.lock, source.options(function, {**self._options, **options}) as text:
            values = [source.edge_table, *arguments, text]
            sql = f"{start} {function}({', '.join('?' * len(values))})"
            return source.database.call(function, sql, values)

    def _scalar(self, function: str, arguments: list[Id], options: Mapping[str, Any]) -> Any:
        return self._query(function, "SELECT", arguments, options)[0][0]

    def _select(
        self, function: str, columns: Sequence[str], arguments: list[Id], options: Mapping[str, Any]
    ) -> Iterator[Any]:
        """The rows of a table function, with each vertex as the user's own object in place of its SQL id."""
        rows = self._query(function, f"SELECT {', '.join(columns)} FROM", arguments, options)
        values: list[Iterable[Any]] = [map(itemgetter(place), rows) for place in range(len(columns))]
        for place, name in enumerate(columns):
            if name in _VERTEX_COLUMNS:
                values[place] = self._source.ids.objects(values[place])
        return zip(*values, strict=True)

    def _rows(
        self, function: str, kind: type[_AnyRow], arguments: list[Id], options: Mapping[str, Any]
    ) -> list[_AnyRow]:
        return list(map(kind._make, self._select(function, kind._fields, arguments, options)))

    def _lists(
        self, function: str, key: str, arguments: list[Id], options: Mapping[str, Any]
    ) -> list[list[Any]]:
        """The vertices for each value of the column `key`."""
        rows = self._select(function, [key, "vertex"], arguments, options)
        return [list(map(itemgetter(1), group)) for _, group in groupby(rows, itemgetter(0))]

    def _sets(
        self, function: str, key: str, arguments: list[Id], options: Mapping[str, Any]
    ) -> list[set[Any]]:
        return list(map(set, self._lists(function, key, arguments, options)))


def _check_keywords(options: Mapping[str, Any]) -> None:
    for key in options:
        if key not in Options.__optional_keys__:
            if key in GraphOptions.__optional_keys__:
                raise TypeError(f"give {key} to Graph itself, and not to a method")
            known = ", ".join(GraphOptions.__annotations__)
            raise TypeError(f"there is no option {key!r}; the options are {known}")


def _whole(k: Any) -> int:
    """Checks the argument k. The extension checks it too, but its error shows SQL and not Python."""
    value = unwrapped(k)
    if isinstance(value, bool) or not isinstance(value, int | float):
        raise TypeError(f"k must be a whole number, not {k!r}")
    if value < 1 or value % 1 != 0:
        raise ValueError(f"k must be a whole number of at least 1, not {k!r}")
    return min(int(value), INTEGERS[-1])

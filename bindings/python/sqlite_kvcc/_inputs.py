"""Reads the graphs and frames of other libraries as columns, without importing any of those libraries."""

import sys
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from itertools import chain
from typing import Any

from ._vertices import as_printed, distinct, unwrapped

ReadColumn = Callable[[Any], list[Any]]
"""Gives the values of a column or an attribute, or raises ValueError if there is none of that name."""

_SHORT_FLOATS = {"float32": "float32", "float16": "float16", "float[pyarrow]": "float32"}
"""For each type of pandas or Polars that is less exact than Python's float, the same type in numpy."""


def is_a(value: Any, module: str, name: str) -> bool:
    """`isinstance`, with no import: a class whose module has not been imported has no instances."""
    return isinstance(value, getattr(sys.modules.get(module), name, ()))


def no_column(name: Any, known: Iterable[Any], kind: str) -> ValueError:
    listed = ", ".join(map(repr, list(known)[:30]))
    return ValueError(
        f"there is no {kind} {name!r}; " + (f"choose from {listed}" if listed else "there are none")
    )


def read_nothing(name: Any) -> list[Any]:
    raise ValueError(f"there is no column {name!r}; pass a DataFrame that has it")


class Frame:
    """A DataFrame of pandas or Polars. Its columns are named by text, so pandas' column 0 is '0'.

    The levels of a pandas index that have names come first among the columns, as after `reset_index`.
    A level that has the same name as a column is left out.
    """

    def __init__(self, data: Any) -> None:
        # Copy the frame, since columns are read later, and the caller may have replaced some by then.
        if is_a(data, "pandas", "DataFrame"):
            levels = [name for name in data.index.names if name is not None and name not in data.columns]
            frame = data.reset_index(levels) if levels else data.copy(deep=False)
            self._series_at: Callable[[int], Any] = lambda place: frame.iloc[:, place]
        else:
            frame = data.collect() if is_a(data, "polars", "LazyFrame") else data.clone()
            self._series_at = frame.to_series
        self.names = [str(name) for name in frame.columns]
        if not self.names:
            raise ValueError("the frame has no columns")

    @staticmethod
    def accepts(data: Any) -> bool:
        kinds = [("pandas", "DataFrame"), ("polars", "DataFrame"), ("polars", "LazyFrame")]
        return any(is_a(data, *kind) for kind in kinds)

    def column_at(self, place: int) -> list[Any]:
        series = self._series_at(place)
        values: list[Any] = series.to_list()
        kind = _SHORT_FLOATS.get(str(series.dtype).lower())
        if kind is None:
            return values
        printed = series.cast(str) if is_a(series, "polars", "Series") else series.to_numpy(kind, na_value=0)
        return [
            None if unwrapped(value) is None else as_printed(value, short)
            for value, short in zip(values, printed, strict=True)
        ]

    def column(self, name: Any) -> list[Any]:
        if str(name) not in self.names:
            raise no_column(name, self.names, "column")
        if self.names.count(str(name)) > 1:
            raise ValueError(f"the frame has several columns named {name!r}; rename one")
        return self.column_at(self.names.index(str(name)))


@dataclass
class Listing:
    """Vertices in some order, and further columns about them in the same order."""

    vertices: list[Any]
    read: ReadColumn

    @staticmethod
    def of(data: Any) -> "Listing":
        """Takes a frame whose first column holds the vertices, or just the vertices."""
        if Frame.accepts(data):
            frame = Frame(data)
            return Listing(frame.column_at(0), frame.column)
        if isinstance(data, str | bytes) or not isinstance(data, Iterable):
            raise TypeError(f"vertices must be a DataFrame or an iterable of vertices, not {data!r}")
        return Listing(list(data), read_nothing)

    def including(self, vertices: list[Any]) -> "Listing":
        """The same, with a blank row for each of these vertices that it lacks."""
        listed = distinct(self.vertices)
        others = [vertex for vertex in vertices if vertex not in listed]
        return Listing(self.vertices + others, lambda name: self.read(name) + [None] * len(others))


@dataclass
class Network:
    """A graph of NetworkX or igraph."""

    nodes: Listing
    sources: list[Any]
    targets: list[Any]
    read_edge_attribute: ReadColumn
    is_directed: bool
    is_multigraph: bool

    @staticmethod
    def of_networkx(graph: Any) -> "Network":
        edges = list(chain.from_iterable(graph.edges(data=True)))
        attributes = [data for _, data in graph.nodes(data=True)]
        return Network(
            Listing(list(graph), attribute_reader(attributes, "node attribute")),
            edges[0::3],
            edges[1::3],
            attribute_reader(edges[2::3], "edge attribute"),
            graph.is_directed(),
            graph.is_multigraph(),
        )

    @staticmethod
    def of_igraph(original: Any) -> "Network":
        """The nodes are the vertices' names if they have any, and otherwise their numbers."""
        # Attributes are read later, by position, and a deletion from the original would shift the positions.
        graph = original.copy()
        nodes = graph.vs["name"] if "name" in graph.vs.attributes() else list(range(graph.vcount()))
        if len(distinct(nodes)) < len(nodes) or None in nodes:
            raise ValueError(
                "each vertex must have a name of its own; delete the attribute 'name' to use numbers"
            )

        def reader(sequence: Any, kind: str) -> ReadColumn:
            def read(name: Any) -> list[Any]:
                if name not in sequence.attributes():
                    raise no_column(name, sequence.attributes(), kind)
                return list(sequence[name])

            return read

        ends = [nodes[end] for edge in graph.get_edgelist() for end in edge]
        return Network(
            Listing(nodes, reader(graph.vs, "vertex attribute")),
            ends[0::2],
            ends[1::2],
            reader(graph.es, "edge attribute"),
            graph.is_directed(),
            graph.has_multiple(),
        )


def attribute_reader(rows: list[Mapping[Any, Any]], kind: str) -> ReadColumn:
    def read(name: Any) -> list[Any]:
        if not any(name in row for row in rows):
            raise no_column(name, dict.fromkeys(chain.from_iterable(rows)), kind)
        return [row.get(name) for row in rows]

    return read


def split_pairs(pairs: Any) -> tuple[list[Any], list[Any]]:
    """The first and the second item of each pair."""
    if isinstance(pairs, str | bytes) or not isinstance(pairs, Iterable):
        raise TypeError(
            "Graph takes a NetworkX or igraph graph, a DataFrame, an iterable of pairs, or a connection and "
            f"a table's name, not {type(pairs).__name__}"
        )
    sources, targets = [], []
    for pair in pairs.tolist() if is_a(pairs, "numpy", "ndarray") else pairs:  # type: ignore[attr-defined]
        try:
            # A text of two letters, or a dict of two keys, would unpack as if it were a pair. Wrapping it
            # in a list of one makes the unpacking fail.
            source, target = [pair] if isinstance(pair, str | bytes | dict) else pair
        except (TypeError, ValueError):
            raise ValueError(
                f"{pair!r:.200} is not a pair of vertices; pass a DataFrame for edges with more columns"
            ) from None
        sources.append(source)
        targets.append(target)
    refuse_blanks(chain(sources, targets), "leave out the pairs that hold it")
    return sources, targets


def refuse_blanks(vertices: Iterable[Any], advice: str) -> None:
    """Raises ValueError if a vertex is None, NaN or the like.

    In a table, such a cell counts as missing. But vertices that are given as Python objects are first turned
    into values that SQLite can hold, so None or NaN would become a vertex like any other.
    """
    for vertex in distinct(vertices):
        if type(vertex) not in (int, str) and unwrapped(vertex) is None:
            raise ValueError(f"{vertex!r} cannot be a vertex; {advice}")

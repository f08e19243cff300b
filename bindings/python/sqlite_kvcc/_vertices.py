"""Which SQL value stands for which Python object.

As a rule, an integer or a text stands for itself. Any other object, such as a tuple, gets a text that reads
like it: the node `(0, 1)` is `'(0, 1)'` in SQL. So pictures and messages name vertices in a way that the user
knows. An integer that is too large for SQLite also gets a text. `VertexIds` and `NodeIds` differ in the
details: a float is its own id only in the first, and a blank or unprintable text is replaced only in the
second.
"""

import sys
from collections.abc import Hashable, Iterable
from itertools import chain
from typing import Any

Id = int | float | str | bytes | None

INTEGERS = range(-(2**63), 2**63)
"""The integers that SQLite can hold."""

_LONGEST_NAME = 200


def unwrapped(value: Any) -> Any:
    """Python's own value for a scalar of numpy, and None for each of the ways to say "no value"."""
    numpy, pandas = sys.modules.get("numpy"), sys.modules.get("pandas")
    if numpy and isinstance(value, numpy.generic):
        if isinstance(value, numpy.datetime64 | numpy.timedelta64):
            # Use microseconds: for a finer unit, `item()` would give an int in place of a date or a duration.
            value = value.astype(f"{value.dtype.char}8[us]")
        value = as_printed(float(value), value) if isinstance(value, numpy.floating) else value.item()
    if pandas and (value is pandas.NA or value is pandas.NaT):
        return None
    return None if isinstance(value, float) and value != value else value


def as_printed(widened: float, short: Any) -> float:
    """The number that a float32 or float16 prints as. `short` is the value or its text.

    `widened` is the same value converted to a Python float. For the float32 0.7 that is 0.69999998, which
    would fail the filter ">= 0.7". A whole number stays as widened, since it may be an id, and printing may
    round its last digits.
    """
    return widened if widened.is_integer() else float(str(short))


def is_group(value: Any) -> bool:
    """Whether a value is a list, a set or the like. A tuple or a frozenset is not: it can be a vertex."""
    return isinstance(value, Iterable) and not isinstance(value, str | bytes | tuple | frozenset)


def absent(vertex: Any) -> ValueError:
    hint = "; give several vertices as a list or a set" if isinstance(vertex, tuple | frozenset) else ""
    return ValueError(f"the vertex {vertex!r} is not in the graph{hint}")


class VertexIds:
    """The ids of the vertices of a table or a DataFrame.

    Numbers and texts are their own ids, so the extension decides which of them are one vertex. Only other
    objects are recorded here, each with the text that stands for it.
    """

    def __init__(self) -> None:
        self._ids: dict[Hashable, Id] = {}
        self._objects: dict[Id, Hashable] = {}

    def add(self, *columns: list[Any]) -> list[list[Id]]:
        """The ids for columns of vertices.

        Call this once, with all the columns, because the text that is made up for an object must differ from
        every text in any of them.
        """
        if all(map(are_plain, columns)):
            return list(columns)
        cells = [list(map(unwrapped, column)) for column in columns]
        texts = {cell for column in cells for cell in column if isinstance(cell, str)}
        self._name((cell for column in cells for cell in column if not _is_plain(cell)), texts)
        return [[cell if _is_plain(cell) else self._ids[cell] for cell in column] for column in cells]

    def id(self, vertex: Any) -> Id:
        """The id of a vertex that an argument names."""
        if vertex in self:
            return self._ids[vertex]
        value: Id = unwrapped(vertex)
        if value is not None and (_is_plain(value) or isinstance(value, bytes)):
            return value
        raise absent(vertex)

    def is_several(self, value: Any) -> bool:
        """Whether an argument lists several vertices. An iterable that is itself a vertex does not."""
        return is_group(value) and value not in self

    def objects(self, ids: Iterable[Id]) -> list[Any]:
        """The vertices that these ids stand for. None stays None."""
        ids = list(ids)
        return list(map(self._objects.get, ids, ids)) if self._objects else ids

    def __contains__(self, vertex: Any) -> bool:
        """Whether this object is one whose id is recorded here."""
        try:
            return vertex in self._ids
        except TypeError:
            return False

    def _name(self, objects: Iterable[Any], texts: set[str]) -> None:
        """Gives each object an id that is not among `texts`, and that no other object has."""
        for vertex in distinct(objects):
            name = str(vertex)[:_LONGEST_NAME]
            if not _is_visible(name):
                name = ascii(name)
            while name in texts or name in self._objects:
                name += f" #{len(self._objects)}"
            self._ids[vertex], self._objects[name] = name, vertex


class NodeIds(VertexIds):
    """The ids of vertices that are Python objects, such as the nodes of a NetworkX graph.

    Every node is recorded. Two nodes get the same id only if they are equal in Python, and results give back
    the original objects.
    """

    def add(self, *columns: list[Any]) -> list[list[Id]]:
        others = []
        for node in distinct(chain.from_iterable(columns)):
            value = node if type(node) in (int, str) else unwrapped(node)
            is_own_id = value in INTEGERS if type(value) is int else type(value) is str and _is_visible(value)
            if is_own_id and value not in self._objects:
                self._ids[node], self._objects[value] = value, node
            else:
                others.append(node)
        self._name(others, set())
        return [self.ids(column) for column in columns]

    def ids(self, nodes: Iterable[Any]) -> list[Id]:
        """The ids of nodes that have been added."""
        return list(map(self._ids.__getitem__, nodes))

    def id(self, vertex: Any) -> Id:
        if vertex not in self:
            raise absent(vertex)
        return self._ids[vertex]


def distinct(vertices: Iterable[Any]) -> dict[Any, None]:
    try:
        return dict.fromkeys(vertices)
    except TypeError as error:
        raise TypeError(f"a vertex must be hashable, as a tuple is and a list is not ({error})") from None


def are_sql_values(values: list[Any], types: set[type]) -> bool:
    """Whether all the values have one of these types, and SQLite can hold them."""
    found = set(map(type, values))
    if int not in found or not found <= types:
        return found <= types
    integers = values if len(found) == 1 else [value for value in values if type(value) is int]
    return min(integers) in INTEGERS and max(integers) in INTEGERS


def are_plain(values: list[Any]) -> bool:
    """Whether each value can be its own id."""
    return are_sql_values(values, {int, float, str, type(None)})


def _is_plain(value: Any) -> bool:
    return value is None or isinstance(value, float | str) or (type(value) is int and value in INTEGERS)


def _is_visible(text: str) -> bool:
    """Whether the text can be an id as it is. The extension would skip a blank one as a missing value."""
    return text.isprintable() and text.strip(" \"'") != ""

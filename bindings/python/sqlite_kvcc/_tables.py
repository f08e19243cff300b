"""Copies columns of Python values into a table."""

import math
from collections.abc import Iterable, Mapping
from datetime import date, datetime, time, timedelta, timezone
from decimal import Decimal
from itertools import chain
from numbers import Real
from typing import Any

from ._database import Database
from ._inputs import ReadColumn, read_nothing
from ._vertices import INTEGERS, Id, are_sql_values, unwrapped

# Every SQLite allows this many parameters in a statement. Inserting many rows at once is much faster.
_MOST_PARAMETERS = 999


def cell(value: Any) -> Id:
    """The SQL value for a cell that is not a vertex, or for a value that the option `where` compares it with.

    Dates become text that sorts in the order of time, and durations become seconds. None, floats, texts and
    bytes stay what they are. Any other real number, such as an int or a Decimal, becomes an int if it is
    whole and fits in 64 bits, and a float otherwise. Anything else becomes its `str`.
    """
    value = unwrapped(value)
    if value is None or isinstance(value, float | str | bytes):
        return value
    if isinstance(value, int) and int(value) in INTEGERS:
        return int(value)
    if isinstance(value, Real | Decimal):
        # A whole number becomes an int if it fits, since a float would round a long one such as an account
        # number.
        is_whole = abs(float(value)) < 2**63 and value % 1 == 0
        return int(math.trunc(value)) if is_whole else cell(float(value))
    if isinstance(value, timedelta):
        return value.total_seconds()
    if isinstance(value, datetime):
        if value.tzinfo:
            value = value.astimezone(timezone.utc).replace(tzinfo=None)
        # Midnight is written as the date alone, so that it compares equal to that date.
        return str(value.date() if value.time() == time.min else value)
    return str(value)


def quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


class CopiedTable:
    """A temporary table. It starts with the columns of vertices, and gains others as options name them."""

    def __init__(
        self,
        database: Database,
        name: str,
        columns: Mapping[str, list[Id]],
        read: ReadColumn = read_nothing,
    ) -> None:
        self.database, self.name, self._read = database, name, read
        self._columns: list[str] = []
        for column in columns:
            self._check_name(column)
            self._columns.append(column)
        self._examples: dict[str, Any] = {}
        values = list(chain.from_iterable(zip(*columns.values(), strict=True)))
        with database.transaction():
            database.execute(f"CREATE TEMP TABLE {name} ({', '.join(map(quoted, columns))})")
            self._insert(values, len(columns))

    def require(self, column: Any) -> None:
        """Copies a column, unless it is in the table already."""
        if str(column) in self._columns:
            return
        self._check_name(str(column))
        values, name = self._read(column), quoted(str(column))
        with self.database.transaction():
            self.database.execute(f"ALTER TABLE temp.{self.name} ADD COLUMN {name}")
            update = f"UPDATE temp.{self.name} SET {name} = ?2 WHERE _rowid_ = ?1"
            self.database.execute_many(update, enumerate(cells(values), 1))
        self._columns.append(str(column))
        self.note_example(str(column), values)

    def note_example(self, column: str, values: Iterable[Any]) -> None:
        """Remembers a column's first value that is not None, as a sign of the column's type in Python.

        In SQL, dates have become texts and durations numbers, but `comparable` needs to know what they were.
        """
        self._examples[column] = next((value for value in map(unwrapped, values) if value is not None), None)

    def comparable(self, column: str, value: Any) -> Id:
        """The SQL value that the option `where` should compare with a column, in place of `value`.

        If the column holds dates, a text such as '2023-01-31T00:00' is parsed, and written as its cells are.
        """
        example = self._examples.get(column)
        if isinstance(example, timedelta) and not isinstance(unwrapped(value), timedelta | None):
            raise TypeError(f"the column {column!r} holds durations, so give a timedelta, not {value!r}")
        if isinstance(value, str) and isinstance(example, date):
            try:
                value = datetime.fromisoformat(value)
            except ValueError:
                raise ValueError(
                    f"the column {column!r} holds dates, and {value!r} is none; write it as '2023-01-31'"
                ) from None
        return cell(value)

    def drop(self) -> None:
        try:
            self.database.execute(f"DROP TABLE IF EXISTS temp.{self.name}")
        except Exception as error:  # The drivers' errors have no closer base class.
            # SQLite refuses to drop a table while any query on the connection is unfinished, as one of the
            # user's may be. The table is then emptied instead.
            if "table is locked" not in str(error):
                raise
            with self.database.transaction():
                self.database.execute(f"DELETE FROM temp.{self.name}")

    def _check_name(self, column: str) -> None:
        for other in self._columns:
            if column.encode().lower() == other.encode().lower():
                raise ValueError(f"SQLite cannot tell the columns {column!r} and {other!r} apart; rename one")

    def _insert(self, values: list[Id], width: int) -> None:
        def statement(rows: int) -> str:
            return f"INSERT INTO temp.{self.name} VALUES " + ",".join([f"({','.join('?' * width)})"] * rows)

        rows = max(1, _MOST_PARAMETERS // width)
        step = rows * width
        rest = len(values) - len(values) % step
        self.database.execute_many(statement(rows), (values[at : at + step] for at in range(0, rest, step)))
        if rest < len(values):
            self.database.execute(statement((len(values) - rest) // width), values[rest:])


def cells(values: list[Any]) -> list[Id]:
    if are_sql_values(values, {int, float, str, bytes, type(None)}):
        return values
    return list(map(cell, values))

"""Runs statements on a connection, with Python's errors, warnings and Ctrl-C."""

import json
import os
import signal
import socket
import sqlite3
import sys
import threading
import warnings
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, closing, contextmanager, nullcontext, suppress
from types import FrameType
from typing import Any

from ._library import load
from ._messages import reworded
from ._results import GraphWarning

Row = tuple[Any, ...]

_SQLITE_ERROR = 1


class Database(ABC):
    """A connection that has the SQL functions. Hold `lock` while using it."""

    def __init__(self, connection: Any) -> None:
        load(connection)
        self.connection = connection
        self.lock = threading.RLock()

    def execute(self, sql: str, values: Sequence[Any] = ()) -> list[Row]:
        with closing(self._cursor()) as cursor:
            return list(cursor.execute(sql, values))

    def execute_many(self, sql: str, batches: Iterable[Sequence[Any]]) -> None:
        with closing(self._cursor()) as cursor:
            cursor.executemany(sql, batches)

    @contextmanager
    def transaction(self) -> Iterator[None]:
        """Makes writes all or nothing, and leaves a transaction that is already open as it is."""
        self.execute("SAVEPOINT kvcc")
        try:
            yield
        except BaseException:
            # After some errors, SQLite has rolled back already.
            if self.connection.in_transaction:
                self.execute("ROLLBACK TO kvcc")
            raise
        finally:
            if self.connection.in_transaction:
                self.execute("RELEASE kvcc")

    def call(self, function: str, sql: str, values: Sequence[Any]) -> list[Row]:
        """Runs a query on one of the SQL functions."""
        try:
            with self._passing_on_warnings(), self._watching_for_ctrl_c():
                return self.execute(sql, values)
        except Exception as error:
            # Our functions' errors start with the function's name, and become ValueError or MemoryError.
            # SQLite's own errors, such as a locked database, are raised as the driver gave them.
            _, found, message = str(error).partition(f"{function}: ")
            if not found or _result_code(error) != _SQLITE_ERROR:
                raise
            raise _exception_for(message) from None

    @contextmanager
    def _passing_on_warnings(self) -> Iterator[None]:
        """Collects the extension's warnings, and issues them as Python warnings if the block succeeds."""
        self.execute("SELECT kvcc_internal_warnings(1)")
        try:
            yield
        except BaseException:
            # This statement can fail too, which must not hide the first error. After Ctrl-C, SQLite
            # interrupts every new statement until the user's own queries on the connection have ended.
            with suppress(Exception):
                self.execute("SELECT kvcc_internal_warnings(0)")
            raise
        [(held,)] = self.execute("SELECT kvcc_internal_warnings(0)")
        for warning in json.loads(held):
            warnings.warn(reworded(warning), GraphWarning, stacklevel=_callers_level())

    def _cursor(self) -> Any:
        """A cursor that gives plain tuples, whatever kind of row the connection is set to give."""
        cursor = self.connection.cursor()
        if hasattr(cursor, "row_factory"):
            cursor.row_factory = None
        elif self.connection.row_trace:
            cursor.row_trace = lambda _, row: row
        return cursor

    @abstractmethod
    def _watching_for_ctrl_c(self) -> AbstractContextManager[None]:
        """Within this, Ctrl-C stops a statement and raises KeyboardInterrupt."""


class PrivateDatabase(Database):
    """A database in memory, for a graph that was given as Python objects."""

    def __init__(self) -> None:
        # Imported here, so that a program that only calls `load` does not pay for it.
        import apsw

        super().__init__(apsw.Connection(":memory:"))
        self.execute("PRAGMA temp_store = MEMORY")

    @contextmanager
    def _watching_for_ctrl_c(self) -> Iterator[None]:
        # Python handles signals only while it runs Python code, so this progress handler, which does nothing,
        # gives it the chance. apsw then stops the statement and passes on the KeyboardInterrupt.
        self.connection.set_progress_handler(lambda: False, 5000)
        try:
            yield
        finally:
            self.connection.set_progress_handler(None)


class BorrowedDatabase(Database):
    """The user's own connection.

    It may have a progress handler, which could not be put back if it were replaced. So a thread watches for
    Ctrl-C instead.
    """

    def _watching_for_ctrl_c(self) -> AbstractContextManager[None]:
        is_main = threading.current_thread() is threading.main_thread()
        if is_main and signal.getsignal(signal.SIGINT) is signal.default_int_handler:
            return _interrupt_on_ctrl_c(self.connection)
        return nullcontext()


@contextmanager
def _interrupt_on_ctrl_c(connection: Any) -> Iterator[None]:
    """Has a thread interrupt the connection at Ctrl-C, after which Python raises KeyboardInterrupt as usual.

    Python runs no signal handler while SQLite works, but it does write each signal's number to the socket
    that is given to `signal.set_wakeup_fd`. The thread reads the other end of that socket.
    """
    reader, writer = socket.socketpair()
    writer.setblocking(False)
    previous = signal.set_wakeup_fd(writer.fileno())

    def watch() -> None:
        while numbers := reader.recv(64):
            if signal.SIGINT in numbers:
                connection.interrupt()
            # An event loop may be waiting for the same signals.
            if previous != -1:
                with suppress(OSError):
                    os.write(previous, numbers)

    watcher = threading.Thread(target=watch, daemon=True)
    try:
        watcher.start()
        yield
    finally:
        signal.set_wakeup_fd(previous)
        writer.close()
        watcher.join()
        reader.close()


def _result_code(error: Exception) -> int | None:
    """SQLite's result code for an error from `sqlite3` or apsw, or None if it is not known.

    Before Python 3.11, `sqlite3` does not give the code, so any OperationalError counts as SQLITE_ERROR.
    """
    if isinstance(error, sqlite3.OperationalError):
        return getattr(error, "sqlite_errorcode", _SQLITE_ERROR)
    return getattr(error, "result", None)


def _exception_for(message: str) -> Exception:
    is_memory = "raise the option max_memory_mb" in message
    return (MemoryError if is_memory else ValueError)(reworded(message))


def _callers_level() -> int:
    """The `stacklevel` at which a warning from the calling function points at the user's own line."""
    frame: FrameType | None = sys._getframe(1)
    level = 1
    while frame and frame.f_globals.get("__name__", "").partition(".")[0] in (__package__, "contextlib"):
        frame, level = frame.f_back, level + 1
    return level

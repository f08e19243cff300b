"""Finds the shared library, and loads it into a connection."""

import atexit
import os
import shutil
import sqlite3
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Protocol

_SUFFIX = {"darwin": "dylib", "win32": "dll"}.get(sys.platform, "so")
_LIBRARY = Path(__file__).absolute().with_name(f"kvcc.{_SUFFIX}")

# One loaded library file can serve only one copy of SQLite, but a process can hold several: the driver apsw
# brings its own. The library refuses a second SQLite with an error that contains `_TAKEN`. Each further
# SQLite then loads its own temporary copy of the file. `_copies` lists those files, each with its status at
# the time that it was written.
_TAKEN = "another copy of SQLite in this process"
_copies: list[tuple[Path, os.stat_result]] = []


class Connection(Protocol):
    """What `load` needs of a connection. Those of `sqlite3` and `apsw` have it."""

    def enable_load_extension(self, enable: bool, /) -> None: ...

    def load_extension(self, path: str, /) -> None: ...


class UnsupportedPythonError(sqlite3.NotSupportedError):
    """This Python's `sqlite3` module was built without extension loading."""


def loadable_path() -> str:
    """The absolute path of the shared library, for a host that loads it by name."""
    return str(_LIBRARY)


def load(connection: Connection) -> None:
    """Gives a connection the SQL functions.

    If extension loading is off, it is switched on for this call only, so that SQL cannot load libraries.
    Raises `UnsupportedPythonError` on a Python built without extension loading.
    """
    if not hasattr(connection, "load_extension"):
        if isinstance(connection, sqlite3.Connection):
            raise UnsupportedPythonError(
                f"the sqlite3 module of {sys.executable} was built without extension loading. "
                "Connect with apsw instead (pip install apsw), or use a Python that has it, such as "
                "Debian's or Homebrew's. With pyenv, reinstall Python with "
                "PYTHON_CONFIGURE_OPTS=--enable-loadable-sqlite-extensions"
            )
        raise TypeError(f"load needs a sqlite3 or apsw connection, not {type(connection).__name__}")
    # Before Python 3.12 there is no way to ask whether extension loading is on. So try to load, and take "not
    # authorized" to mean that it is off.
    try:
        _load_any_copy(connection)
        return
    except Exception as error:
        if "not authorized" not in str(error):
            raise
    connection.enable_load_extension(True)
    try:
        _load_any_copy(connection)
    finally:
        connection.enable_load_extension(False)


def _load_any_copy(connection: Connection) -> None:
    for path in _existing_files():
        try:
            connection.load_extension(str(path))
            return
        except Exception as error:  # The drivers' errors have no closer base class.
            if _TAKEN not in str(error):
                raise
    # Threads that race to here make a spare copy each, which is harmless.
    connection.load_extension(str(_new_copy()))


def _existing_files() -> Iterator[Path]:
    yield _LIBRARY
    for path, written in _copies:
        # The system may clean out temporary directories, and then anyone could put a file under the same
        # name. So a copy is used only if it is still the file that was written here.
        try:
            found = path.stat()
        except OSError:
            continue
        if os.path.samestat(found, written) and found.st_ctime_ns == written.st_ctime_ns:
            yield path


def _new_copy() -> Path:
    directory = tempfile.mkdtemp(prefix="sqlite-kvcc-")
    atexit.register(_remove, directory, os.getpid())
    path = Path(shutil.copy(_LIBRARY, directory))
    _copies.append((path, path.stat()))
    return path


def _remove(directory: str, owner: int) -> None:
    # A forked child inherits exit handlers, while its parent still needs the file.
    if os.getpid() == owner:
        shutil.rmtree(directory, ignore_errors=True)

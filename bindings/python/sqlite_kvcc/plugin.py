"""The plugin for Datasette and sqlite-utils. Both bring pluggy, and their hooks have the same name."""

import warnings

from pluggy import HookimplMarker

from . import Connection, UnsupportedPythonError, load


@HookimplMarker("datasette")
@HookimplMarker("sqlite_utils")
def prepare_connection(conn: Connection) -> None:
    try:
        load(conn)
    except UnsupportedPythonError as error:
        # Raising would break every command of the host, even those that have no use for kvcc.
        warnings.warn(f"kvcc is not loaded: {error}", RuntimeWarning, stacklevel=1)

"""The plugin for Datasette and sqlite-utils.

Both depend on pluggy, so it is there to import, and both have a hook called `prepare_connection`.
"""

import contextlib
import functools
import html
import re
import sqlite3
import sys
import warnings

from pluggy import HookimplMarker

from . import Connection, UnsupportedPythonError, load

# The two places in a page of kvcc_html that depend on the input: its title and its data. Neither ever holds a
# "<".
_CONTENT = re.compile(r'(?<=<title>)[^<]*|(?<=<script id="data" type="application/json">)[^<]*')

# Without allow-same-origin, the frame cannot reach the site's pages, cookies or storage.
_SANDBOX = "allow-scripts allow-downloads"


class _Markup(str):
    """Text that Datasette's templates insert without escaping it.

    It stands in for `markupsafe.Markup`, which may not be installed, since sqlite-utils does not need it.
    """

    def __html__(self) -> str:
        return self


@HookimplMarker("datasette")
@HookimplMarker("sqlite_utils")
def prepare_connection(conn: Connection) -> None:
    try:
        load(conn)
    except UnsupportedPythonError as error:
        # Raising would break every command of the host, even those that have no use for kvcc.
        warnings.warn(f"kvcc is not loaded: {error}", RuntimeWarning, stacklevel=1)


@HookimplMarker("datasette")
def render_cell(value: object) -> str | None:
    """Shows a result of kvcc_html as the picture, and leaves other values to Datasette."""
    if not isinstance(value, str) or not value.startswith("<!doctype html>"):
        return None
    # Anyone who can write a cell or a query can imitate a page, and must not get a script of theirs run. So
    # the value is shown only if it equals this library's own page, apart from the title and the data.
    if _without_content(value) != _own_page():
        return None
    look = 'title="kvcc_html" style="width: 92vw; height: 85vh; border: 1px solid #ccc"'
    return _Markup(f'<iframe {look} sandbox="{_SANDBOX}" srcdoc="{html.escape(value)}"></iframe>')


def _without_content(page: str) -> str:
    return _CONTENT.sub("", page, count=2)


@functools.cache
def _own_page() -> str | None:
    """The markup, style and scripts that this library gives every page, if it can be loaded."""
    # Datasette uses pysqlite3 where that is installed.
    driver = sys.modules.get("pysqlite3", sqlite3)
    with contextlib.closing(driver.connect(":memory:")) as db:
        try:
            load(db)
        except UnsupportedPythonError:
            return None
        db.execute("CREATE TABLE edges (a, b)")
        return _without_content(db.execute("SELECT kvcc_html('edges', 1)").fetchone()[0])

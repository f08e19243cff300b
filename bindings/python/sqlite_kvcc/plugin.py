"""The plugin for Datasette and sqlite-utils. Both bring pluggy, and have a hook of the same name."""

import html
import warnings

from pluggy import HookimplMarker

from . import Connection, UnsupportedPythonError, load

# How every page of kvcc_html starts. Other text can start so too, but is then under the same policy, which
# lets it load nothing.
_PAGE_START = """<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline'; \
style-src 'unsafe-inline'; img-src data:">
"""

# Without allow-same-origin, the frame cannot reach the site's pages, cookies or storage.
_SANDBOX = "allow-scripts allow-downloads"


class _Markup(str):
    """Text that Datasette's templates insert as it is. sqlite-utils does not bring markupsafe."""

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
    if not isinstance(value, str) or not value.startswith(_PAGE_START):
        return None
    look = 'title="kvcc_html" style="width: 92vw; height: 85vh; border: 1px solid #ccc"'
    return _Markup(f'<iframe {look} sandbox="{_SANDBOX}" srcdoc="{html.escape(value)}"></iframe>')

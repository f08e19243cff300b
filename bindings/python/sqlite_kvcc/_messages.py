"""Rewords the extension's errors and warnings, which are written for SQL, in Python's terms."""

import json
import re

METHODS = {
    "kvcc": "components",
    "kecc": "edge_components",
    "kcore": "cores",
    "kcore_number": "core_numbers",
    "kvcc_summary": "summary",
    "kvcc_hierarchy": "hierarchy",
    "kvcc_around": "around",
    "kvcc_cohesion": "cohesion",
    "kvcc_connectivity": "connectivity",
    "kvcc_cut": "cut",
    "kvcc_paths": "paths",
    "kecc_connectivity": "edge_connectivity",
    "kecc_cut": "edge_cut",
    "kecc_paths": "edge_paths",
    "kvcc_articulations": "articulations",
    "kvcc_bridges": "bridges",
    "kvcc_cuts": "cuts",
    "kvcc_cut_off": "cut_off",
    "kvcc_failures": "failures",
    "kvcc_profile": "profile",
    "kvcc_html": "picture",
    "kvcc_version": "version",
}
"""The method of `Graph` for each SQL function."""

# A word, or a text in SQL's quotes. A quote that follows a letter is an apostrophe, and opens nothing.
_TOKEN = re.compile(r"(?<!\w)'(?:[^']|'')*'|\w+")


def reworded(message: str) -> str:
    """Turns `kvcc_paths` into `paths()`, `null` into `None`, and `'{"ids": "exact"}'` into `ids='exact'`.

    Other quoted text is the user's own, and stays as it is.
    """
    return _TOKEN.sub(lambda match: _in_python(match[0]), message)


def _in_python(token: str) -> str:
    if token in METHODS:
        return f"{METHODS[token]}()"
    if token in ("true", "false", "null"):
        return repr(json.loads(token))
    if token.startswith("'{"):
        try:
            options = json.loads(token[1:-1].replace("''", "'"))
        except ValueError:
            return token
        return ", ".join(f"{key}={value!r}" for key, value in options.items()) or token
    return token

"""Exact k-vertex connected components, and the cuts, paths and weak points of a graph.

`Graph` takes a NetworkX or igraph graph, a DataFrame, pairs or a table, and answers in Python's types:

    >>> import sqlite_kvcc
    >>> sqlite_kvcc.Graph([(1, 2), (2, 3), (3, 1), (3, 4)]).components(2)
    [{1, 2, 3}]

`load` gives the same functions, as SQL, to a connection of `sqlite3` or `apsw`.
"""

# How the modules fit together. Each imports only from those below it.
#
#   _backend    NetworkX's functions, answered by a Graph
#   _graph      Graph: one method for each SQL function
#   _sources    each kind of input, as tables and options for the SQL functions
#   _tables     copies columns of Python values into a table
#   _inputs     reads the graphs and frames of other libraries
#   _vertices   which SQL value stands for which Python object
#   _database   runs a statement, with Python's errors, warnings and Ctrl-C
#   _messages   rewords the extension's messages for Python
#   _library    finds and loads the extension
#   _options and _results declare the types of keywords and of results.

from ._graph import Graph
from ._library import Connection, UnsupportedPythonError, load, loadable_path
from ._results import (
    Articulation,
    Bridge,
    CutEdge,
    CutMember,
    FailureMember,
    GraphWarning,
    HierarchyMember,
    Picture,
    Summary,
)

__all__ = [
    "Articulation",
    "Bridge",
    "Connection",
    "CutEdge",
    "CutMember",
    "FailureMember",
    "Graph",
    "GraphWarning",
    "HierarchyMember",
    "Picture",
    "Summary",
    "UnsupportedPythonError",
    "load",
    "loadable_path",
]

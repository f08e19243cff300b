"""Runs NetworkX's own tests of algorithms/connectivity, as installed, with the backend kvcc.

It fails unless they all pass, and each function of the backend has itself answered some of their calls.
"""

import functools
import os
import sys
from collections import Counter

import pytest


class Witness:
    """A plugin for pytest that counts the calls that the backend answered by querying the extension."""

    def __init__(self) -> None:
        self.answered: Counter[str] = Counter()
        self.queries = 0

    def pytest_collection_modifyitems(self):
        # pytest must be the first to import NetworkX, to configure it.
        from networkx.utils.backends import _registered_algorithms

        from sqlite_kvcc import _backend, _database

        _database.Database.call = self.counting_queries(_database.Database.call)
        for name in _registered_algorithms.keys() & vars(_backend).keys():
            self.answered[name] = 0
            setattr(_backend, name, self.counting_answers(name, getattr(_backend, name)))

    def counting_queries(self, call):
        def counted(*arguments):
            self.queries += 1
            return call(*arguments)

        return counted

    def counting_answers(self, name, function):
        @functools.wraps(function)
        def counted(*arguments, **keywords):
            before = self.queries
            result = function(*arguments, **keywords)
            self.answered[name] += self.queries > before
            return result

        return counted


def main() -> None:
    # NetworkX itself runs the functions that the backend lacks, such as those that make the graphs.
    os.environ.update(NETWORKX_TEST_BACKEND="kvcc", NETWORKX_FALLBACK_TO_NX="True")
    witness = Witness()
    arguments = ["--quiet", "-p", "no:cacheprovider", "--pyargs", "networkx.algorithms.connectivity"]
    status = pytest.main([*arguments, *sys.argv[1:]], plugins=[witness])
    print(
        "answered by kvcc:", ", ".join(f"{name} {calls}" for name, calls in sorted(witness.answered.items()))
    )
    if status != 0 or not witness.answered or not all(witness.answered.values()):
        sys.exit("NetworkX's tests failed, or did not reach every function of the backend")


if __name__ == "__main__":
    main()

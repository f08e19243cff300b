"""Runs one make target of bench.mk.

Each report comes from a module with a function `measure(report)`: experiments.py, large.py, or a file in
sections/. Those take their graphs from catalog.py and variants.py, time kvcc with timing.py and other
libraries with libraries.py, and write their tables with report.py. docs.py copies a report into the docs.
"""

from importlib import import_module
from pkgutil import iter_modules

import docs
import sections
from report import Report
from settings import read_command_line, require_known, settings


def write_report(module: str) -> None:
    report = Report(module.removeprefix("sections."))
    import_module(module).measure(report)
    report.finish()


def main() -> None:
    read_command_line()
    if settings.target == "bench":
        known = [module.name for module in iter_modules(sections.__path__)]
        require_known("section", settings.sections, known)
        for name in settings.sections or known:
            write_report(f"sections.{name}")
    elif settings.target == "bench-docs":
        docs.refresh_all()
    else:
        write_report(settings.target.removeprefix("bench-"))


if __name__ == "__main__":
    main()

"""`make bench`: runs the files in sections/, each of which measures one part of docs/performance.md."""

from importlib import import_module
from pkgutil import iter_modules

import sections
from options import parse, require_known
from report import Report


def main() -> None:
    options = parse("bench", limit=5)
    known = [module.name for module in iter_modules(sections.__path__)]
    require_known("section", options.sections, known)
    for name in options.sections or known:
        report = Report(options, name)
        import_module(f"sections.{name}").measure(report)
        report.finish()


if __name__ == "__main__":
    main()

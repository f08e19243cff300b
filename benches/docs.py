"""Copies the figures of a report, and its plots, into a page under docs/.

A report and a page both mark each block of figures with `<!-- begin NAME -->` and `<!-- end NAME -->`. A
block's name starts with that of its report and a hyphen. The rest of the page is left as it is.
"""

import re
import shutil
from pathlib import Path

from settings import note, settings

NOT_MEASURED = "Not measured in this run."
BLOCK = re.compile(r"<!-- begin (\S+) -->.*?<!-- end \1 -->", re.DOTALL)
PLOT = re.compile(r"\]\((plots/[^)]+)\)")


def marks(name: str) -> tuple[str, str]:
    return f"<!-- begin {name} -->", f"<!-- end {name} -->"


def marked(name: str, text: str) -> str:
    begin, end = marks(name)
    return f"{begin}\n\n{text}\n\n{end}"


def page_of(report: str) -> Path:
    page = settings.docs_dir / ("paper.md" if report == "experiments" else "performance.md")
    if not page.is_file():
        raise SystemExit(f"there is no {page} to refresh")
    return page


def refresh(report: str) -> None:
    page = page_of(report)
    measured = (settings.out / f"{report}.md").read_text("utf-8")
    blocks = {match[1]: match[0] for match in BLOCK.finditer(measured)}
    text = page.read_text("utf-8")
    present = {match[1] for match in BLOCK.finditer(text)}
    if not present & blocks.keys():
        raise SystemExit(f"{page} has no <!-- begin NAME --> … <!-- end NAME --> for: {', '.join(blocks)}")
    for name, block in blocks.items():
        if name not in present:
            note(f"{page.name} has no block {name}")
            continue
        for plot in PLOT.findall(block):
            (page.parent / "plots").mkdir(exist_ok=True)
            shutil.copyfile(settings.out / plot, page.parent / plot)
    # One of the copied blocks names this run's command and machine. So a block of this report that this run
    # did not measure is blanked, or its old figures would seem to come from this run.
    for name in present - blocks.keys():
        if name.startswith(f"{report}-"):
            blocks[name] = marked(name, NOT_MEASURED)
    page.write_text(BLOCK.sub(lambda match: blocks.get(match[1], match[0]), text), "utf-8")
    note(f"refreshed {page} from {report}.md")


def refresh_all() -> None:
    reports = sorted(path.stem for path in settings.out.glob("*.md"))
    if not reports:
        raise SystemExit(f"{settings.out} holds no report: run make bench first, or name its OUT")
    for report in reports:
        refresh(report)

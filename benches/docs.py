"""Copies the marked blocks of a report, and their plots, into the pages under docs/."""

import re
import shutil
from pathlib import Path

from options import Options, note, parse

PAGES = {"experiments": "paper.md", "bench": "performance.md", "bench-large": "performance.md"}
NOT_MEASURED = "Not measured in this run."
BLOCK = re.compile(r"<!-- begin (\S+) -->.*?<!-- end \1 -->", re.DOTALL)
PLOT = re.compile(r"\]\((plots/[^)]+)\)")


def marked(name: str, text: str) -> str:
    return f"<!-- begin {name} -->\n\n{text}\n\n<!-- end {name} -->"


def target_of(block: str) -> str:
    return max((target for target in PAGES if block.startswith(f"{target}-")), key=len, default="")


def page_of(options: Options, target: str) -> Path:
    page = options.docs_dir / PAGES[target]
    if not page.is_file():
        raise SystemExit(f"there is no {page} to refresh")
    return page


def refresh(options: Options, target: str) -> None:
    page = page_of(options, target)
    report = (options.out / f"{target}.md").read_text("utf-8")
    blocks = {match[1]: match[0] for match in BLOCK.finditer(report)}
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
            shutil.copyfile(options.out / plot, page.parent / plot)
    # Figures of an earlier run must not stand under the command and the machine of this one.
    for name in present - blocks.keys():
        if target_of(name) == target:
            blocks[name] = marked(name, NOT_MEASURED)
    page.write_text(BLOCK.sub(lambda match: blocks.get(match[1], match[0]), text), "utf-8")
    note(f"refreshed {page} from {target}.md")


def main() -> None:
    options = parse("bench-docs")
    targets = [target for target in PAGES if (options.out / f"{target}.md").exists()]
    if not targets:
        raise SystemExit(f"{options.out} holds no report: run make bench first, or name its OUT")
    for target in targets:
        refresh(options, target)


if __name__ == "__main__":
    main()

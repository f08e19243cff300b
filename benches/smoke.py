"""Checks the measuring programs through their make targets, on graphs whose answers are known."""

import gzip
import lzma
import os
import re
import shutil
import subprocess
import sys
from itertools import combinations
from pathlib import Path
from tempfile import TemporaryDirectory
from xml.etree import ElementTree

from docs import BLOCK, NOT_MEASURED, PLOT, marked
from settings import ROOT

# Two 45-cliques that share 3 vertices: two k-VCCs for every k tried, but one k-ECC and one k-core.
CLIQUES = sorted({*combinations(range(45), 2), *combinations(range(42, 87), 2)})
SIZE = ["87", f"{len(CLIQUES):,}"]


def make(work: Path, target: str, *settings: str, fails: bool = False, path: str = "") -> str:
    """Runs a make target, and returns what it wrote to standard error. `path` goes in front of PATH."""
    folders = [f"OUT={work / 'the reports'}", f"CACHE={work / 'cache'}", f"DOCS_DIR={work / 'docs'}"]
    command = ["make", "--old-file=all", target, *folders, *settings]
    environment = os.environ | ({"PATH": f"{path}{os.pathsep}{os.environ['PATH']}"} if path else {})
    done = subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, text=True, check=False)
    assert bool(done.returncode) == fails, done.stderr
    return done.stderr


def blocks(work: Path, name: str) -> dict[str, str]:
    """Each block of a report by its name, with what follows it under the same heading.

    A *block* is the text from `<!-- begin NAME -->` to `<!-- end NAME -->`, which docs.py copies to the docs.
    """
    text = (work / "the reports" / f"{name}.md").read_text("utf-8")
    assert str(work) not in text and str(ROOT) not in text
    for plot in PLOT.findall(text):
        ElementTree.parse(work / "the reports" / plot)
    found = [match for part in text.split("\n## ") if (match := BLOCK.search(part))]
    return {match[1].removeprefix(f"{name}-"): match.string[match.start() :].strip() for match in found}


def bench_blocks(work: Path) -> dict[str, str]:
    """The blocks of all sections of `make bench`, by their names in docs/performance.md."""
    sections = [path.stem for path in (ROOT / "benches/sections").glob("[a-z]*.py")]
    return {f"{section}-{name}": text for section in sections for name, text in blocks(work, section).items()}


def cells(block: str, *labels: str) -> list[str]:
    """The rest of the table row that starts with these labels."""
    start = f"| {' | '.join(labels)} | "
    (row,) = [line for line in block.splitlines() if line.startswith(start)]
    return row.removeprefix(start).removesuffix(" |").split(" | ")


def figures(row: list[str]) -> bool:
    return all(re.fullmatch(r"[\d,.]+", cell) for cell in row)


def write_data(data: Path) -> None:
    def lines(form: str) -> bytes:
        return "".join(form.format(*edge) for edge in CLIQUES).encode()

    data.mkdir()
    (data / "com-DBLP.txt.gz").write_bytes(
        gzip.compress(b"# Not the real one\n" + lines("{0} {1}\n{1} {0}\n"))
    )
    (data / "names.csv").write_bytes(
        b"\xef\xbb\xbfSource,Target,Type\r\n" + lines('"Li, {}","Li, {}",tie\r\n')
    )
    (data / "weighted.tsv.xz").write_bytes(
        lzma.compress(b"% ties\nleft\tright\tw\n" + lines("{}\t{}\t0.5\n"))
    )
    (data / "pentagon.txt").write_text("1 2\n2 3\n3 4\n4 5\n5 1\n5 6\n")
    (data / "credits.tsv").write_text("name\tedges\tcredit\nnames\t1977\tnobody\n")
    (data / "README.txt").write_text("Three copies of one graph and a pentagon with a tail.\n")


def experiments_find_the_known_answers(work: Path) -> None:
    make(work, "experiments", f"DATA={work / 'data'}", "GRAPHS=com-DBLP")
    report = blocks(work, "experiments")
    assert "make experiments DATA=dir GRAPHS=com-DBLP LIMIT=10" in report["setup"]
    assert cells(report["setup"], "com-DBLP") == [*SIZE, f"{2 * len(CLIQUES):,}"]
    assert cells(report["components"], "com-DBLP", "k-VCC") == ["2"] * 5
    assert cells(report["diameter"], "com-DBLP", "k-VCC") == ["1"] * 5
    assert cells(report["diameter"], "com-DBLP", "k-ECC") == ["2"] * 5
    assert cells(report["density"], "com-DBLP", "k-core") == [f"{len(CLIQUES) / (87 * 43):.4g}"] * 5
    assert cells(report["sweeps"], "com-DBLP", "the paper's Table 2")[0] == "67 %"
    for name in ("time", "sampled-vertices", "sampled-edges"):
        assert figures(cells(report[name], "com-DBLP", "vcce"))
    assert "same rows in 13 of" in report["agreement"]


def runs_past_the_limit_show(work: Path) -> None:
    notes = make(work, "experiments", f"DATA={work / 'data'}", "LIMIT=1e-06")
    assert "passing over credits.tsv" in notes and "passing over README.txt" in notes
    report = blocks(work, "experiments")
    assert cells(report["setup"], "names")[:2] == cells(report["setup"], "weighted")[:2] == SIZE
    assert cells(report["time"], "names", "vcce") == ["not run"] * 4 + ["> 1e-06 s"]
    assert "stopped at" in (work / "the reports/plots/experiments-time.svg").read_text("utf-8")


def a_wrong_answer_fails_the_run(work: Path) -> None:
    # A stand-in for `sqlite3` that drops the first row of any query that uses the algorithm vcce-g.
    (work / "bin").mkdir()
    (work / "bin/sqlite3").write_text(
        "#!/usr/bin/env bash\n"
        f"exec '{shutil.which('sqlite3')}' \"$@\" < <(while IFS= read -r line; do\n"
        '  [[ $line == *vcce-g* ]] && line="${line%;} LIMIT -1 OFFSET 1;"; printf "%s\\n" "$line"; done)\n'
    )
    (work / "bin/sqlite3").chmod(0o755)
    notes = make(work, "experiments", f"DATA={work / 'data'}", "GRAPHS=names", fails=True, path=f"{work}/bin")
    assert "names, k = 20: the answers differ" in notes


def bench_fills_every_block_of_its_page(work: Path) -> None:
    page = work / "docs/performance.md"
    page.parent.mkdir()
    shutil.copy(ROOT / "docs/performance.md", page)
    graphs = "mesh-small communities-large teams geometric expander small-world ring dense"
    make(work, "bench", "SCALE=0.0002", "LIMIT=60", f"GRAPHS={graphs}", "DOCS=1")
    report = bench_blocks(work)
    shown = [match[0] for match in BLOCK.finditer(page.read_text("utf-8")) if "large-" not in match[1]]
    assert sorted(shown) == sorted(report.values())
    assert all(figures(cells(report["speed-graphs"], name)[:4]) for name in graphs.split()[1:])
    assert figures(cells(report["speed-summary"], "Large: communities-large"))
    assert figures(cells(report["weak_points-scans"], "communities-large")[:3])
    assert figures(
        cells(report["reading-memberships"], "Small groups", "2") + cells(report["reading-ids"], "Text ids")
    )
    assert figures(
        cells(report["reading-filters"], "score ≥ 100", "TEXT") + cells(report["lookups-joins"], "LEFT JOIN")
    )
    assert figures(
        cells(report["lookups-kept"], "vertex", "WAL") + cells(report["lookups-searches"], "kvcc_around")
    )
    assert figures(cells(report["failures-scans"], "communities-large", "10"))
    assert figures(cells(report["failures-cycle"], "One root"))
    assert figures(cells(report["failures-networkx"], "mesh-small")[:3])
    assert figures(cells(report["flows-pairs"], "kecc_cut", "capacity: score"))
    assert figures(cells(report["flows-whole"], "kvcc_connectivity", "direction: forward"))
    _, ours, networkx, igraph = cells(report["rivals-levels"], "mesh-small")
    assert figures([ours, igraph])
    if sys.version_info >= (3, 12):
        assert figures([networkx]) and "NetworkX 3.7" in report["rivals-setup"]
        assert figures(cells(report["python-components"], "communities-large"))
        assert figures(cells(report["python-backend"], "mesh-small"))
    else:
        assert networkx == "not run" and "needs Python 3.12" in report["rivals-levels"]


def bench_finds_the_known_answers(work: Path) -> None:
    data, sections = f"DATA={work / 'data'}", "SECTIONS=speed weak_points rivals"
    make(work, "bench", data, "GRAPHS=names pentagon", "SCALE=0.001", "LIMIT=60", "DOCS=1", sections)
    report = bench_blocks(work)
    graph = cells(report["speed-graphs"], "names")
    assert graph[:2] == SIZE and graph[-1] == "44 of 44"
    assert [cell.split()[1] for cell in cells(report["weak_points-scans"], "names")[3:]] == [
        "(3)",
        "(0)",
        "(0)",
    ]
    edges, cuts, ours, _, igraph = cells(report["rivals-cuts"], "pentagon")
    assert [edges, cuts] == ["5", "5"] and figures([ours, igraph])

    make(work, "bench", data, "GRAPHS=names", "SCALE=0.002", "LIMIT=1e-06", "DOCS=1", "SECTIONS=speed rivals")
    assert cells(blocks(work, "speed")["summary"], "Medium: names") == ["> 1e-06 s"] * 3
    page = (work / "docs/performance.md").read_text("utf-8")
    assert marked("rivals-cuts", NOT_MEASURED) in page
    assert report["weak_points-scans"] in page, "a section that did not run must keep its figures"


def bench_large_refreshes_only_its_blocks(work: Path) -> None:
    page = work / "docs/performance.md"
    kept = f"Prose.\n{marked('speed-plot', 'stale plot')}\n"
    page.write_text(f"{kept}{marked('large-tables', 'stale')}\nMore prose.\n")
    make(work, "bench-large", "EDGES=200000", "DOCS=1")
    report = blocks(work, "large")
    assert page.read_text("utf-8") == f"{kept}{report['tables']}\nMore prose.\n"
    assert re.search(r"text ids \| 200,000 \| [\d.]+ \| [\d.]+ \([\d.]+\)", report["tables"])
    assert re.search(r"2,000,000 rows .* \*\*[\d.]+ s", report["view"])
    if sys.platform == "linux":
        # The edges alone take 16 MB; a figure that counted this Python process would be far larger.
        assert 16 < float(re.findall(r"peak is ([\d.]+) MB", report["view"])[0]) < 100


def bench_docs_copies_earlier_reports(work: Path) -> None:
    (work / "docs/paper.md").write_text(marked("experiments-time", ""))
    shutil.copy(ROOT / "docs/performance.md", work / "docs")
    make(work, "bench-docs")
    plot = "![Seconds on one thread](plots/experiments-time.svg)"
    assert (work / "docs/paper.md").read_text("utf-8") == marked("experiments-time", plot)
    assert sorted(os.listdir(work / "docs/plots")) == ["experiments-time.svg", "speed-scans.svg"]


def mistakes_are_named(work: Path) -> None:
    assert "DATA must be a folder" in make(work, "experiments", fails=True)
    assert "no graph named nonesuch" in make(work, "bench", "GRAPHS=nonesuch", fails=True)
    assert "no section named nonesuch" in make(work, "bench", "SECTIONS=nonesuch", fails=True)


def main() -> None:
    # In this order: the checks of the docs use the reports of those before them.
    checks = [
        experiments_find_the_known_answers,
        runs_past_the_limit_show,
        a_wrong_answer_fails_the_run,
        bench_fills_every_block_of_its_page,
        bench_finds_the_known_answers,
        bench_large_refreshes_only_its_blocks,
        bench_docs_copies_earlier_reports,
        mistakes_are_named,
    ]
    with TemporaryDirectory() as folder:
        write_data(Path(folder) / "data")
        for check in checks:
            check(Path(folder))
            print(f"ok {check.__name__}", flush=True)
    print(f"benches: {len(checks)} passed, 0 failed")


if __name__ == "__main__":
    main()

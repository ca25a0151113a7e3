"""Every ``sh`` and ``python`` block in the docs runs, in page order. A ``console`` block needs what tests lack.

Each line of an ``output`` block must be printed. In it, "..." stands for any text, such as a model's probability.
"""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import stylegen
from stylegen.corpora import SAMPLE

ROOT = Path(__file__).resolve().parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
BLOCK = re.compile(r"^```(sh|python)\n(.*?)^```\n(?:\n```output\n(.*?)^```)?", re.DOTALL | re.MULTILINE)
ANY_BLOCK = re.compile(r"^```.*?^```", re.DOTALL | re.MULTILINE)

each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix())


def prose(page):
    return ANY_BLOCK.sub("", page.read_text(encoding="utf-8"))


def links(page):
    """The file and the anchor of each link within the repository."""
    for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", prose(page)):
        yield (page.parent / path).resolve() if path else page, anchor


def anchors(page):
    """As GitHub makes them from the headings."""
    headings = re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@each_page
def test_links_lead_to_a_file_and_its_heading(page):
    for target, anchor in links(page):
        assert target.exists()
        assert not anchor or anchor in anchors(target)


def test_every_page_is_in_a_table_of_contents():
    listed = {target for page in PAGES if page.name == "README.md" for target, _ in links(page)}
    assert set(PAGES) - listed == {ROOT / "README.md"}


def test_the_pages_and_benchmarks_that_are_named_exist():
    folders = ("stylegen", "styles", "hmm", "benchmarks")
    sources = [path for folder in folders for path in (ROOT / folder).rglob("*.py")]
    for path in PAGES + sources:
        named = re.findall(r"(?<![\w/])(?:docs/[\w/-]+\.md|benchmarks/\w+\.py)", path.read_text(encoding="utf-8"))
        assert [name for name in named if not (ROOT / name).exists()] == [], path


@pytest.mark.skipif(not shutil.which("bash"), reason="needs bash")
@each_page
def test_examples_run(page, tmp_path):
    (tmp_path / "corpora").mkdir()
    shutil.copy(SAMPLE, tmp_path / "corpora")
    shutil.copy(SAMPLE, tmp_path / "refs.bib")
    references = [reference.text + "\n" for reference in stylegen.render(SAMPLE, "ieee")]
    (tmp_path / "refs.txt").write_text("".join(references[:8]), encoding="utf-8")
    (tmp_path / "citation.txt").write_text(references[1], encoding="utf-8")
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    environment = os.environ | {"PATH": path, "STYLEGEN_HOME": str(tmp_path / "home")}
    for language, code, shown in BLOCK.findall(page.read_text(encoding="utf-8")):
        command = ["bash", "-ec", code] if language == "sh" else [sys.executable, "-c", code]
        done = subprocess.run(command, cwd=tmp_path, env=environment, input="", capture_output=True, encoding="utf-8")
        assert done.returncode == 0, f"{code}\n{done.stderr}"
        for line in shown.splitlines():
            pattern = ".*".join(re.escape(part) for part in line.split("..."))
            assert any(re.fullmatch(pattern, printed) for printed in done.stdout.splitlines()), line

"""Every ``sh`` and ``python`` block in the docs runs, in page order. A ``console`` block needs what tests lack."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import stylegen
from stylegen.corpora import SAMPLE

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(sh|python)\n(.*?)^```\n(?:\n```output\n(.*?)^```)?", re.DOTALL | re.MULTILINE)


@pytest.mark.skipif(not shutil.which("bash"), reason="needs bash")
@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_examples_and_links(page, tmp_path):
    text = page.read_text(encoding="utf-8")
    for target in re.findall(r"\]\((?!http)([^)#]+)", text):
        assert (page.parent / target).exists()

    shutil.copy(SAMPLE, tmp_path / "refs.bib")
    references = [reference.text + "\n" for reference in stylegen.render(SAMPLE, "ieee")]
    (tmp_path / "refs.txt").write_text("".join(references[:8]), encoding="utf-8")
    (tmp_path / "citation.txt").write_text(references[1], encoding="utf-8")
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    environment = os.environ | {"PATH": path, "STYLEGEN_HOME": str(tmp_path / "home")}
    for language, code, shown in BLOCK.findall(text):
        command = ["bash", "-ec", code] if language == "sh" else [sys.executable, "-c", code]
        done = subprocess.run(command, cwd=tmp_path, env=environment, input="", capture_output=True, encoding="utf-8")
        assert done.returncode == 0, f"{code}\n{done.stderr}"
        for line in shown.splitlines():
            assert line == "..." or line in done.stdout.splitlines()

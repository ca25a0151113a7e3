"""The ``documents`` command: what its JSON says must be true of the file beside it."""

import html
import json
import re
import shutil
import subprocess
import tomllib
from fnmatch import fnmatch
from pathlib import Path
from random import Random

import pytest

import stylegen
from stylegen._corpus.documents.design import draw_design
from stylegen._corpus.documents.document import GeneratedDocument, GeneratedParagraph
from stylegen._corpus.documents.latex import latex_source
from stylegen.corpora import SAMPLE

ROOT = Path(__file__).parent.parent
POPPLER_WORD = re.compile(r'<word xMin="([\d.]+)" yMin="([\d.]+)" xMax="([\d.]+)" yMax="([\d.]+)">(.*?)</word>')


def truth_of(path):
    return json.loads(path.with_suffix(".json").read_text(encoding="utf-8"))


def letters(text):
    return re.sub("[^A-Za-z0-9]", "", text) if text.isascii() else ""


def test_without_tex_the_documents_are_text_and_each_box_holds_its_line(tmp_path, monkeypatch, caplog):
    monkeypatch.setenv("PATH", str(tmp_path))
    paths = stylegen.documents(tmp_path / "papers", SAMPLE, count=25, noise=0.3)
    assert "pdflatex is not on the PATH" in caplog.text
    roles = set()
    for path in paths:
        truth, pages = truth_of(path), path.read_text(encoding="utf-8").split("\f")
        assert len(truth["lines"]) == sum(bool(row) for page in pages for row in page.split("\n"))
        for line in truth["lines"]:
            left, top, right, _ = line["box"]
            assert pages[line["page"] - 1].split("\n")[top][left:right] == line["text"]
            assert line["role"] != "reference" or line["reference"] is not None
        for number, reference in enumerate(truth["references"]):
            lines = [truth["lines"][index] for index in reference["lines"]]
            pieces = [reference["text"][line["start"] : line["end"]] for line in lines]
            assert "".join("".join(pieces).split()) == "".join(reference["text"].split())
            assert all(
                letters(piece) in re.sub("[^A-Za-z0-9]", "", line["text"])
                for piece, line in zip(pieces, lines, strict=True)
            )
            assert {line["reference"] for line in lines} == {number}
            assert reference["style"] == truth["style"] and reference["spans"] and reference["record"]
            roles.add(lines[0]["role"])
    assert {"reference", "note"} <= roles
    with pytest.raises(stylegen.StylegenError, match="PDFs need pdflatex"):
        stylegen.documents(tmp_path / "papers", format="pdf")


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs Poppler")
def test_poppler_finds_each_reference_in_its_boxes(cli, require_tex, tmp_path):
    require_tex(r"\usepackage{lmodern}")
    title = r"Fish \& chips at 5\% -- a \_tilde\_ in ``{C}\#'' by {\v{S}}koda"
    entries = [f"@book{{k{n}, author={{Bell, J.}}, title={{{title} {n}}}, year=200{n}}}" for n in range(9)]
    (tmp_path / "refs.bib").write_text("\n".join(entries), encoding="utf-8")
    cli("documents", tmp_path / "refs.bib", "--styles", "ieee", "--count", 2, "-o", tmp_path)
    checked = 0
    for path in sorted(tmp_path.glob("*.pdf")):
        truth = truth_of(path)
        pages = subprocess.check_output(["pdftotext", "-bbox", path, "-"], text=True).split("<page ")[1:]
        assert len(pages) == len(truth["pages"])
        for reference in truth["references"]:
            found = ""
            for line in (truth["lines"][index] for index in reference["lines"]):
                left, top, right, bottom = line["box"]
                for *box, word in POPPLER_WORD.findall(pages[line["page"] - 1]):
                    x, y = (float(box[0]) + float(box[2])) / 2, (float(box[1]) + float(box[3])) / 2
                    found += html.unescape(word) if left < x < right and top < y < bottom else ""
            assert found.replace("-", "") == reference["text"].replace(" ", "").replace("-", "")
            checked += 1
        picture = subprocess.check_output(["pdftoppm", "-r", "30", "-singlefile", path]).split(b"\n", 3)[3]
        assert picture[0::3] == picture[1::3] == picture[2::3]  # no colour gives the answer away
    assert checked


def test_wrong_calls_write_nothing(cli, tmp_path):
    assert "house" in cli("documents", "--styles", "all,house", "-o", tmp_path / "papers", code=2).stderr
    assert "pdf, text" in cli("documents", "--format", "docx", "-o", tmp_path / "papers", code=2).stderr
    assert not (tmp_path / "papers").exists()


def test_only_the_page_number_of_a_running_head_becomes_one():
    heads = ("", "Why tides? Ebb & flow ⇥#")
    document = GeneratedDocument([GeneratedParagraph("prose", "Mud.")], draw_design(Random(0)), heads, ("", ""))
    sources = [latex_source(document, Random(seed)) for seed in range(20)]
    assert any(r"Why tides? Ebb \& flow\hfill \thepage{}" in source for source in sources)


def test_the_wheel_has_the_data_files_of_folders_that_are_no_packages():
    patterns = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["setuptools"]["package-data"]["*"]
    names = [
        f"{path.parent.name}/{path.name}"
        for path in (ROOT / "stylegen").rglob("*.txt")
        if not path.with_name("__init__.py").exists()
    ]
    assert "grammar/prose.txt" in names
    assert [name for name in names if not any(fnmatch(name, one) for one in patterns if "/" in one)] == []

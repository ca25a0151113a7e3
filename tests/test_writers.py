"""Each output format, against the programs that read it."""

import csv
import io
import json
import re
import shutil
import subprocess
import unicodedata
from pathlib import Path

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from stylegen import Reference, Span, StylegenError, format_records, read_bib
from stylegen._records.lists.linking import link_records
from stylegen._records.record import make_record

TITLE = r"Costs of α-helices & DNA in Łódź: 50% for $5_a #1 {x} ~ ^ \ <b>"
WORKS = [
    {"author": "Émile van der Meer, Jr. and Böhm, Jürgen", "title": TITLE, "journal": "R&D Letters", "volume": "12",
     "number": "4", "pages": "153-60", "month": "Sep.", "year": "2019", "doi": "10.5555/a_b"},
    {"author": "Nordic Institute for Water and Soil", "title": "A Study of Markov Chains in France", "edition": "3rd",
     "publisher": "Chapman and Hall", "address": "Oslo", "year": "2020"},
    {"author": "M. Sato et al.", "title": "Ritual", "editor": "B. Eklund", "booktitle": "Courts", "pages": "45–67",
     "publisher": "Linden", "year": "2005"},
    {"author": "G. Lund", "title": "mRNA in songbirds", "genre": "PhD thesis", "school": "Bergen", "year": "2009"},
    {"author": "D. Rowe", "title": "=SUM(A1)", "url": "https://example.org/a?b=7&c=%20", "urldate": "3 March 2023"},
    {"author": "L. Haddad", "title": "Small models", "eprint": "2104.01234", "year": "2021"},
]  # fmt: skip


def written(format, works=WORKS):
    references = []
    for work in works:
        text, spans = "", []
        for label, value in work.items():
            spans.append(Span(label, len(text), len(text + value)))
            text += f"{value}; "
        references.append(Reference(text, tuple(spans)))
    return "".join(format_records(link_records(map(make_record, references)), format))


def run(*command, stdin=None, cwd=None):
    if not shutil.which(command[0]):
        pytest.skip(f"needs {command[0]}")
    done = subprocess.run(command, input=stdin, cwd=cwd, capture_output=True, encoding="utf-8", check=False)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def read_by_pandoc(text, format):
    return json.loads(run("pandoc", "--from", format, "--to", "csljson", stdin=text))


def test_real_bibtex_and_latex_compile_it(tmp_path):
    (tmp_path / "refs.bib").write_text(written("bibtex"), encoding="utf-8")
    (tmp_path / "paper.aux").write_text("\\citation{*}\n\\bibdata{refs}\n\\bibstyle{abbrv}\n")
    assert "Warning" not in run("bibtex", "paper", cwd=tmp_path)
    printed = " ".join((tmp_path / "paper.bbl").read_text(encoding="ascii").split())
    assert r"{\'E}.~van~der Meer, Jr." in printed
    assert "{DNA}" in printed
    assert "third edition" in printed
    assert "12(4):153--160, Sept. 2019" in printed
    (tmp_path / "paper.tex").write_text(r"\documentclass{article}\begin{document}\input{paper.bbl}\end{document}")
    run("pdflatex", "-interaction=nonstopmode", "-draftmode", "paper", cwd=tmp_path)


AWKWARD = [
    {"author": "Nguyễn, Ưng and Wałęsa, Đorđe", "title": "If p<0.1 and a|b > c: «Hawaiʻi» in CO₂ ★", "journal": "Þing",
     "year": "2015", "month": "March", "day": "25-26"},
    {"author": "A. Bell", "title": "Tidecast", "version": "2.1", "genre": "Computer software", "year": "in press",
     "publisher": "Harbour Labs", "origyear": "1999"},
]  # fmt: skip


def test_pdflatex_prints_signs_that_its_fonts_lack(tmp_path):
    (tmp_path / "refs.bib").write_text(written("bibtex", AWKWARD), encoding="utf-8")
    (tmp_path / "paper.aux").write_text("\\citation{*}\n\\bibdata{refs}\n\\bibstyle{abbrv}\n")
    run("bibtex", "paper", cwd=tmp_path)
    (tmp_path / "paper.tex").write_text(r"\documentclass{article}\begin{document}\input{paper.bbl}\end{document}")
    run("pdflatex", "-interaction=nonstopmode", "paper", cwd=tmp_path)
    printed = "".join(run("pdftotext", "paper.pdf", "-", cwd=tmp_path).split())
    assert "p<0.1anda|b>c" in printed
    assert "version2.1,HarbourLabs" in printed
    entry, _ = read_bib([tmp_path / "refs.bib"], strict=True)
    assert (entry.text("title"), entry.text("author")) == (AWKWARD[0]["title"], AWKWARD[0]["author"])


def test_biber_keeps_every_date_and_pdflatex_prints_its_unicode(tmp_path, require_tex):
    require_tex(r"\usepackage{biblatex}")
    (tmp_path / "refs.bib").write_text(written("biblatex", [*WORKS, *AWKWARD]), encoding="utf-8")
    (tmp_path / "paper.tex").write_text(
        r"\documentclass{article}\usepackage{biblatex}\addbibresource{refs.bib}"
        r"\begin{document}\nocite{*}\printbibliography\end{document}"
    )
    run("pdflatex", "-interaction=nonstopmode", "-draftmode", "paper", cwd=tmp_path)
    assert "WARN" not in run("biber", "paper", cwd=tmp_path)
    run("pdflatex", "-interaction=nonstopmode", "paper", cwd=tmp_path)
    printed = " ".join(run("pdftotext", "paper.pdf", "-", cwd=tmp_path).split())
    assert all(value in printed for value in ("Mar. 25–26, 2015", "Version 2.1", "n press"))


@pytest.mark.parametrize(
    ("title", "source"),
    [
        ("A Study of Markov Chains in France", "A Study of {Markov} Chains in {France}"),
        ("The rise of the New Deal: A history", "The rise of the {New} {Deal}: A history"),
        ("mRNA decay. Part II", "{mRNA} decay. {Part} {II}"),
        ("Taking Vitamin A Daily", "Taking Vitamin {A} Daily"),
        ("Роман Толстого", "Роман {Толстого}"),
    ],
)
def test_capitals_that_belong_to_words_are_protected(title, source):
    assert f"title = {{{source}}}," in written("biblatex", [{"title": title}])


@pytest.mark.parametrize("format", ["bibtex", "biblatex"])
@given(
    title=st.text(st.characters(categories=["L", "N", "P", "S"]) | st.sampled_from(r"\{}$%&_^~#`'-éÅα"), max_size=20)
)
@example(title="<I>")
def test_any_title_reads_back(tmp_path_factory, format, title):
    work = {"title": unicodedata.normalize("NFC", f"x{title}x"), "journal": "Tides"}
    path = tmp_path_factory.getbasetemp() / "round.bib"
    path.write_text(written(format, [work]), encoding="utf-8")
    [entry] = read_bib([path], strict=True)
    assert entry.text("title") == json.loads(written("jsonl", [work]))["fields"]["title"]


def test_pandoc_reads_the_biblatex():
    article, book, _, thesis, page, _ = read_by_pandoc(written("biblatex"), "biblatex")
    assert article["issued"] == {"date-parts": [[2019, 9]]}
    assert article["container-title"] == "R&D Letters"
    assert book["publisher"] == "Chapman and Hall"
    assert book["author"] == [{"literal": "Nordic Institute for Water and Soil"}]
    assert (thesis["type"], thesis["genre"], thesis["publisher"]) == ("thesis", "PhD thesis", "Bergen")
    assert (page["type"], page["URL"]) == ("webpage", WORKS[4]["url"])


def test_pandoc_makes_a_bibliography_of_the_csl_json(tmp_path):
    (tmp_path / "refs.json").write_text(written("csl-json"), encoding="utf-8")
    options = ["--citeproc", "--bibliography=refs.json", "--to=plain", "--wrap=none", "--fail-if-warnings"]
    printed = run("pandoc", *options, stdin="---\nnocite: '@*'\n---\n", cwd=tmp_path)
    assert "R&D Letters 12 (4): 153–60. https://doi.org/10.5555/a_b" in printed
    assert "“mRNA in Songbirds.” PhD thesis, Bergen." in printed
    assert "Sato, M. et al. 2005." in printed


CSL_NAME_PARTS = {"family", "given", "non-dropping-particle", "suffix", "literal"}


def test_the_csl_json_uses_only_the_types_and_variables_of_the_schema():
    schema = Path(pytest.importorskip("citeproc").__file__).parent / "data/schema/schemas/styles"
    types, variables = (
        set(re.findall(r'"([\w-]+)"', (schema / f"csl-{name}.rnc").read_text(encoding="utf-8")))
        for name in ("types", "variables")
    )
    for item in json.loads(written("csl-json")):
        assert item["type"] in types
        assert item.keys() - {"id", "type"} <= variables
        for name, value in item.items():
            if name in ("author", "editor", "translator"):
                assert all(set(person) <= CSL_NAME_PARTS and all(map(str.strip, person.values())) for person in value)
            elif name in ("issued", "accessed"):
                assert set(value) in ({"literal"}, {"date-parts"})
                assert [len(end) in (1, 2, 3) for end in value.get("date-parts", [[0]])] in ([True], [True, True])
            else:
                assert isinstance(value, str)
    assert json.loads(written("csl-json", [])) == []


def test_ris():
    article, _, chapter, _, _, preprint = (entry.split("\r\n") for entry in written("ris").split("\r\n\r\n")[:-1])
    assert (article[0], article[-1]) == ("TY  - JOUR", "ER  - ")
    assert {"AU  - van der Meer, Émile, Jr.", "T2  - R&D Letters", "SP  - 153", "EP  - 160"} <= set(article)
    assert {"TY  - CHAP", "A2  - Eklund, B.", "PB  - Linden"} <= set(chapter)
    assert "N1  - arXiv:2104.01234" in preprint


def test_ris_tags_mean_what_zotero_takes_them_for():
    report = {"author": "A. Bell et al.", "title": "Tides", "genre": "Working Paper 97-1", "institution": "MIT"}
    book = {"author": "A. Bell", "title": "Tides", "publisher": "Linden", "address": "Oslo", "pages": "45"}
    draft = {"author": "A. Bell", "title": "Tides", "note": "Unpublished manuscript"}
    report, book, draft = (entry.split("\r\n") for entry in written("ris", [report, book, draft]).split("\r\n\r\n")[:3])
    assert [line for line in report if line[:2] in ("AU", "SN", "IS")] == ["AU  - Bell, A.", "SN  - 97-1"]
    assert [line for line in book if "45" in line] == ["N1  - pages 45"]
    assert draft[0] == "TY  - MANSCPT"


def test_ris_notes_what_zotero_would_drop():
    page = {
        "editor": "A. Bell",
        "title": "Tides",
        "series": "Coasts",
        "genre": "Blog post",
        "website": "Harbour Trust",
        "url": "https://a.org",
    }
    book = {"author": "A. Bell", "title": "Tides", "publisher": "Linden", "year": "2001", "origyear": "1911"}
    page, book = (entry.split("\r\n") for entry in written("ris", [page, book]).split("\r\n\r\n")[:2])
    [note] = (line for line in page if "Bell" in line or "Coasts" in line)
    assert note.startswith("N1") and "Edited by Bell, A." in note and "Coasts" in note
    assert {"OP  - 1911", "N1  - Original date: 1911"} <= set(book)


def test_csv_holds_every_field_and_no_formula():
    rows = list(csv.DictReader(io.StringIO(written("csv"))))
    for row, line in zip(rows[:4], written("jsonl").splitlines(), strict=False):
        assert json.loads(line)["fields"].items() <= row.items()
    assert rows[4]["title"] == "'=SUM(A1)"


def test_sgml_escapes_text():
    assert "  <JOURNAL>R&amp;D Letters</JOURNAL> 100%\n" in written("sgml")


def test_an_unknown_format_is_refused_at_once():
    with pytest.raises(StylegenError, match="choose from bibtex"):
        format_records([], "endnote")

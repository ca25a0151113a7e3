"""``parse`` on LaTeX's .bbl files: the records in biblatex's, and the keys that a paper's ``\\cite`` commands need."""

import shutil
import subprocess

import pytest

import stylegen

BIB = r"""
@article{Meer:16-tides,
  author = {van der Meer, Ilse and King, Jr., Martin Luther and {Ports and Harbours} and others},
  title = {Tides \& {DNA} in K{\"o}ln}, subtitle = {A survey}, journaltitle = {Coastal Studies}, date = {2016-05-03},
  volume = 12, pages = {45--67, 70}, doi = {10.5555/a_b}, url = {https://example.org/~a%20b}, urldate = {2020-02-01},
  eprint = {1601.01234}, eprinttype = {arxiv}}
@thesis{quill, author = {Quill, A. B.}, title = {Mud}, type = {mathesis}, institution = {Bergen}, date = {1999/2000}}
"""
PAPER = r"""\documentclass{article}\usepackage{biblatex}\addbibresource{refs.bib}
\begin{document}\nocite{*}\printbibliography\newrefcontext[sorting=ynt]\printbibliography\end{document}
"""
OLD_BIBLATEX = r"""\refsection{0}
  \entry{meer}{book}{}
    \name{author}{1}{}{%
      {{hash=1}{Meer}{M\bibinitperiod}{Ilse\bibnamedelima K.}{I\bibinitperiod}{van\bibnamedelima der}{v}{}{}}%
    }
    \field{title}{Tides}
    \verb{url}
    \verb https://example.org/ti
    \verb des
    \endverb
  \endentry
"""


@pytest.mark.skipif(not (shutil.which("pdflatex") and shutil.which("biber")), reason="needs pdflatex and biber")
def test_the_bbl_that_biber_writes_gives_each_entry_once(tmp_path):
    (tmp_path / "refs.bib").write_text(BIB, encoding="utf-8")
    (tmp_path / "paper.tex").write_text(PAPER, encoding="utf-8")
    for command in ["pdflatex", "-interaction=batchmode", "paper"], ["biber", "paper"]:
        subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    article, thesis = sorted(stylegen.parse(tmp_path / "paper.bbl"), key=lambda record: record.type)
    assert article.fields == {
        "author": "van der Meer, Ilse and King, Jr., Martin Luther and {Ports and Harbours} and others",
        "title": "Tides & DNA in Köln: A survey", "journal": "Coastal Studies", "volume": "12", "pages": "45--67, 70",
        "year": "2016", "month": "May", "day": "3", "doi": "10.5555/a_b", "url": "https://example.org/~a%20b",
        "urldate": "2020-02-01", "eprint": "1601.01234", "archiveprefix": "arXiv",
    }  # fmt: skip
    assert (thesis.type, thesis.fields["school"], thesis.fields["year"]) == ("mastersthesis", "Bergen", "1999--2000")


def test_the_bbl_of_an_old_biblatex():
    [record] = stylegen.parse(OLD_BIBLATEX)
    assert record.fields == {"author": "van der Meer, Ilse K.", "title": "Tides", "url": "https://example.org/tides"}


def test_an_entry_that_is_cut_short_gets_a_warning(caplog):
    for end in range(OLD_BIBLATEX.index("\\name"), OLD_BIBLATEX.index("\\endentry"), 7):
        caplog.clear()
        assert len(list(stylegen.parse(OLD_BIBLATEX[:end]))) == 1
        assert "the entry meer is cut short" in caplog.text

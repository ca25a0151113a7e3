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


BOOK = r"J.~Bell. \newblock {\em Teaching by Example}. \newblock Harrow Press, 2010."


def bbl(*keys, body=BOOK):
    return "\\begin{thebibliography}{9}\n" + "".join(f"\\bibitem{{{key}}} {body}\n" for key in keys)


def keys_of(source, **options):
    return [record.key for record in stylegen.parse(source, keep_keys=True, **options)]


@pytest.mark.parametrize("engine", ["crf", "hmm", "pfst", "banpaifen", "bascet"])
def test_keys_are_kept_on_request(engine, caplog):
    assert keys_of(bbl("Bell:2010-a", "b/2"), engine=engine) == ["Bell:2010-a", "b/2"]
    assert "key" not in caplog.text


def test_the_keys_of_biblatex_are_kept():
    assert keys_of(OLD_BIBLATEX) == ["meer"]


def test_the_command_says_once_that_keys_can_be_kept(cli, tmp_path):
    (tmp_path / "paper.bbl").write_text(bbl("one", "two"), encoding="utf-8")
    new, kept = cli("parse", tmp_path / "paper.bbl"), cli("parse", tmp_path / "paper.bbl", "--keep-keys")
    assert "{bell2010teaching," in new.stdout and new.stderr.count("--keep-keys") == 1
    assert "{one," in kept.stdout and "{two," in kept.stdout and not kept.stderr


def test_other_commands_do_not_speak_of_keys(caplog):
    assert len(stylegen.convert(bbl("one"), to="apa")) == 1
    assert "keys" not in caplog.text


def test_kept_keys_stay_unique_within_and_between_files(tmp_path, caplog):
    assert keys_of(bbl("a-2", "a", "a")) == ["a-2", "a", "a-3"]
    assert "reference 3: the key a is taken, so it gets a-3" in caplog.text
    for name in "xy":
        (tmp_path / f"{name}.bbl").write_text(bbl("a"), encoding="utf-8")
    assert keys_of(tmp_path) == ["a", "a-2"]


def test_a_key_that_cannot_be_kept_gets_a_warning(caplog):
    assert (
        keys_of(bbl("a, b")) == keys_of("Bell, J. (2010). Teaching by example. Harrow Press.") == ["bell2010teaching"]
    )
    assert "allows no key such as 'a, b'" in caplog.text and "no key to keep" in caplog.text


def test_only_the_first_work_of_an_item_keeps_its_key(caplog):
    body = "A. Quill, Phys. Rev. B 12, 345 (1990); P. Roth, Phys. Rev. Lett. 70, 11 (1993)."
    first, second = keys_of(bbl("both", body=body))
    assert first == "both" and second.startswith("roth1993")
    assert "both cites several works" in caplog.text

"""Invented CVs. Each has the same five publications."""

import subprocess
import textwrap

import docx
import pytest

from stylegen import report

PAPERS = [
    "Okafor, A., & Bell, J. (2021). Teaching tides to machines. Coastal Review, 3(2), 15–21.",
    "Okafor, A. (2019). The prize of salt: Grants and marshes in the north. Journal of Mud, 12, 101–118.",
    "Grant, M. S., & Okafor, A. (2018). Creek networks. In Proceedings of the 9th Conference on Estuaries. "
    "Best Paper Award.",
]
BOOKS = [
    "Okafor, A. (2020). Education by the sea. Harrow Press.",
    "Okafor, A. (2017). Sand. In R. Pike (Ed.), Coasts of the world (pp. 40–61). Linden Books.",
]
DEGREES = ["PhD in Oceanography, University of Leeds, 2015.", "B.Sc. Physics, University of Lagos, 2009."]
POSTS = ["Associate Professor, Department of Earth Sciences, University of Hull, 2020–present."]
AWARDS = ["Early Career Award, Estuarine Society, 2018.", "Harrow Medal for Coastal Science, 2022."]
GRANTS = ["Okafor, A. (PI), & Bell, J. (2019–2023). Mud in motion. Marine Research Council, £450,000."]
TALKS = [
    "Okafor, A. (2022, May). Where the mud goes. Invited talk, University of Bergen, Norway.",
    "Okafor, A., & Roy, B. (2016). Ripples at low water. Poster presented at the Ocean Meeting, Lisbon.",
]
TEACHING = ["Instructor, Introduction to Oceanography (GEO 101), University of Hull, 2017–2021."]
OPENING = ["Ada Okafor", "Department of Earth Sciences, University of Hull", "ada@example.org, updated May 2024"]

CVS = {
    "usual": {
        "Education": DEGREES, "Academic Appointments": POSTS, "Publications": [], "Journal Articles": PAPERS,
        "Books and Chapters": BOOKS, "Honors and Awards": AWARDS, "Research Funding": GRANTS, "Invited Talks": TALKS,
        "Teaching Experience": TEACHING, "References": ["Prof. Joan Bell, University of Leeds, joan@example.org"],
    },
    "capitals, with no general heading": {
        "EMPLOYMENT": POSTS, "PEER-REVIEWED ARTICLES": PAPERS, "CONFERENCE PRESENTATIONS": TALKS, "BOOKS": BOOKS,
        "MANUSCRIPTS IN PREPARATION": ["Okafor, A. (2024). More mud. Journal of Mud."],
        "GRANTS & FELLOWSHIPS": GRANTS + AWARDS, "EDUCATION": DEGREES,
    },
    "mixed": {"1. Degrees": DEGREES, "2. Publications and presentations": PAPERS + TALKS + BOOKS, "3. Prizes": AWARDS},
    "German": {
        "Ausbildung": DEGREES, "Ausgewählte Publikationen": PAPERS + BOOKS, "Vorträge (Auswahl)": TALKS,
        "Drittmittel": GRANTS, "Lehre": TEACHING,
    },
}  # fmt: skip


def assert_five(result):
    assert [publication.text for publication in result.publications] == [
        BOOKS[1], PAPERS[2], PAPERS[1], BOOKS[0], PAPERS[0],
    ]  # fmt: skip


@pytest.mark.parametrize("name", CVS)
@pytest.mark.parametrize("width", [70, 500])
def test_text(name, width):
    sections = (
        "\n".join([heading, *(textwrap.fill(entry, width, subsequent_indent="   ") for entry in entries)])
        for heading, entries in CVS[name].items()
    )
    assert_five(report("\n\n".join(["\n".join(OPENING), *sections])))


@pytest.mark.parametrize("name", CVS)
@pytest.mark.parametrize("layout", ["headings", "plain", "table"])
def test_word(tmp_path, name, layout):
    document = docx.Document()
    for line in OPENING:
        document.add_paragraph(line)
    table = document.add_table(0, 2)
    for heading, entries in CVS[name].items():
        first, second = table.add_row().cells if layout == "table" else (document, document)
        first.add_paragraph(heading, "Heading 1" if layout == "headings" else None)
        for entry in entries:
            second.add_paragraph(entry)
    document.save(tmp_path / "cv.docx")
    assert_five(report(tmp_path / "cv.docx"))


@pytest.mark.parametrize(
    ("name", "heading"),
    [
        ("usual", r"\section*{%s}"),
        ("capitals, with no general heading", r"\bigskip\textbf{%s}\par "),
        ("German", r"\bigskip\leavevmode\llap{\parbox[t]{5.5cm}{\smash{\textbf{%s}}}}"),
    ],
)
def test_pdf(tmp_path, require_tex, name, heading):
    sections = (heading % title + "\n\n".join(entries) for title, entries in CVS[name].items())
    body = "\n\n".join([*OPENING, *sections]).replace("&", r"\&")
    preamble = (
        r"\documentclass{article}\usepackage[T1]{fontenc}\usepackage{lmodern}\parindent0pt\parskip4pt"
        r"\usepackage[left=7cm,right=2cm,paperheight=14cm]{geometry}\pagestyle{myheadings}\markright{Okafor, CV 2024}"
    )
    require_tex(preamble)
    (tmp_path / "cv.tex").write_text(rf"{preamble}\begin{{document}}{body}\end{{document}}", encoding="utf-8")
    subprocess.run(["pdflatex", "-interaction=batchmode", "cv.tex"], cwd=tmp_path, check=True, capture_output=True)
    assert_five(report(tmp_path / "cv.pdf"))


def test_with_no_headings_each_entry_is_judged():
    result = report("\n".join(DEGREES + POSTS + PAPERS + AWARDS + GRANTS + BOOKS + TALKS + TEACHING))
    assert_five(result)
    kinds = ["degrees", "degrees", "posts", "awards", "awards", "grants", "talks", "talks", "teaching"]
    assert [part.what for part in result.left_out] == kinds


def test_what_is_left_out_is_said():
    result = report("\n".join(["Education", *DEGREES, "", "Publications", *PAPERS, TALKS[0]]))
    for output in (result.to_text(), result.to_html()):
        assert "degrees: the section “Education”, 2 lines" in output
        assert f"talks: {TALKS[0]}" in output
    assert result.to_json()["left_out"][0]["lines"] == DEGREES


def test_a_paper_is_no_cv():
    paper = ["Education", "We teach.", "Funding", "The council paid.", "References", *PAPERS, *BOOKS]
    assert_five(report("\n\n".join(paper)))


def test_years_remarks_and_strange_headings():
    cv = [
        "Degrees", *DEGREES, "", "PUBLICATIONS (* denotes a student)", "h-index 4 (May 2024)", "2021", PAPERS[0],
        "- Featured in Mud News, June 2021", "2020", *BOOKS, *PAPERS[1:], "", "Things I am proud of",
        "Marathon finisher, Lagos, 2018.", "", "Seminars Far Afield", "Okafor, A. (2022). Mud. Sea Days, Bergen.",
    ]  # fmt: skip
    assert_five(report("\n".join(cv)))


def test_headings_that_run_in_and_papers_that_were_posters():
    papers = ["[1] A. Okafor, J. Bell. Learning tides. NeurIPS 2020 (poster).", "[2] A. Okafor. Mud. In ICLR, 2021."]
    result = report("\n".join(["Ada Okafor", f"Education: {DEGREES[0]}", f"Awards: {AWARDS[0]}", "Papers:", *papers]))
    assert sorted(publication.text for publication in result.publications) == papers

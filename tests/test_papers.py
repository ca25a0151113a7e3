import shutil
import subprocess
import textwrap

import pypdfium2
import pytest
from marked_documents import column, marked, write_pdf

from stylegen import StylegenError
from stylegen._read.api import read_manuscript

# Asterisks mark italics.
MARKED = [
    "Amari, K., & Foss, L. (2014). Attention in noisy classrooms: A study of forty schools. "
    "*Learning Research*, 8(2), 101-118.",
    "Bell, J. (2010). *Teaching by example in the schools of three northern towns*. Harrow Press.",
    "Cruz, M., Dahl, P., Engel, R., Fontaine, S., & Jansen, Z. (2019). Homework and sleep. "
    "*Child Studies*, 30(1), 5-22.",
    "Müller, S. (2018). *Quiet cities*. Linden Books.",
    "Osei, A., & Varga, M. (2010). Iron status after surgery. *Clinical Blood Research*, 120, 121-137.",
    "Pike, R. (2003). The flood of 1953: Who was warned? *History of Risk*, 5, 1-20.",
]
PLAIN = [text.replace("*", "") for text in MARKED]
NUMBERED = [f"[{number}] {text}" for number, text in enumerate(MARKED, 1)]
PROSE = (
    "The tide rises and falls twice a day, and the mud moves with it along the creek. We asked whether the people who "
    "live there had noticed any change since the wall was built. Most of them said that the water now comes in faster "
    "than it did when they were young, but few could say why this should be so. Their answers are set out below."
)


def margins(number):
    return [(40, 20, 10, "Journal of Mud, 12 (2021)"), (245, 385, 10, str(number))]


def test_pdf_list_runs_over_pages_and_stops_at_the_appendix(tmp_path):
    rows = column(MARKED, 40, 0, 80)
    first = [(x, y + 310, size, text) for x, y, size, text in rows[:3]]
    second = [(x, y + 20, size, text) for x, y, size, text in rows[3:]]
    pages = [
        [*margins(1), *column([PROSE * 3], 40, 60, 95, 0), (40, 285, 14, "References"), *first],
        [
            *margins(2),
            *second,
            (40, 170, 14, "A Dates of the floods"),
            *column(["1953, 1962, 1976. " * 9], 40, 190, 80),
        ],
    ]
    assert marked(write_pdf(tmp_path / "paper.pdf", pages)) == MARKED


@pytest.mark.parametrize("row_by_row", [False, True])
def test_pdf_in_two_columns(tmp_path, row_by_row):
    rows = [*column(MARKED[:3], 30, 80, 42), *column(MARKED[3:], 260, 80, 42)]
    rows.sort(key=lambda row: row[1] if row_by_row else 0)
    assert marked(write_pdf(tmp_path / "paper.pdf", [[(30, 55, 14, "Bibliography"), *rows]])) == MARKED


def test_pdf_with_numbers_needs_no_heading(tmp_path):
    numbered = [f"[{number}] {text}" for number, text in enumerate(MARKED, 1)]
    rows = [*column([PROSE], 40, 60, 95, 0), *column(numbered, 40, 130, 80)]
    assert marked(write_pdf(tmp_path / "paper.pdf", [rows])) == numbered


def test_a_document_of_prose_is_refused(tmp_path):
    with pytest.raises(StylegenError, match="found no list of references"):
        marked(write_pdf(tmp_path / "essay.pdf", [column([PROSE], 40, 60, 95, 0)]))


@pytest.mark.skipif(not shutil.which("tesseract"), reason="needs Tesseract")
@pytest.mark.parametrize("name", ["scan.png", "scan.pdf"])
def test_scans(tmp_path, name):
    paper = write_pdf(tmp_path / "paper.pdf", [[(40, 55, 14, "References"), *column(PLAIN[:3], 40, 80, 70)]])
    pypdfium2.PdfDocument(paper)[0].render(scale=3.5, grayscale=True).to_pil().save(tmp_path / name, resolution=252)
    assert marked(tmp_path / name) == PLAIN[:3]


def under(rows, paragraphs, indent=12, space=26):
    """The rows, and then the paragraphs below them."""
    return [*rows, *column(paragraphs, 40, rows[-1][1] + space, 80, indent)]


def page_with_list(references=MARKED, heading="References"):
    rows = column([PROSE], 40, 50, 80, 0)
    return under([*rows, (40, rows[-1][1] + 28, 14, heading)] if heading else rows, references)


def with_line_numbers(rows, x, step):
    numbers = [(x, y, 7, f"{number:3}") for number, (_, y, _, _) in enumerate(rows, 95)]
    return [part for pair in zip(numbers, rows, strict=True) for part in pair[int(pair[0][3]) % step > 0 :]]


@pytest.mark.parametrize("references", [MARKED, NUMBERED])
@pytest.mark.parametrize(("x", "step"), [(15, 1), (470, 1), (15, 5)])
def test_line_numbers_are_dropped(tmp_path, references, x, step):
    rows = with_line_numbers(page_with_list(references), x, step)
    assert marked(write_pdf(tmp_path / "paper.pdf", [rows])) == references


def test_bare_markers_are_no_line_numbers(tmp_path):
    texts = [f"{number} {text}" for number, text in enumerate(MARKED, 1)]
    rows = [(40, 55, 14, "References")]
    for number, text in enumerate(MARKED, 1):
        rows += [(40, rows[-1][1] + 16, 10, str(number)), *column([text], 58, rows[-1][1] + 16, 80, 0)]
    assert marked(write_pdf(tmp_path / "paper.pdf", [rows])) == texts


@pytest.mark.parametrize("heading", ["Literatura citada", "Heimildaskrá", ""])
def test_a_heading_may_be_unknown_or_missing(tmp_path, heading):
    assert marked(write_pdf(tmp_path / "paper.pdf", [page_with_list(heading=heading)])) == MARKED


def test_a_note_between_heading_and_list_is_no_reference(tmp_path):
    rows = under(page_with_list([]), ["Works that we were not able to see for ourselves are marked in the text."], 0)
    assert marked(write_pdf(tmp_path / "paper.pdf", [under(rows, MARKED)])) == MARKED


@pytest.mark.parametrize(
    "after",
    [
        "© 2021 by the authors. This article is open to all under the terms of a Creative Commons licence.",
        "Cite this article as: Roy A, Ng B: Tides of the eastern creeks. Journal of Mud 2021, 12:44.",
        "Anna Roy is a lecturer at the University of Leeds, where she received her PhD in 2009. She works on tides.",
        "Received: 3 May 2020; accepted: 9 January 2021",
    ],
)
def test_text_after_the_list_is_left_out(tmp_path, after, caplog):
    assert marked(write_pdf(tmp_path / "paper.pdf", [under(page_with_list(), [after], 0, 22)])) == MARKED
    assert not caplog.messages


def test_a_page_of_figures_inside_a_reference(tmp_path):
    rows = page_with_list()
    cut = next(index for index, row in enumerate(rows) if row[3].startswith("Cruz")) + 1
    figure = [(150, 90, 8, "Depth (m)"), (150, 250, 8, "1990   2000   2010"), (90, 290, 9, "Figure 4: The creek.")]
    rest = [(x, y - rows[cut][1] + 50, size, text) for x, y, size, text in rows[cut:]]
    first = [(x, y + 350 - rows[cut][1], size, text) for x, y, size, text in rows[:cut]]
    pages = [[*margins(number), *page] for number, page in enumerate((first, figure, rest), 1)]
    assert marked(write_pdf(tmp_path / "paper.pdf", pages)) == MARKED


def test_a_list_after_each_chapter(tmp_path):
    pages = [page_with_list(MARKED[:3]), column([PROSE] * 4, 40, 50, 80, 0), page_with_list(MARKED[3:])]
    assert marked(write_pdf(tmp_path / "book.pdf", pages)) == MARKED


def test_a_page_that_is_turned(tmp_path):
    upright = pypdfium2.PdfDocument(write_pdf(tmp_path / "upright.pdf", [page_with_list()]))
    page = upright[0]
    for part in page.get_objects():
        part.transform(pypdfium2.PdfMatrix().rotate(90, ccw=True).translate(400, 0))
    page.set_mediabox(0, 0, 400, 500)
    page.gen_content()
    upright.save(tmp_path / "turned.pdf")
    assert marked(tmp_path / "turned.pdf") == MARKED


def test_a_gap_in_the_numbers_is_reported_with_its_page(tmp_path, cli):
    pages = [page_with_list(NUMBERED[:3]), column(NUMBERED[4:], 40, 50, 80)]
    done = cli("parse", write_pdf(tmp_path / "paper.pdf", pages), "--format", "jsonl")
    assert len(done.stdout.splitlines()) == 5
    assert "paper.pdf, page 2: the list's numbers jump from 3 to 5" in done.stderr


def test_a_list_that_breaks_off_is_reported(tmp_path, caplog):
    marked(write_pdf(tmp_path / "paper.pdf", [page_with_list([*MARKED, "Quist, L., Rahman, T., Sato, K., Toth, E.,"])]))
    assert "page 1: the list stops in the middle of a reference" in caplog.text


def test_the_body_is_kept_apart(tmp_path):
    pages = [[*margins(number), *with_line_numbers(column([PROSE] * 3, 40, 50, 80, 0), 15, 1)] for number in (1, 2)]
    manuscript = read_manuscript(write_pdf(tmp_path / "paper.pdf", [*pages, [*margins(3), *page_with_list()]]))
    assert [reference.text for reference in manuscript.references] == PLAIN
    assert " ".join(line.text for line in manuscript.body) == " ".join([PROSE] * 7 + ["References"])
    assert {line.page for line in manuscript.body} == {1, 2, 3}


@pytest.fixture
def by_latex(tmp_path, require_tex):
    def typeset(body, preamble):
        source = rf"\documentclass{{article}}{preamble}\begin{{document}}{body}\end{{document}}"
        require_tex(source)
        (tmp_path / "paper.tex").write_text(source, encoding="utf-8")
        subprocess.run(["pdflatex", "-interaction=batchmode", "paper"], cwd=tmp_path, check=True, capture_output=True)
        return tmp_path / "paper.pdf"

    return typeset


@pytest.mark.parametrize("preamble", ["", r"\usepackage{lineno}\linenumbers", r"\twocolumn\sloppy"])
def test_floats_in_a_list_by_latex(by_latex, preamble):
    texts = [
        f"I. Moss and P. Lund. Salt and silt, part {n}. Coastal Notes, {n}(1):3–19, {1950 + n}." for n in range(60)
    ]
    items = [rf"\bibitem{{k{number}}} {text}" for number, text in enumerate(texts)]
    items.insert(9, r"\begin{figure}[p]\centering\rule{6cm}{14cm}\caption{The marsh from the air.}\end{figure}")
    body = rf"\section{{Tides}}{PROSE}\begin{{thebibliography}}{{99}}{' '.join(items)}\end{{thebibliography}}"
    assert marked(by_latex(body, preamble)) == [f"[{number}] {text}" for number, text in enumerate(texts, 1)]


NOTES = {
    r"See Ilse Moss, \emph{Salt and Silt} (Leeds: Harrow Press, 1999), 45.": [
        "Ilse Moss, *Salt and Silt* (Leeds: Harrow Press, 1999), 45."
    ],
    "The wall was raised again in the spring, although nobody had asked for it.": [],
    "Ibid., 47.": ["Ibid., 47."],
    r"This has been doubted. See Per Lund, ``Who Owns the Shore?,'' \emph{Coastal Notes} 12, no. 3 (2004): 101--18; "
    r"see also Ana Reis, \emph{The Long Flood} (Lisbon: Linden Books, 2011). Neither of them had seen the creek.": [
        "Per Lund, “Who Owns the Shore?,” *Coastal Notes* 12, no. 3 (2004): 101–18",
        "Ana Reis, *The Long Flood* (Lisbon: Linden Books, 2011).",
    ],
}


@pytest.mark.parametrize("command", ["footnote", "endnote"])
def test_notes_give_their_citations(by_latex, command):
    body = "\n\n".join(rf"{PROSE}\{command}{{{note}}} {PROSE} {PROSE}" for note in NOTES)
    paper = by_latex(body + r"\theendnotes" * (command == "endnote"), r"\usepackage{endnotes}")
    assert marked(paper) == [citation for citations in NOTES.values() for citation in citations]
    calls = [line.text[start:end] for line in read_manuscript(paper).body for start, end in line.raised() if start]
    assert calls == ["1", "2", "3", "4"]


def paper_as_text(heading, width):
    paragraphs = ["Tides of the eastern creeks", *[PROSE] * 6, heading, *PLAIN, "About the author", PROSE]
    return "\n\n".join(textwrap.fill(paragraph, width) for paragraph in paragraphs if paragraph)


@pytest.mark.parametrize("width", [75, 1000])
@pytest.mark.parametrize("heading", ["References", "Heimildaskrá", ""])
def test_a_paper_in_plain_text(heading, width):
    manuscript = read_manuscript(paper_as_text(heading, width))
    assert [reference.text for reference in manuscript.references] == PLAIN
    assert " ".join(line.text for line in manuscript.body).count(PROSE) == 7


@pytest.mark.parametrize("between", [" ", "\n"])
@pytest.mark.parametrize("text", [paper_as_text("References", 75), "\n".join(textwrap.fill(t, 60) for t in PLAIN)])
def test_line_numbers_in_plain_text(text, between):
    lines = filter(None, text.splitlines())
    assert marked("\n".join(f"{number}{between}{line}" for number, line in enumerate(lines, 412))) == PLAIN


def test_real_hyphens_at_a_line_end_stay():
    text = """[1] A. Roy. The mak-
ing of self-
reliance. Leeds, 1999.
[2] B. Ng. Bees and cross-
pollination in the litera-
ture. York, 2004."""
    assert marked(text) == [
        "[1] A. Roy. The making of self-reliance. Leeds, 1999.",
        "[2] B. Ng. Bees and cross-pollination in the literature. York, 2004.",
    ]


def test_link_labels_in_a_pdf(tmp_path):
    labelled = [part for text in MARKED for part in (text, "PubMed Abstract | Publisher Full Text")]
    rows = [(52 if "PubMed" in text else x, y, size, text) for x, y, size, text in page_with_list(labelled)]
    assert marked(write_pdf(tmp_path / "paper.pdf", [rows])) == MARKED


def test_a_few_sentences_dense_with_citations_are_no_list():
    body = "Pupils drift (Amari & Foss, 2014; Bell, 2010). However, Cruz et al. (2019, p. 7) doubt it."
    manuscript = read_manuscript("\n".join([body, "References", *PLAIN]))
    assert [reference.text for reference in manuscript.references] == PLAIN
    assert manuscript.body[0].text == body


def test_footnotes_under_the_list_are_no_part_of_it(tmp_path):
    notes = [(40, 362, 8, "† This is the second version, revised in May 2020."), (40, 371, 8, "‡ E-mail: roy@mud.org")]
    rows = page_with_list(NUMBERED[:4])
    first = [*[(x, y + 345 - rows[-1][1], size, text) for x, y, size, text in rows], *notes]
    assert marked(write_pdf(tmp_path / "paper.pdf", [first, column(NUMBERED[4:], 40, 50, 80)])) == NUMBERED


def test_half_an_alphabet_is_reported(tmp_path, caplog):
    texts = [f"{initial}{text[1:]}" for initial in "ABCDEF" for text in (MARKED[1], MARKED[3], MARKED[5])]
    marked(write_pdf(tmp_path / "paper.pdf", [page_with_list(texts[:9]), column(texts[9:], 40, 50, 80)]))
    assert "page 2: the list is alphabetical, but stops at F" in caplog.text


def test_a_page_without_text_inside_the_list_is_reported(tmp_path, caplog):
    marked(write_pdf(tmp_path / "paper.pdf", [page_with_list(MARKED[:3]), [], column(MARKED[3:], 40, 50, 80)]))
    assert "page 2: stands inside the list, but has no text" in caplog.text


def test_plain_prose_is_not_taken_for_references_in_silence(caplog):
    marked("\n\n".join([PROSE] * 4))
    assert "reads as prose" in caplog.text


def test_a_space_with_no_width_is_inside_a_word(tmp_path):
    path = write_pdf(tmp_path / "paper.pdf", [page_with_list([*MARKED, "Roy, A. (2001). A simplified tide table."])])
    # The letters after the space are moved back over it. PDFium does not mind that the stream's length is now wrong.
    word, head, tail = (text.hex() for text in (b"simplified", b"simplifi ", b"ed"))
    path.write_text(path.read_text().replace(word, f"> Tj [<{head}> 250 <{tail}>] TJ <"))
    assert "simplifi ed" in pypdfium2.PdfDocument(path)[0].get_textpage().get_text_range()
    assert marked(path)[-1] == "Roy, A. (2001). A simplified tide table."

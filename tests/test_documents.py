import shutil
import subprocess
import textwrap

import docx
import pypdfium2
import pytest

from stylegen import StylegenError, read_references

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
PROSE = "The tide rises and falls twice a day, and the mud moves with it along the creek. " * 4


def marked(source):
    texts = []
    for reference in read_references(source):
        text = reference.text
        for start, end in reversed(reference.italics):
            text = f"{text[:start]}*{text[start:end]}*{text[end:]}"
        texts.append(text)
    return texts


def write_pdf(path, pages):
    """Each page is a list of (x, y from the top, size, marked text)."""
    fonts = [
        f"<</Type/Font/Subtype/Type1/BaseFont/Times-{face}/Encoding/WinAnsiEncoding>>" for face in ("Roman", "Italic")
    ]
    kids = " ".join(f"{5 + 2 * number} 0 R" for number in range(len(pages)))
    objects = ["<</Type/Catalog/Pages 2 0 R>>", f"<</Type/Pages/Count {len(pages)}/Kids[{kids}]>>", *fonts]
    for rows in pages:
        content = ""
        for x, y, size, text in rows:
            runs = (
                f"/F{index % 2} {size} Tf <{run.encode('cp1252').hex()}> Tj"
                for index, run in enumerate(text.split("*"))
            )
            content += f"BT {x} {400 - y} Td {' '.join(runs)} ET\n"
        resources = "/Resources<</Font<</F0 3 0 R/F1 4 0 R>>>>"
        objects.append(f"<</Type/Page/Parent 2 0 R/MediaBox[0 0 500 400]{resources}/Contents {len(objects) + 2} 0 R>>")
        objects.append(f"<</Length {len(content)}>>\nstream\n{content}endstream")
    body = "".join(f"{number} 0 obj\n{text}\nendobj\n" for number, text in enumerate(objects, 1))
    path.write_text(f"%PDF-1.4\n{body}trailer\n<</Root 1 0 R>>\n%%EOF\n")
    return path


def column(paragraphs, x, y, width, indent=12):
    rows = []
    for paragraph in paragraphs:
        in_italics = False
        for index, line in enumerate(textwrap.wrap(paragraph, width)):
            rows.append((x + indent * bool(index), y + 12 * len(rows), 10, "*" * in_italics + line))
            in_italics ^= line.count("*") % 2 == 1
    return rows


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


def test_word(tmp_path):
    document = docx.Document()
    document.add_paragraph(PROSE)
    document.add_heading("References")
    for number, text in enumerate(MARKED):
        paragraph = document.add_paragraph(style="List Number")
        for index, run in enumerate(text.split("*")):
            by_style = number % 2 == 0
            paragraph.add_run(run, "Emphasis" if index % 2 and by_style else None).italic = (
                index % 2 and not by_style
            ) or None
    document.add_heading("Tables")
    document.add_paragraph(PROSE)
    document.save(tmp_path / "paper.docx")
    assert marked(tmp_path / "paper.docx") == [f"{number}. {text}" for number, text in enumerate(MARKED, 1)]


@pytest.mark.skipif(not shutil.which("pandoc"), reason="needs pandoc")
@pytest.mark.parametrize("ending", ["docx", "html", "tex", "md"])
def test_what_pandoc_writes(tmp_path, ending):
    source = "\n\n".join(["# Tides", PROSE, "# References", *MARKED, "# Appendix", PROSE])
    path = tmp_path / f"paper.{ending}"
    subprocess.run(["pandoc", "-s", "-M", "pagetitle=T", "-o", path], input=source, encoding="utf-8", check=True)
    assert marked(path) == MARKED


def test_html():
    page = """<!DOCTYPE html><title>References</title><nav><ul><li>Home 2020</ul></nav><p>Some words.
    <div class="csl-bib-body"><div class="csl-entry"><div>[1]</div><div>A. Roy &amp; B. Ng, <em>Tides</em>.
    Leeds, 1999.<script>alert(1)</script></div></div>
    <div class="csl-entry">[2] C. Duval, <span style="font-style: italic">Graphs</span>. Lyon, 2004.</div></div>
    <footer>© 2021</footer>"""
    assert marked(page) == ["[1] A. Roy & B. Ng, *Tides*. Leeds, 1999.", "[2] C. Duval, *Graphs*. Lyon, 2004."]
    listed = "<h2>Sources</h2><ol start=4><li><p>Roy A. Tides. 1999;4:1-9.</p><p>PMID: 12</p><li>Ng B. Mud. 2001.</ol>"
    assert marked(listed) == ["4. Roy A. Tides. 1999;4:1-9. PMID: 12", "5. Ng B. Mud. 2001."]


@pytest.mark.parametrize(
    ("labels", "markers"),
    [(("", ""), ("[1] ", "[2] ")), (("[B97]", "[D04]"), ("[B97] ", "[D04] ")), (("[B(1997)]", "[D(2004)]"), ("", ""))],
)
def test_bbl(labels, markers):
    bbl = rf"""\begin{{thebibliography}}{{9}} \newcommand{{\jsg}}{{Z. Soz.}}
    \bibitem{labels[0]}{{a}} J.~B{{\"o}}hm. \newblock Arbeit. % a comment
    \newblock {{\em \jsg}}, 12:41--66, 1997.
    % \bibitem{{old}} Left out, 1990.
    \bibitem{labels[1]}{{b}} C.~Duval. \emph{{Graphs}}, 2004. \url{{https://example.org/a%20b}}
    \end{{thebibliography}}"""
    assert marked(bbl) == [
        markers[0] + "J. Böhm. Arbeit. *Z. Soz.*, 12:41–66, 1997.",
        markers[1] + "C. Duval. *Graphs*, 2004. https://example.org/a%20b",
    ]


def test_tex_that_prints_no_references_says_where_they_are():
    with pytest.raises(StylegenError, match=r"give the \.bbl"):
        marked(r"\documentclass{article}\begin{document}\bibliography{refs}\end{document}")

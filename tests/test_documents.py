"""Word, OpenDocument, RTF, EPUB, HTML and TeX: lists, notes, and the records that reference managers store."""

import base64
import json
import shutil
import subprocess
import zipfile
from xml.sax.saxutils import escape, quoteattr

import docx
import pytest
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from marked_documents import marked

from stylegen import StylegenError, check, parse

# Asterisks mark italics.
MARKED = [
    "Amari, K., & Foss, L. (2014). Attention in noisy classrooms. *Learning Research*, 8(2), 101–118.",
    "Bell, J. (2010). *Teaching by example in three northern towns*. Harrow Press.",
    "Dvořák, M., & Müller, S. (2019). Homework and sleep. *Child Studies*, 30(1), 5–22.",
    "Иванов, П. (2018). *Тихие города*. Наука.",
]
PROSE = "The tide rises and falls twice a day, and the mud moves with it along the creek. " * 4
NOTED = f"""# Tides

{PROSE}[^1] {PROSE}[^2] {PROSE}[^3]

[^1]: Joan Bell, *Teaching by Example* (Leeds: Harrow Press, 2010), 12.
[^2]: The creek had another name in those days, and nobody now remembers it.
[^3]: This has been doubted. See Robert Pike, “The Flood,” *History of Risk* 5, no. 2 (2003): 1–20.
"""
needs_pandoc = pytest.mark.skipif(not shutil.which("pandoc"), reason="needs pandoc")


def pandoc(markdown, path):
    subprocess.run(["pandoc", "-s", "-M", "title=T", "-o", path], input=markdown, encoding="utf-8", check=True)
    return path


@needs_pandoc
@pytest.mark.parametrize("ending", ["docx", "odt", "rtf", "epub", "html"])
def test_a_list_after_each_chapter(tmp_path, ending):
    parts = ["# Mud", PROSE, "## References", *MARKED[:2], "# Sand", PROSE, "## References", *MARKED[2:], "# Index"]
    assert marked(pandoc("\n\n".join(parts), tmp_path / f"book.{ending}")) == MARKED


@needs_pandoc
@pytest.mark.parametrize("ending", ["docx", "odt", "rtf", "epub", "html"])
def test_footnotes_without_their_commentary(tmp_path, ending):
    assert marked(pandoc(NOTED, tmp_path / f"essay.{ending}")) == [
        "Joan Bell, *Teaching by Example* (Leeds: Harrow Press, 2010), 12.",
        "Robert Pike, “The Flood,” *History of Risk* 5, no. 2 (2003): 1–20.",
    ]


@needs_pandoc
def test_endnotes(tmp_path):
    footnoted = pandoc(NOTED, tmp_path / "foot.docx")
    with zipfile.ZipFile(footnoted) as old, zipfile.ZipFile(tmp_path / "end.docx", "w") as new:
        for name in old.namelist():
            new.writestr(name.replace("footnote", "endnote"), old.read(name).replace(b"footnote", b"endnote"))
    assert marked(tmp_path / "end.docx") == marked(footnoted)


def word_file(path, *paragraphs):
    """Each paragraph is plain text, or XML."""
    document = docx.Document()
    for paragraph in paragraphs:
        xml = paragraph if paragraph.startswith("<") else f"<w:p>{run(paragraph)}</w:p>"
        document.element.body.sectPr.addprevious(parse_xml(f"<w:body {nsdecls('w')}>{xml}</w:body>")[0])
    document.save(path)
    return path


def run(text):
    return f'<w:r><w:t xml:space="preserve">{escape(text)}</w:t></w:r>'


def mark(step, data=""):
    data = data and f"<w:fldData>{base64.encodebytes(data.encode()).decode()}</w:fldData>"
    return f'<w:r><w:fldChar w:fldCharType="{step}">{data}</w:fldChar></w:r>'


def opening(code, data=""):
    """Word cuts a long code into runs anywhere."""
    pieces = (escape(code[at : at + 50]) for at in range(0, len(code), 50))
    runs = "".join(f'<w:r><w:instrText xml:space="preserve">{piece}</w:instrText></w:r>' for piece in pieces)
    return mark("begin", data) + runs + mark("separate")


def field(code, data=""):
    return opening(code, data) + run("(Bell, 2010)") + mark("end")


def test_chapters_whose_headings_have_no_style(tmp_path):
    plain = [text.replace("*", "") for text in MARKED]
    paragraphs = ["Mud", PROSE, "References", *plain[:2], "Chapter Two", PROSE, "So it went.", PROSE, "References"]
    assert marked(word_file(tmp_path / "book.docx", *paragraphs, *plain[2:])) == plain


BELL = {
    "type": "article-journal", "title": "Tides. A second look", "container-title": "Journal of Mud", "volume": "4",
    "page": "153-160", "DOI": "10.5555/mud.4", "issued": {"date-parts": [["2010"]]}, "note": "Do not trust this!",
    "author": [{"family": "Bell", "given": "Joan"}, {"family": "García Roy", "given": "Ana"}],
}  # fmt: skip
BELL_FIELDS = {
    "author": "Bell, Joan and García Roy, Ana", "title": "Tides. A second look", "journal": "Journal of Mud",
    "volume": "4", "pages": "153--160", "year": "2010", "doi": "10.5555/mud.4",
}  # fmt: skip
CITATION = json.dumps({"citationItems": [{"id": 1, "itemData": BELL}]}, ensure_ascii=False)
ENDNOTE = """<EndNote><Cite><Author>Bell</Author><record><rec-number>7</rec-number><ref-type name="Journal Article">17
</ref-type><contributors><authors><author>Bell, Joan</author><author>García Roy, Ana</author></authors></contributors>
<titles><title>Tides. A second look</title><secondary-title>Journal of Mud</secondary-title></titles>
<pages>153-160</pages>
<volume>4</volume><dates><year>2010</year></dates><notes>Do not trust this!</notes>
<electronic-resource-num>10.5555/mud.4</electronic-resource-num></record></Cite></EndNote>"""
TAG = "MENDELEY_CITATION_v3_" + base64.b64encode(CITATION.encode()).decode()
FIELDS = {
    "Zotero": field(f" ADDIN ZOTERO_ITEM CSL_CITATION {CITATION} "),
    "Mendeley Desktop": field(f"ADDIN CSL_CITATION {CITATION}"),
    "Mendeley Cite": f'<w:sdt><w:sdtPr><w:tag w:val="{TAG}"/></w:sdtPr><w:sdtContent/></w:sdt>',
    "EndNote": field(f" ADDIN EN.CITE {ENDNOTE}"),
    "EndNote's data": opening(" ADDIN EN.CITE ") + field(" ADDIN EN.CITE.DATA ", ENDNOTE + "\0") + mark("end"),
    "a simple field": f"<w:fldSimple w:instr={quoteattr('ADDIN EN.CITE ' + ENDNOTE)}>{run('[1]')}</w:fldSimple>",
}
PRINTED = "Bell, J., et al. (2010). Tides. A second look. J. Mud, 4, 153–160."
TYPED = "Bell, J. (2010). Teaching by example. Harrow Press."


def citing(*fields):
    return f"<w:p>{run(PROSE)}{''.join(fields)}</w:p>"


@pytest.mark.parametrize("manager", FIELDS)
def test_stored_records_are_given(tmp_path, manager, caplog):
    path = word_file(tmp_path / "a.docx", citing(FIELDS[manager], FIELDS[manager]), "References", TYPED, PRINTED)
    typed, stored = parse(path)
    assert (stored.text, stored.fields, stored.confidence) == (PRINTED, BELL_FIELDS, 1.0)
    assert typed.fields["title"] == "Teaching by example"
    assert not caplog.text


def test_a_managers_list_needs_no_heading_and_no_titles(tmp_path):
    titleless = "[1] J. Bell and A. García Roy, J. Mud 4, 153 (2010)."
    listed = f"<w:p>{opening(' ADDIN ZOTERO_BIBL {} CSL_BIBLIOGRAPHY ')}{run(titleless)}</w:p>"
    after = f"<w:p>{mark('end')}{run('Received 3 May 2021; revised 1 June 2021.')}</w:p>"
    [record] = parse(word_file(tmp_path / "a.docx", citing(FIELDS["Zotero"]), listed, after))
    assert (record.text, record.fields) == (titleless, BELL_FIELDS)


def test_stored_records_with_no_list(tmp_path):
    [record] = parse(word_file(tmp_path / "a.docx", citing(FIELDS["Zotero"])))
    assert record.fields == BELL_FIELDS


def test_a_list_that_was_changed_by_hand_wins_and_damage_is_told(tmp_path, caplog):
    fields = citing(FIELDS["Zotero"], field("ADDIN ZOTERO_ITEM CSL_CITATION {"))
    [record] = parse(word_file(tmp_path / "a.docx", fields, "References", PRINTED.replace("2010", "2011")))
    assert record.fields["year"] == "2011"
    assert "lacks or has altered 1" in caplog.text
    assert "1 of a reference manager's fields are damaged" in caplog.text


def test_check_judges_what_is_printed(tmp_path):
    printed = "Bell, J., & García Roy, A. Tides. A second look. Journal of Mud, 4, 153–160."
    review = check(word_file(tmp_path / "a.docx", citing(FIELDS["Zotero"]), "References", printed), style="apa")
    assert any(finding.kind == "missing" and "year" in finding.message for finding in review.findings)


@pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")
@pytest.mark.parametrize("ending", ["odt", "rtf"])
def test_what_libreoffice_writes(tmp_path, ending):
    path = word_file(tmp_path / "a.docx", PROSE, "References")
    document = docx.Document(path)
    for text in MARKED:
        paragraph = document.add_paragraph(style="List Number")
        for index, part in enumerate(text.split("*")):
            paragraph.add_run(part).italic = bool(index % 2)
    document.add_paragraph("Appendix")
    document.save(path)
    profile = f"-env:UserInstallation={(tmp_path.parent / 'profile').as_uri()}"
    subprocess.run(["soffice", profile, "--convert-to", ending, path], cwd=tmp_path, check=True, capture_output=True)
    assert marked(path.with_suffix(f".{ending}")) == [f"{number}. {text}" for number, text in enumerate(MARKED, 1)]


def test_rtf_code_pages_and_fields(tmp_path):
    code = json.dumps(json.loads(CITATION)).replace("\\", "\\\\").replace("{", r"\{").replace("}", r"\}")
    rtf = (
        r"{\rtf1\ansi{\fonttbl{\f0 Times;}{\f1\fcharset204 Times;}{\f2\fcharset134 Song;}}{\header 1999}"
        rf"{PROSE}{{\field{{\*\fldinst {{ADDIN ZOTERO_ITEM CSL_CITATION {code}}}}}{{\fldrslt [1]}}}}\par "
        r"References\par "
        r"Bell, J., et al. (2010). Tides. A second look. J. Mud, 4, 153\endash 160.{\v hidden}\par "
        r"M\'fcller, {\f1\'cf}. (2018). {\i {\f2\'b3\'b1} \uc1\u-10174?\u-8265?}. Linden Books.}"
    )
    (tmp_path / "a.rtf").write_text(rtf)
    assert marked(tmp_path / "a.rtf") == [PRINTED, "Müller, П. (2018). *潮 𠮷*. Linden Books."]
    assert next(parse(tmp_path / "a.rtf")).fields == BELL_FIELDS


def test_zoteros_marks_in_opendocument(tmp_path):
    name = quoteattr(f"ZOTERO_ITEM CSL_CITATION {CITATION} RNDa1b2")
    text = f"<text:p>{PROSE}<text:reference-mark-start text:name={name}/>[1]</text:p><text:h>References</text:h>"
    with zipfile.ZipFile(tmp_path / "a.odt", "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.text")
        archive.writestr("content.xml", f"<o:content><o:body>{text}<text:p>{PRINTED}</text:p></o:body></o:content>")
    assert [record.fields for record in parse(tmp_path / "a.odt")] == [BELL_FIELDS]


@pytest.mark.parametrize(
    ("parts", "message"),
    [
        ({"Index/Document.iwa": ""}, "Pages file; export it"),
        ({"xl/workbook.xml": ""}, "spreadsheet"),
        ({"paper.pdf": ""}, "unpack it"),
        ({"word/document.xml": '<!DOCTYPE a [<!ENTITY x "y">]><a>&x;</a>'}, "declares entities"),
        ({"word/document.xml": "<a>"}, r"word/document\.xml:1: not well-formed"),
        ({"META-INF/container.xml": '<c><rootfile full-path="../outside.opf"/></c>'}, "lacks its part"),
    ],
)
def test_archives_that_are_refused(tmp_path, parts, message):
    with zipfile.ZipFile(tmp_path / "a", "w") as archive:
        for name, text in parts.items():
            archive.writestr(name, text)
    with pytest.raises(StylegenError, match=message):
        marked(tmp_path / "a")


def test_an_archive_may_unpack_to_only_so_much(tmp_path, monkeypatch):
    monkeypatch.setattr("stylegen._read.documents.archive.LARGEST_DOCUMENT", 1_000_000)
    with pytest.raises(StylegenError, match="unpacked: larger than"):
        marked(word_file(tmp_path / "a.docx", "mud " * 300_000))


def test_rtf_as_text():
    assert marked(r"{\rtf1 Müller, S. (2018). {\i Quiet 𠮷}. Linden Books.}") == [
        "Müller, S. (2018). *Quiet 𠮷*. Linden Books."
    ]


def test_a_wordy_reference_stays_and_an_annotation_is_told_of(tmp_path, caplog):
    wordy = (
        "Office of the marshes (1999). A guide to the naming of the waters that lie under the fields and the towns "
        "of the north and of the creeks that drain them."
    )
    path = word_file(tmp_path / "a.docx", "References", TYPED, wordy, PRINTED, PROSE, TYPED.replace("Bell", "Roy"))
    assert marked(path) == [TYPED, wordy, PRINTED, TYPED.replace("Bell", "Roy")]
    assert "left out 1 of the list's paragraphs" in caplog.text


@needs_pandoc
@pytest.mark.parametrize("ending", ["odt", "rtf", "epub", "html"])
def test_check_sees_raised_citations(tmp_path, ending):
    listed = [f"{number}\\. Bell J. Tides {number}. J Mud. 2010;4(2):1-9." for number in (1, 2, 3, 4)]
    text = f"{PROSE}It moves.^1^ It dries.^2,3^ It cracks.^1^ It is grey.[^a]\n\n[^a]: Or brown."
    review = check(pandoc("\n\n".join([text, "# References", *listed]), tmp_path / f"a.{ending}"), style="vancouver")
    assert [finding.number for finding in review.findings if finding.kind == "citation"] == [4]


@needs_pandoc
def test_a_manager_in_footnotes(tmp_path):
    cited = "Joan Bell and Ana García Roy, “Tides. A Second Look,” *Journal of Mud* 4 (2010): 155."
    note = f"`{opening(f'ADDIN ZOTERO_ITEM CSL_CITATION {CITATION}')}`{{=openxml}}{cited}`{mark('end')}`{{=openxml}}"
    first, again = parse(pandoc(f"{PROSE}[^1][^2]\n\n[^1]: {note}\n\n[^2]: Ibid., 157.", tmp_path / "a.docx"))
    assert (first.text, first.fields) == (cited.replace("*", ""), BELL_FIELDS)
    assert again.refers_to == first.key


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


@needs_pandoc
@pytest.mark.parametrize("ending", ["docx", "html", "tex", "md"])
def test_what_pandoc_writes(tmp_path, ending):
    hyphenated = [text.replace("–", "-") for text in MARKED]  # pandoc's Markdown would have "--"
    source = "\n\n".join(["# Tides", PROSE, "# References", *hyphenated, "# Appendix", PROSE])
    path = tmp_path / f"paper.{ending}"
    subprocess.run(["pandoc", "-s", "-M", "pagetitle=T", "-o", path], input=source, encoding="utf-8", check=True)
    assert marked(path) == hyphenated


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

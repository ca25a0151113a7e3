"""``check --fix`` on a Word file."""

# ruff: noqa: E501

import re
import zipfile

import docx
import pytest
from docx.oxml import OxmlElement
from docx.shared import Pt
from lxml import etree
from word_changes import paragraphs_after

from stylegen import check

OPENING = "Pupils drift (Amari & Foss, 2014), as Bell (2010) and Cruz (2019) saw."


@pytest.fixture
def paper(tmp_path):
    document = docx.Document()
    document.add_paragraph(OPENING)
    document.add_heading("References")
    references = [
        [("Cruz, M. (2019). Homework and sleep. ", False), ("Child Studies", True), (", 30(1),  pp.\u00a05–22.", False)],
        [("Amari, K. a", False), ("nd Foss, L. (2014). ", False), ("Attention in class", True), (". Harrow Press", False)],
        [("Bell, J. (2010). Teaching by example. Harrow Press.", False)],
    ]  # fmt: skip
    for runs in references:
        paragraph = document.add_paragraph()
        paragraph.paragraph_format.left_indent = Pt(36)
        for text, italic in runs:
            run = paragraph.add_run(text)
            run.italic, run.font.name = italic or None, "Garamond"
    document.add_heading("Appendix")
    document.add_paragraph("Amari, K. and Foss, L. are thanked.")
    document.save(tmp_path / "paper.docx")
    return tmp_path / "paper.docx"


def marked(paragraph):
    return "".join(f"*{run.text}*" if run.italic else run.text for run in paragraph.runs).replace("**", "")


def test_the_copy_has_only_the_corrections(paper, cli):
    original = paper.read_bytes()
    assert cli("check", paper, "--style", "apa", "--fix").stdout.endswith("paper-fixed.docx.\n")
    copy = paper.with_name("paper-fixed.docx")
    paragraphs = docx.Document(copy).paragraphs
    assert [marked(paragraph) for paragraph in paragraphs] == [
        OPENING,
        "References",
        "Amari, K., & Foss, L. (2014). *Attention in class*. Harrow Press.",
        "Bell, J. (2010). *Teaching by example*. Harrow Press.",
        "Cruz, M. (2019). Homework and sleep. *Child Studies*, *30*(1),  5–22.",
        "Appendix",
        "Amari, K. and Foss, L. are thanked.",
    ]
    assert {run.font.name for paragraph in paragraphs[2:5] for run in paragraph.runs} == {"Garamond"}
    assert {paragraph.paragraph_format.left_indent for paragraph in paragraphs[2:5]} == {Pt(36)}
    with zipfile.ZipFile(paper) as old, zipfile.ZipFile(copy) as new:
        assert [name for name in old.namelist() if old.read(name) != new.read(name)] == ["word/document.xml"]
    assert paper.read_bytes() == original
    assert not check(copy, style="apa").findings
    assert "exists already" in cli("check", paper, "--fix", code=2).stderr


def test_a_stop_after_a_link_stays_outside_it(tmp_path):
    document = docx.Document()
    paragraph = document.add_paragraph("Lind, Britta. “Cold Water.” ")
    paragraph.add_run("Ocean Letters").italic = True
    paragraph.add_run(", vol. 3, no. 1, 2005, pp. 10-19, ")
    link = OxmlElement("w:hyperlink")
    link.append(paragraph.add_run("https://doi.org/10.1234/ol.5")._r)
    paragraph._p.append(link)
    document.save(tmp_path / "list.docx")
    check(tmp_path / "list.docx", style="mla", fix=tmp_path / "fixed.docx")
    [fixed] = docx.Document(tmp_path / "fixed.docx").paragraphs
    assert (fixed.hyperlinks[0].text, fixed.runs[-1].text) == ("https://doi.org/10.1234/ol.5", ".")


def test_an_automatic_number_cannot_be_corrected_and_is_still_reported(tmp_path, cli):
    document = docx.Document()
    for name in "Lind", "Bell":
        paragraph = document.add_paragraph(f"A. {name}, “Noise in sensors,” ", style="List Number")
        paragraph.add_run("Ocean Lett.").italic = True
        paragraph.add_run(", vol. 8, no. 2, 5–9, 2014.")
    document.save(tmp_path / "list.docx")
    done = cli("check", tmp_path / "list.docx", "--style", "ieee", "--fix", "-o", tmp_path / "new.docx", code=1)
    assert done.stdout.count("[marker]") == 2
    assert all("pp. 5–9" in paragraph.text for paragraph in docx.Document(tmp_path / "new.docx").paragraphs)


def test_another_ending_gives_the_list_alone(paper, tmp_path):
    check(paper, style="apa", fix=tmp_path / "list.md")
    assert (tmp_path / "list.md").read_text(encoding="utf-8").startswith("Amari, K., & Foss, L. (2014). *Attention in")


def rewritten(path, name, change):
    """A copy of the Word file, with ``change`` made to the text of each XML part."""
    with zipfile.ZipFile(path) as old, zipfile.ZipFile(path.with_name(name), "w") as new:
        for part in old.namelist():
            is_xml = part.endswith((".xml", ".rels"))
            new.writestr(part, change(old.read(part).decode()) if is_xml else old.read(part))
    return path.with_name(name)


def part_of(path, name):
    with zipfile.ZipFile(path) as archive:
        return archive.read(name).decode()


def both_copies(path):
    check(path, style="apa", fix=path.with_stem("fixed"))
    check(path, style="apa", fix=path.with_stem("tracked"), track=True)
    return path.with_stem("fixed"), path.with_stem("tracked")


def with_list_last(xml):
    return re.sub(r"<w:p><w:pPr><w:pStyle [^>]*></w:pPr><w:r><w:t>Appendix.*</w:p>", "", xml)


def with_page_break(xml):
    ending = "example. Harrow Press.</w:t>"
    return xml.replace(ending, f'{ending}<w:br w:type="page"/>')


def with_empty_paragraphs(xml):
    return re.sub(r"<w:p>(?:(?!<w:p>).)*(?:Amari, K. a<|Bell, J)", r"<w:p/>\g<0>", xml)


def as_strict(xml):
    old, new = "http://schemas.openxmlformats.org", "http://purl.oclc.org/ooxml"
    xml = xml.replace(f"{old}/wordprocessingml/2006/main", f"{new}/wordprocessingml/main")
    return xml.replace(f"{old}/officeDocument/2006/relationships", f"{new}/officeDocument/relationships")


@pytest.mark.parametrize("change", [str, with_list_last, with_page_break, with_empty_paragraphs, as_strict])
def test_tracked_changes_can_be_rejected_or_accepted(paper, change):
    original = rewritten(paper, "changed.docx", change)
    assert change is str or part_of(original, "word/document.xml") != part_of(paper, "word/document.xml")
    fixed, tracked = both_copies(original)
    assert etree.fromstring(part_of(tracked, "word/document.xml").encode()).find(".//{*}ins/{*}del") is None
    assert paragraphs_after(tracked, "rejected") == paragraphs_after(original, "rejected")
    assert paragraphs_after(tracked, "accepted") == paragraphs_after(fixed, "accepted")
    assert [text[:4] for text in paragraphs_after(fixed, "accepted") if text][2:5] == ["Amar", "Bell", "Cruz"]


def test_the_page_break_that_ends_the_list_stays_at_its_end(paper):
    fixed, _ = both_copies(rewritten(paper, "break.docx", with_page_break))
    assert [text.endswith("\f") for text in paragraphs_after(fixed, "accepted")[2:5]] == [False, False, True]


def test_what_cannot_be_fixed_becomes_a_comment(paper, cli):
    wrong = rewritten(paper, "wrong.docx", lambda xml: xml.replace("Bell (2010)", "Bell (2011)"))
    assert "[cited-year]" in cli("check", wrong, "--style", "apa", "--fix", "--track", code=1).stdout
    tracked = wrong.with_name("wrong-fixed.docx")
    assert "Make the years agree" in part_of(tracked, "word/comments.xml")
    marked_text = re.search("<w:commentRangeStart.*<w:commentRangeEnd", part_of(tracked, "word/document.xml"))[0]
    assert re.findall(r">([^<]+)</w:t>", marked_text) == ["Bell (2011)"]
    assert "comments.xml" in part_of(tracked, "[Content_Types].xml")
    assert "comments.xml" in part_of(tracked, "word/_rels/document.xml.rels")


def test_a_title_in_italics_is_no_citation(paper):
    def with_film(xml):
        film = (
            '<w:r><w:rPr><w:i/></w:rPr><w:t>Vertigo</w:t></w:r><w:r><w:t xml:space="preserve"> (1958) ends.</w:t></w:r>'
        )
        return xml.replace("saw.</w:t></w:r>", f"saw. </w:t></w:r>{film}")

    def unlisted(change):
        return [one for one in check(rewritten(paper, "film.docx", change), style="apa").findings if one.in_text]

    assert not unlisted(with_film)
    assert unlisted(lambda xml: with_film(xml).replace("<w:i/></w:rPr><w:t>Vertigo", "</w:rPr><w:t>Vertigo"))


def test_an_insertion_in_someone_elses_is_not_nested(paper):
    def inserted(xml):
        return re.sub(
            r"<w:r>(?:(?!<w:r>).)*nd Foss, L\..*?</w:r>", r'<w:ins w:id="5" w:author="Ann">\g<0></w:ins>', xml
        )

    fixed, tracked = both_copies(rewritten(paper, "inserted.docx", inserted))
    root = etree.fromstring(part_of(tracked, "word/document.xml").encode())
    assert root.find(".//{*}ins/{*}ins") is None
    assert paragraphs_after(tracked, "accepted") == paragraphs_after(fixed, "accepted")


def with_bookmark(xml):
    start, end = '<w:bookmarkStart w:id="1" w:name="cruz"/>', '<w:bookmarkEnd w:id="1"/>'
    xml = re.sub(r"<w:p>(?:(?!<w:p>).)*Cruz, M\..*?</w:p>", rf"{start}\g<0>{end}", xml)
    return re.sub(r"<w:r><w:t>Pupils.*?</w:r>", r'<w:hyperlink w:anchor="cruz">\g<0></w:hyperlink>', xml)


def test_a_bookmark_moves_with_its_reference_or_keeps_it_in_place(paper, caplog):
    fixed, tracked = both_copies(rewritten(paper, "linked.docx", with_bookmark))
    marked_text = re.search("<w:bookmarkStart.*<w:bookmarkEnd", part_of(fixed, "word/document.xml"))[0]
    assert re.fullmatch(r"Cruz, M\..*22\.", re.sub("<[^>]*(>|$)", "", marked_text))
    assert paragraphs_after(tracked, "accepted")[2].startswith("Cruz")
    assert "links in the text would lose their bookmarks" in caplog.text
    assert "alphabetical order" in part_of(tracked, "word/comments.xml")


def test_a_file_with_macros_keeps_its_ending(paper, cli):
    plain = "application/vnd.openxmlformats-officedocument.wordprocessingml.document.main"
    macros = rewritten(
        paper, "m.docm", lambda xml: xml.replace(plain, "application/vnd.ms-word.document.macroEnabled.main")
    )
    cli("check", macros, "--style", "apa", "--fix")
    assert paragraphs_after(macros.with_name("m-fixed.docm"), "accepted")[2].startswith("Amari, K., & Foss")
    assert "in .docm" in cli("check", macros, "--fix", "-o", paper.with_name("m.docx"), code=2).stderr


def test_tracking_needs_a_word_file_and_a_fix(paper, cli):
    assert "needs --fix" in cli("check", paper, "--track", code=2).stderr
    assert (
        "need a Word file" in cli("check", "-", "--fix", "--track", stdin="Bell, J. (2010). Tides. X.", code=2).stderr
    )


ALPHA = '<w:r {}><w:rPr><w:rFonts w:ascii="Symbol" w:hAnsi="Symbol"/></w:rPr><w:t>a</w:t></w:r>'
FRACTION = (
    "<m:oMath {}><m:f><m:num><m:r><m:t>a+b</m:t></m:r></m:num><m:den><m:r><m:t>2</m:t></m:r></m:den></m:f></m:oMath>"
)


def paper_with(folder, xml, after=" in mice. "):
    """The reference that has the ``xml`` lacks a comma, and must move to the end."""
    document = docx.Document()
    document.add_heading("References")
    paragraph = document.add_paragraph("Lind, B. & Roy, C. (2011). Levels of TNF-")
    paragraph._p.append(docx.oxml.parse_xml(xml.format(docx.oxml.ns.nsdecls("w", "m"))))
    paragraph.add_run(after)
    paragraph.add_run("Ocean Letters, 9").italic = True
    paragraph.add_run("(2), 5–9.")
    for start in "Amari, K. (2014). ", "Bell, J. (2010). ":
        paragraph = document.add_paragraph(start)
        paragraph.add_run("Attention in class" if "Amari" in start else "Teaching by example").italic = True
        paragraph.add_run(". Harrow Press.")
    document.save(folder / "paper.docx")
    return folder / "paper.docx"


@pytest.mark.parametrize(("xml", "printed"), [(ALPHA, "α"), (FRACTION, "(a+b)/2")])
def test_a_reference_with_a_symbol_or_an_equation_is_corrected_and_moved(xml, printed, cli, tmp_path):
    cli("check", paper_with(tmp_path, xml), "--style", "apa", "--fix")
    last = check(tmp_path / "paper-fixed.docx", style="apa").references[-1]
    assert last.text == f"Lind, B., & Roy, C. (2011). Levels of TNF-{printed} in mice. Ocean Letters, 9(2), 5–9."


def test_a_tracked_move_never_doubles_an_equation(cli, tmp_path):
    done = cli("check", paper_with(tmp_path, FRACTION), "--style", "apa", "--fix", "--track", code=1)
    assert "must move has an equation" in done.stderr
    copy = tmp_path / "paper-fixed.docx"
    assert paragraphs_after(copy, "accepted")[1].startswith("Lind, B., & Roy")
    assert paragraphs_after(copy, "rejected") == paragraphs_after(tmp_path / "paper.docx", "rejected")
    assert len(docx.Document(copy).element.xpath("//m:oMath")) == 1


def test_text_that_is_added_after_a_symbol_is_not_in_its_font(cli, tmp_path):
    cli("check", paper_with(tmp_path, ALPHA, after=" "), "--style", "apa", "--fix")
    last = docx.Document(tmp_path / "paper-fixed.docx").paragraphs[-1]
    assert "TNF-a. Ocean" in last.text
    assert [run.text for run in last.runs if run.font.name == "Symbol"] == ["a"]

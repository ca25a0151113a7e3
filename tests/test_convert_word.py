"""Converting a whole Word manuscript."""

import shutil
import subprocess
import zipfile

import docx
import pytest
from docx.oxml import parse_xml
from word_changes import paragraphs_after

from stylegen import StylegenError, convert

NAMESPACE = 'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"'
FOOTNOTES = "application/vnd.openxmlformats-officedocument.wordprocessingml.footnotes+xml"
OPENING = "The marsh is wide and flat, and those who walk there will see that it is full of life. "
REFERENCES = [
    "Abel, K. (2014). Tidal mud and its worms. Coastal Notes, 12(3), 44–51. https://doi.org/10.1234/mud",
    "Moss, T., & Vale, R. (2016). Counting herons at dusk. Marsh Studies, 8(1), 10–19.",
    "Zorn, P. (2018). Reeds of the north. Harrow Press.",
]


def run(text, properties=""):
    return f'<w:r><w:rPr>{properties}</w:rPr><w:t xml:space="preserve">{text.replace("&", "&amp;")}</w:t></w:r>'


def field(code, *runs):
    begin, separate, end = (f'<w:r><w:fldChar w:fldCharType="{step}"/></w:r>' for step in ("begin", "separate", "end"))
    return f"{begin}<w:r><w:instrText>{code}</w:instrText></w:r>{separate}{''.join(runs)}{end}"


def write_paper(path, text, references=REFERENCES, note=None, style=None):
    document = docx.Document()
    document.element.body.insert(0, parse_xml(f"<w:p {NAMESPACE}>{run(OPENING)}{text}</w:p>"))
    document.add_heading("References")
    for reference in references:
        document.add_paragraph(style=style).add_run(reference).font.name = "Garamond"
    document.add_heading("Appendix")
    if note:
        content = f'<w:footnotes {NAMESPACE}><w:footnote w:id="2"><w:p>{run(note)}</w:p></w:footnote></w:footnotes>'
        part = docx.opc.part.Part(docx.opc.packuri.PackURI("/word/footnotes.xml"), FOOTNOTES, content.encode())
        document.part.relate_to(part, docx.opc.constants.RELATIONSHIP_TYPE.FOOTNOTES)
    document.save(path)
    return path


def part_of(path, name="word/document.xml"):
    with zipfile.ZipFile(path) as archive:
        return archive.read(name).decode()


def converted(path, **options):
    result = convert(path, manuscript=True, **options)
    result.save(path.with_name("new.docx"))
    return path.with_name("new.docx"), result


@pytest.fixture
def paper(tmp_path):
    text = (
        run("Reeds (Zo") + run("rn, 2018)", "<w:b/>") + run(" grow") + '<w:r><w:footnoteReference w:id="2"/></w:r>'
        + run(" in mud ") + field("ADDIN ZOTERO_ITEM", run("(Abel, 2014)")) + run(" (Quill, 2011).")
    )  # fmt: skip
    return write_paper(tmp_path / "paper.docx", text, note="Herons too (Moss & Vale, 2016, p. 3).")


def test_the_copy_has_new_citations_in_the_text_and_the_notes_and_a_new_list(paper, cli):
    new = paper.with_name("new.docx")
    warnings = cli("convert", paper, "--to", "ieee:manual", "--manuscript", "-o", new).stderr
    text, heading, *references, appendix = paragraphs_after(new, "accepted")
    assert (text, heading, appendix) == (f"{OPENING}Reeds [1] grow in mud [3] (Quill, 2011).", "References", "Appendix")
    assert references[0] == "[1] P. Zorn, *Reeds of the North*. Harrow Press, 2018."
    assert [reference[:11] for reference in references[1:]] == ["[2] T. Moss", "[3] K. Abel"]
    assert "[2, p. 3]" in part_of(new, "word/footnotes.xml")
    assert docx.Document(new).paragraphs[2].runs[0].font.name == "Garamond"
    assert "ZOTERO" not in part_of(new)
    assert "a reference manager kept" in warnings
    assert "Quill, 2011" in warnings
    assert "Not converted: no reference fits it" in part_of(new, "word/comments.xml")


def test_superscripts_there_and_back(tmp_path):
    text = "Reeds (Zorn, 2018). Mud (Abel, 2014; Moss & Vale, 2016), too."
    new, _ = converted(write_paper(tmp_path / "paper.docx", run(text)), to="acs")
    assert [one.text for one in docx.Document(new).paragraphs[0].runs if one.font.superscript] == ["1", "2,3"]
    back, _ = converted(new.rename(tmp_path / "ama.docx"), to="apa")
    assert paragraphs_after(back, "accepted")[0] == OPENING + text
    assert not any(one.font.superscript for one in docx.Document(back).paragraphs[0].runs)


def test_words_own_numbers_and_cross_references_go(tmp_path):
    text = run("Reeds [") + field(r"REF _Ref1 \r \h", run("3")) + run("] and mud [1].")
    new, _ = converted(write_paper(tmp_path / "paper.docx", text, style="List Number"), to="harvard")
    assert paragraphs_after(new, "accepted")[0] == f"{OPENING}Reeds (Zorn, 2018) and mud (Abel, 2014)."
    assert "_Ref1" not in part_of(new)
    assert part_of(new).count('<w:numId w:val="0"/>') == 3


def test_tracked_changes_can_be_rejected_or_accepted(paper):
    plain = paragraphs_after(converted(paper, to="nature")[0], "accepted")
    new, _ = converted(paper, to="nature", track=True)
    assert paragraphs_after(new, "accepted") == plain
    assert paragraphs_after(new, "rejected") == paragraphs_after(paper, "accepted")


def test_a_citation_that_a_coauthor_deleted_takes_no_number(tmp_path):
    deleted = '<w:del w:id="7" w:author="A"><w:r><w:delText>(Abel, 2014)</w:delText></w:r></w:del>'
    inserted = f'<w:ins w:id="8" w:author="A">{run("(Zorn, 2018)")}</w:ins>'
    new, result = converted(write_paper(tmp_path / "paper.docx", run("Reeds ") + deleted + inserted), to="ieee")
    assert paragraphs_after(new, "accepted")[0].endswith("Reeds [1]")
    assert paragraphs_after(new, "rejected")[0].endswith("Reeds (Abel, 2014)")
    assert any("tracked changes" in warning for warning in result.warnings)


def test_a_copy_keeps_its_kind(paper):
    with pytest.raises(StylegenError, match=r"must end in \.docx"):
        convert(paper, to="ieee", manuscript=True).save(paper.with_name("new.md"))


@pytest.mark.skipif(not shutil.which("pandoc"), reason="needs pandoc")
def test_keys_make_markdown_of_a_word_file(paper):
    convert(paper, keys=True).save(paper.with_name("new.md"))
    command = ["pandoc", "new.md", "--citeproc", "-t", "plain", "--wrap=none"]
    printed = subprocess.run(command, cwd=paper.parent, capture_output=True, text=True, check=True).stdout
    assert "in mud (Abel 2014) (Quill, 2011)" in printed
    assert "Herons too (Moss and Vale 2016, 3)" in printed
    assert "Reeds of the North" in printed


@pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")
def test_libreoffice_reads_the_copy(paper, tmp_path):
    new, _ = converted(paper, to="ieee")
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--convert-to", "txt:Text (encoded):UTF8", new]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    text = new.with_suffix(".txt").read_text(encoding="utf-8")
    assert "in mud [3]" in text
    assert text.index("[1] P. Zorn") < text.index("[3] K. Abel") < text.index("Appendix")

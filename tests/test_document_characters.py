"""Symbols, scripts, equations and tracked changes in Word, RTF, OpenDocument, JATS and HTML, and what is lost."""

import json
import shutil
import subprocess
import zipfile

import pytest

from stylegen import parse, read_references

BEFORE, AFTER = "Bell, J. (2010). On ", " in mud. Harrow Press."
OTHER = "Roy, A. (2012). Creeks. Linden Books."
FONTS = r"{\fonttbl{\f0 Times;}{\f1\fcharset2{\*\panose 05}Symbol;}{\f2\fcharset2 Wingdings;}{\f3\fcharset204 Cyr;}}"
ODT_STYLES = {
    "greek": 'font-name="Symbol1"',
    "up": 'text-position="super 58%"',
    "down": 'text-position="sub 58%"',
    "hidden": 'display="none"',
}


def texts(source):
    return [reference.text for reference in read_references(source)]


def run(text, properties=""):
    return f"<w:r><w:rPr>{properties}</w:rPr><w:t>{text}</w:t></w:r>"


def maths(text):
    return f"<m:r><m:t>{text}</m:t></m:r>"


def archive(path, parts):
    with zipfile.ZipFile(path, "w") as file:
        for name, text in parts.items():
            file.writestr(name, text)
    return path


def word_paragraphs(folder, *paragraphs):
    body = "".join(f"<w:p>{paragraph}</w:p>" for paragraph in (run("References"), *paragraphs))
    return archive(folder / "a.docx", {"word/document.xml": f"<w:document><w:body>{body}</w:body></w:document>"})


def word(folder, xml):
    return word_paragraphs(folder, run(BEFORE) + xml + run(AFTER), run(OTHER))


def rtf(folder, source):
    return rf"{{\rtf1\ansi\ansicpg1252\deff0{FONTS}References\par {BEFORE}{source}{AFTER}\par {OTHER}\par}}"


def odt(folder, xml):
    styles = "".join(f'<style name="{name}"><text-properties {value}/></style>' for name, value in ODT_STYLES.items())
    styles += '<font-face name="Symbol1" font-family="Symbol"/>'
    text = f"<h>References</h><p>{BEFORE}{xml}{AFTER}</p><p>{OTHER}</p>"
    parts = {
        "mimetype": "application/vnd.oasis.opendocument.text",
        "content.xml": f"<content>{styles}<body>{text}</body></content>",
        "Object 1/content.xml": "<math><msqrt><mi>s</mi></msqrt><annotation>sqrt s</annotation></math>",
    }
    return archive(folder / "a.odt", parts)


def jats(folder, xml):
    citations = (f"<ref><mixed-citation>{text}</mixed-citation></ref>" for text in (BEFORE + xml + AFTER, OTHER))
    return f"<ref-list>{''.join(citations)}</ref-list>"


def html(folder, xml):
    return f'<html><h2>References</h2><ul class="references"><li>{BEFORE}{xml}{AFTER}</li><li>{OTHER}</li></ul></html>'


RAISED, LOWERED = '<w:vertAlign w:val="superscript"/>', '<w:vertAlign w:val="subscript"/>'
SYMBOL_FIELD = (
    '<w:r><w:fldChar w:fldCharType="begin"/></w:r><w:r><w:instrText>SYMBOL 109 \\f "Symbol" \\s 12</w:instrText></w:r>'
    '<w:r><w:fldChar w:fldCharType="end"/></w:r>'
)
ISOTOPE = "<mmultiscripts><mi>C</mi><mprescripts/><none/><mn>14</mn></mmultiscripts>"


@pytest.mark.parametrize(
    ("document", "source", "printed"),
    [
        (word, '<w:r><w:sym w:font="Symbol" w:char="F067"/></w:r>', "γ"),
        (word, run("D\uf0b1", '<w:rFonts w:ascii="Symbol"/>'), "Δ±"),
        (word, run("D", '<w:rFonts w:ascii="Segoe UI Symbol"/>'), "D"),
        (word, SYMBOL_FIELD, "μ"),
        (word, run("10") + run("–", RAISED) + run("3", RAISED) + run(" CO") + run("2", LOWERED), "10⁻³ CO₂"),
        (word, run("10", "<w:i/>") + run("7", f"<w:i/>{RAISED}"), "10⁷"),
        (word, run("10") + run("2.5", RAISED) + run(" 2") + run("n", RAISED) + run("d", RAISED), "10^2.5 2nd"),
        (word, f"<m:oMath><m:sPre><m:sup>{maths(13)}</m:sup><m:e>{maths('C')}</m:e></m:sPre></m:oMath>", "¹³C"),
        (word, f"<w:r><w:ruby><w:rt>{run('しお')}</w:rt><w:rubyBase>{run('潮')}</w:rubyBase></w:ruby></w:r>", "潮"),
        (rtf, r"{\f1 g\'b1\u-3996?}", "γ±δ"),
        (rtf, r'{\field{\*\fldinst SYMBOL 98 \\f "Symbol" \\s 12}{\fldrslt\f1\fs24}}', "β"),
        (rtf, r'{\field{\*\fldinst SYMBOL 98 \\f "Symbol"}{\fldrslt\f1 b}}', "β"),
        (rtf, r"\f3\'e8\plain \'e8", "иè"),
        (rtf, r"10{\super 4} H{\sub 2}O", "10⁴ H₂O"),
        (rtf, r"{\upr{?}{\*\ud{\u955?}}}\u8211\endash x", "λ–x"),
        (rtf, r"sand{\deleted \par}bars", "sandbars"),
        (rtf, r"{\mmath{\*\moMath{\msSup{\me{\mr x}}{\msup{\mr 2}}}}{\mmathPict{\pict 00}}}", "x²"),
        (rtf, r"{\mmath{\*\moMath{\md{\mdPr{\mbegChr [}{\mendChr ]}}{\me{\mr\mscr0 x}}}}}", "[x]"),
        (odt, '<span style-name="greek">k\uf062</span>', "κβ"),
        (odt, '10<span style-name="up">6</span> N<span style-name="down">2</span>', "10⁶ N₂"),
        (odt, '<frame anchor-type="as-char"><object href="./Object 1"/><image/></frame>', "√s"),
        (odt, 'sand<span style-name="hidden">check this</span>', "sand"),
        (jats, "10<sup>−4</sup> SO<sub>2</sub>", "10⁻⁴ SO₂"),
        (jats, f"<inline-formula><mml:math>{ISOTOPE}</mml:math></inline-formula>-dating", "¹⁴C-dating"),
        (jats, r"<inline-formula><tex-math>\begin{document}$$\pi^2$$\end{document}</tex-math></inline-formula>", "π²"),
        (jats, r"<alternatives><inline-graphic/><tex-math>\alpha</tex-math></alternatives>", "α"),
        (html, "10<sup>8</sup> CH<sub>4</sub>", "10⁸ CH₄"),
    ],
)
def test_what_is_printed_is_read(tmp_path, caplog, document, source, printed):
    assert texts(document(tmp_path, source)) == [BEFORE + printed + AFTER, OTHER]
    assert not caplog.text


@pytest.mark.parametrize(
    ("document", "source", "lost"),
    [
        (word, '<w:r><w:sym w:font="Wingdings" w:char="F04A"/></w:r>', "a character of the font Wingdings"),
        (word, "<w:r><w:object/></w:r>", "an embedded object"),
        (word, "<w:r><w:drawing><wp:inline/></w:drawing></w:r>", "a picture"),
        (rtf, r"{\f2 J}", "a character of the font Wingdings"),
        (rtf, r"{\object{\*\objdata 00}{\result{\pict 00}}}", "an embedded object"),
        (rtf, r"{\*\shppict{\pict 00}}{\nonshppict{\pict 00}}", "a picture"),
        (odt, '<frame anchor-type="as-char"><image/></frame>', "a picture"),
        (jats, "<inline-formula><inline-graphic/></inline-formula>", "a picture"),
    ],
)
def test_what_cannot_be_read_is_told_once_with_its_place(tmp_path, caplog, document, source, lost):
    assert texts(document(tmp_path, source * 2)) == [BEFORE + AFTER.lstrip(), OTHER]
    [warning] = caplog.messages
    assert "reference 1 (“Bell, J." in warning
    assert f"left out {lost}" in warning


def test_one_warning_counts_the_places_and_ignores_the_body(tmp_path, caplog):
    picture = "<w:r><w:pict/></w:r>"
    paragraphs = [run(OTHER.replace("Roy", name)) + picture for name in ("Amari", "Bell", "Roy")]
    assert len(texts(word_paragraphs(tmp_path, *paragraphs, run("Appendix"), run("The creek:") + picture))) == 3
    [warning] = caplog.messages
    assert warning.endswith("left out a picture (and in 2 more places)")


@pytest.mark.skipif(not shutil.which("pandoc"), reason="needs pandoc")
@pytest.mark.parametrize(("ending", "format"), [("docx", "docx"), ("odt", "odt"), ("xml", "jats")])
def test_equations_that_pandoc_writes(tmp_path, ending, format):
    source = "# References\n\n" + rf"{BEFORE}$\frac{{a+b}}{{2}} = \sqrt[3]{{x_1^2}} \hat{{a}}${AFTER}"
    path = tmp_path / f"a.{ending}"
    if format == "jats":
        written = subprocess.run(["pandoc", "-t", format], input=source, text=True, capture_output=True, check=True)
        formula = written.stdout.partition(BEFORE.split()[-1])[2].partition("</inline-formula>")[0].strip()
        path = jats(tmp_path, f"{formula}</inline-formula>".replace("<![CDATA[", "").replace("]]>", ""))
    else:
        subprocess.run(["pandoc", "-o", path], input=source, encoding="utf-8", check=True)
    assert texts(path)[0] == f"{BEFORE}(a+b)/2=³√x₁²â{AFTER}"


def test_a_deleted_paragraph_mark_joins_two_paragraphs(tmp_path):
    deleted_mark = "<w:pPr><w:rPr><w:del/></w:rPr></w:pPr>"
    gone = deleted_mark + "<w:del><w:r><w:delText>Pike, R. (2003). Floods.</w:delText></w:r></w:del>"
    path = word_paragraphs(tmp_path, deleted_mark + run(BEFORE + "worms"), run(AFTER), gone, deleted_mark + run(OTHER))
    assert texts(path) == [f"{BEFORE}worms{AFTER}", OTHER]


def test_jats_fields_have_scripts_and_one_of_each_alternative():
    names = "".join(f"<name><surname>{name}</surname><given-names>A</given-names></name>" for name in ("Ito", "伊藤"))
    citations = "".join(
        f'<element-citation publication-type="journal"><name-alternatives>{names}</name-alternatives>'
        f"<article-title><sup>15</sup>N in 10<sup>3</sup> {word}</article-title><source>Mud</source></element-citation>"
        for word in ("creeks", "ruisseaux")
    )
    [record] = parse(f"<ref-list><ref><citation-alternatives>{citations}</citation-alternatives></ref></ref-list>")
    assert record.fields == {"author": "Ito, A.", "title": "¹⁵N in 10³ creeks", "journal": "Mud"}


@pytest.mark.parametrize("declaration", ["", '<?xml version="1.0"?>\n'])
def test_jats_on_one_long_line(tmp_path, declaration):
    body = f"<body><p>{'The mud moves. ' * 60_000}</p></body>"
    (tmp_path / "a.xml").write_text(f"{declaration}<article>{body}<back>{jats(tmp_path, 'eels')}</back></article>")
    assert texts(tmp_path / "a.xml") == [f"{BEFORE}eels{AFTER}", OTHER]


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252"])
def test_rtf_with_letters_that_are_not_escaped(tmp_path, encoding):
    (tmp_path / "a.rtf").write_bytes(rtf(tmp_path, "marées").encode(encoding))
    assert texts(tmp_path / "a.rtf") == [f"{BEFORE}marées{AFTER}", OTHER]


def rtf_file(folder, header, word):
    (folder / "a.rtf").write_bytes(b"{\\rtf1\\ansi%s %s%s%s}" % (header, BEFORE.encode(), word, AFTER.encode()))
    return folder / "a.rtf"


@pytest.mark.parametrize(
    ("header", "word", "encoding", "warning"),
    [
        (b"", "Dvořák", "cp1250", "no known, declared encoding"),
        (rb"\ansicpg99999", "Dvořák", "cp1250", "no known, declared encoding"),
        (rb"\ansicpg1252", "приливы", "cp1251", "seems not to be in cp1252"),
        (rb"\ansicpg1252", "Müller", "utf-8", "seems not to be in cp1252"),
    ],
)
def test_rtf_in_a_doubtful_encoding_warns_and_takes_the_option(header, word, encoding, warning, tmp_path, caplog):
    path = rtf_file(tmp_path, header, b"".join(b"\\'%02x" % byte for byte in word.encode(encoding)))
    assert [reference.text for reference in read_references(path, encoding=encoding)] == [BEFORE + word + AFTER]
    assert not caplog.messages
    texts(path)
    assert warning in caplog.text


def test_rtf_that_mixes_utf8_with_its_code_page(tmp_path, caplog):
    assert texts(rtf_file(tmp_path, rb"\ansicpg1252", b"caf\xe9s")) == [f"{BEFORE}cafés{AFTER}"]
    assert not caplog.messages
    assert texts(rtf_file(tmp_path, rb"\ansicpg1252", "Łódź ".encode() + b"caf\xe9s")) == [f"{BEFORE}Łódź cafés{AFTER}"]
    assert "mixes UTF-8" in caplog.text


def test_a_loss_in_stored_records_gives_one_warning_for_the_file(tmp_path, caplog):
    paragraphs = []
    for year in 2010, 2011, 2012:
        item = {"type": "book", "title": "Mud", "author": [{"family": "Bell"}], "issued": {"date-parts": [[year]]}}
        citation = json.dumps({"citationItems": [{"itemData": item | {"volume-title": "Creeks"}}]})
        field = f"<w:fldSimple w:instr='ADDIN ZOTERO_ITEM CSL_CITATION {citation}'/>"
        paragraphs.append(field + run(f"Bell, J. ({year}). Mud."))
    assert [record.confidence for record in parse(word_paragraphs(tmp_path, *paragraphs))] == [1, 1, 1]
    assert caplog.messages == [
        "the stored record of reference 1: left out the CSL variable volume-title (and in 2 more places)"
    ]

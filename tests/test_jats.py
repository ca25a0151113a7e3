import shutil
import subprocess

import pytest

from stylegen import StylegenError, check, identify, parse, read_references

DOCTYPE = '<!DOCTYPE article PUBLIC "-//NLM//DTD JATS (Z39.96) Journal Publishing DTD v1.1//EN" "JATS.dtd">'
BELL = "<name><surname>Bell</surname><given-names>JK</given-names></name>"
ROY = "<name><surname>van Roy</surname><given-names>Ann</given-names></name>"
ARTICLE = f"""<element-citation publication-type="journal"><person-group person-group-type="author">{BELL}
<collab>Mud and Sand Group</collab><etal/></person-group><article-title>Tides in
<italic>Zostera</italic> beds</article-title>
<source>J Mud</source><year>2010a</year><month>Mar</month><volume>4</volume><issue>2</issue>
<fpage>153</fpage><lpage>60</lpage>
<pub-id pub-id-type="doi">10.5555/mud_4</pub-id><pub-id pub-id-type="pmid">123456</pub-id></element-citation>"""
CHAPTER = f"""<element-citation publication-type="book"><person-group>{BELL}</person-group>
<chapter-title>Creeks</chapter-title>
<person-group person-group-type="editor">{ROY}</person-group><source>Coasts</source>
<publisher-loc>Leeds</publisher-loc><publisher-name>Harrow</publisher-name><year>1999</year></element-citation>"""


def article(*references, after=""):
    refs = "".join(f'<ref id="r{n}"><label>{n}</label>{text}</ref>' for n, text in enumerate(references, 1))
    body = "<body><p>The mud moves.<sup><xref>1</xref></sup></p></body>"
    return f'<?xml version="1.0"?>\n{DOCTYPE}\n<article>{body}<back><ref-list>{refs}</ref-list></back>{after}</article>'


def test_tags_are_the_fields():
    review = f"<sub-article><back><ref-list><ref>{CHAPTER}</ref></ref-list></back></sub-article>"
    first, second = parse(article(ARTICLE, CHAPTER, after=review))
    assert (first.type, first.confidence, first.key) == ("article", 1.0, "bell2010tides")
    assert first.fields == {
        "author": "Bell, J. K. and {Mud and Sand Group} and others", "title": "Tides in Zostera beds",
        "journal": "J Mud", "volume": "4", "number": "2", "pages": "153--160", "year": "2010", "month": "March",
        "doi": "10.5555/mud_4", "pmid": "123456",
    }  # fmt: skip
    assert second.type == "incollection"
    assert second.fields == {
        "author": "Bell, J. K.", "editor": "van Roy, Ann", "title": "Creeks", "booktitle": "Coasts", "year": "1999",
        "publisher": "Harrow", "address": "Leeds",
    }  # fmt: skip


def test_mixed_citations_keep_their_text_and_what_is_untagged_is_parsed():
    tagged = f"""<mixed-citation publication-type="book">{BELL}{ROY} (<year>1999</year>)
    <source><italic>Salt &ndash; a history</italic></source>.
    <publisher-name>Harrow</publisher-name>.</mixed-citation>"""
    partly = """<mixed-citation>Pike, R. (2003). The flood. <italic>History of Risk</italic>, 5, 1-20.
    <pub-id pub-id-type="doi">10.5555/risk.5</pub-id></mixed-citation>"""
    twice = f"<mixed-citation>BELL, J. K. Creeks. In: Coasts. 1999.</mixed-citation>{CHAPTER}"
    book, paper, chapter = parse(article(tagged, partly, twice))
    assert book.text == "1. Bell JK, van Roy Ann (1999) Salt – a history. Harrow."
    assert (book.type, book.fields["title"], book.confidence) == ("book", "Salt – a history", 1.0)
    assert (paper.fields["journal"], paper.fields["doi"]) == ("History of Risk", "10.5555/risk.5")
    assert (chapter.text, chapter.fields["publisher"]) == ("3. BELL, J. K. Creeks. In: Coasts. 1999.", "Harrow")


@pytest.mark.parametrize("command", [identify, check])
def test_fields_alone_have_no_style(command):
    with pytest.raises(StylegenError, match="not printed in any style"):
        command(article(ARTICLE, CHAPTER))


@pytest.mark.skipif(not shutil.which("pandoc"), reason="needs pandoc")
def test_what_pandoc_writes(tmp_path):
    bib = "@article{a, author={Okafor, Ada}, title={Tides}, journal={Mud}, year=2021, volume=3}"
    (tmp_path / "a.bib").write_text(bib)
    command = ["pandoc", "-s", "-C", "--bibliography=a.bib", "-t", "jats+element_citations", "-o", "a.xml"]
    subprocess.run(command, input=b"See [@a].", cwd=tmp_path, check=True)
    [record] = parse(tmp_path / "a.xml")
    assert record.fields == {
        "author": "Okafor, Ada", "title": "Tides", "journal": "Mud", "volume": "3", "year": "2021",
    }  # fmt: skip


@pytest.mark.parametrize(
    ("xml", "message"),
    [
        ('<!DOCTYPE a [<!ENTITY x SYSTEM "other.txt">]><ref-list>&x;</ref-list>', "declares entities"),
        ('<!DOCTYPE a [<!ENTITY x "y"><!ENTITY z "&x;&x;">]><ref-list>&z;</ref-list>', "declares entities"),
        ("<ref-list>" + "<p>" * 500, "nested more than"),
        ("<ref-list>\n<ref></ref-list>", r"a\.xml:2: not well-formed"),
        ("<catalogue><book>Bell, J. Tides. 1999.</book></catalogue>", "not JATS"),
        ("<article><front><article-meta/></front></article>", "no references"),
    ],
)
def test_refusals(tmp_path, xml, message):
    (tmp_path / "a.xml").write_text(xml)
    with pytest.raises(StylegenError, match=message):
        list(read_references(tmp_path / "a.xml"))


@pytest.mark.parametrize("saved_as", ["gbk", "utf-8"])
def test_a_declared_encoding(tmp_path, saved_as):
    xml = article(CHAPTER.replace("Creeks", "潮汐与泥沙")).replace('"1.0"?', '"1.0" encoding="GBK"?')
    (tmp_path / "a.xml").write_bytes(xml.encode(saved_as))
    assert next(parse(tmp_path / "a.xml")).fields["title"] == "潮汐与泥沙"


def test_the_page_shows_the_records_of_fields_that_have_no_style(server):
    answer = server.post("/api/parse-file", files={"file": ("a.xml", article(ARTICLE, CHAPTER))}).json()
    assert (answer["style"], answer["ranking"]) == ("unknown", [])
    assert [row["fields"]["year"] for row in answer["references"]] == ["2010", "1999"]


def test_rarer_tags(caplog):
    group = f"<collab>Mud Group<contrib-group><contrib>{ROY}</contrib></contrib-group></collab>"
    paper = f"""<element-citation publication-type="journal"><person-group>{group}
    <name><given-names>Suharto</given-names></name><aff><institution>Hull University</institution></aff></person-group>
    <article-title>Marées</article-title><trans-title>Tides</trans-title><source>Mud</source><year>2001</year>
    <season>Jul-Aug</season><issue>2</issue><supplement>Suppl 1</supplement>
    <pub-id pub-id-type="arxiv">0704.9999</pub-id></element-citation>"""
    patent = f"""<element-citation publication-type="patent"><person-group person-group-type="inventor">{BELL}
    </person-group><person-group person-group-type="assignee"><collab>Dune Ltd</collab></person-group>
    <article-title>A dredge</article-title></element-citation>"""
    first, second = parse(article(paper, patent))
    assert first.fields == {
        "author": "{Mud Group} and {Suharto}", "title": "Marées", "journal": "Mud", "number": "2 Suppl 1",
        "year": "2001", "month": "July--August", "eprint": "0704.9999", "archiveprefix": "arXiv",
    }  # fmt: skip
    assert (second.fields["author"], second.fields["institution"]) == ("Bell, J. K.", "Dune Ltd")
    [warning] = caplog.messages
    assert "reference 1" in warning
    assert warning.endswith("left out the JATS element <trans-title>")

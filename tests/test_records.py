"""From spans to fields. The spans are given, so that these tests do not depend on a model."""

import json
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from marked_references import labelled, records_of

from stylegen import Entry, Reference, Span, format_records
from stylegen._base.reference import LABELS
from stylegen._engines.registry import shipped_model
from stylegen._records.lists.linking import link_records
from stylegen._records.record import make_record, make_records
from stylegen._records.writers import FORMATS
from stylegen._records.writers.latex_values import latex_fields

FIELDS = {
    "<pages|153-60>": {"pages": "153--160"},
    "<pages|1292 – 9>": {"pages": "1292--1299"},
    "<pages|S121-37>": {"pages": "S121--S137"},
    "<pages|pp. 98-104, 110-2>": {"pages": "98--104, 110--112"},
    "<pages|48:1-48:9>": {"pages": "48:1--48:9"},
    "<pages|xii-xiv>": {"pages": "xii--xiv"},
    "<pages|041102>": {"pages": "041102"},
    "<pages|A-10>": {"pages": "A-10"},
    "<pages|518 p.>": {"pagetotal": "518"},
    "<pages|518> pp.": {"pagetotal": "518"},
    "<volume|12(4):33-58>": {"volume": "12", "number": "4", "pages": "33--58"},
    "<volume|vol. 204, no. 11>": {"volume": "204", "number": "11"},
    "<volume|24 Suppl 1>": {"volume": "24", "number": "Suppl 1"},
    "<volume|21>(<number|2/3>)": {"volume": "21", "number": "2/3"},
    "<doi|10.5555/(SICI)38>:<pages|1/2>;2-7.": {"doi": "10.5555/(SICI)38:1/2;2-7"},
    "<url|https://example.org/a>?id=<volume|7>": {"url": "https://example.org/a?id=7"},
    "<url|https://example.org/a>.<year|2001>.": {"url": "https://example.org/a", "year": "2001"},
    "<doi|10.5555/a>.URL <url|https://example.org>": {"doi": "10.5555/a", "url": "https://example.org"},
    "<doi|10.5555/a>.PMID:<pmid|123>": {"doi": "10.5555/a", "pmid": "123"},
    "<author|山田太郎・鈴木花子>": {"author": "山田太郎 and 鈴木花子"},
    "<author|ジョン・スミス>": {"author": "ジョン・スミス"},
    "<author|Ada Lee (corresponding author) and Tom Wu>": {"author": "Lee, Ada and Wu, Tom"},
    "<author|\u200eA. Bell\u200f>": {"author": "Bell, A."},
    "<year|2003b>": {"year": "2003"},
    "(<year|n.d.>)": {},
    "(<year|in press>)": {"year": "in press"},
    "<date|15 novembre 1925>": {"year": "1925", "month": "November", "day": "15"},
    "<month|Jan.-Feb.> <year|2001>": {"year": "2001", "month": "January--February"},
    "<year|2019-03-07>": {"year": "2019", "month": "March", "day": "7"},
    "(Accessed: <urldate|3 March 2023>)": {"urldate": "2023-03-03"},
    "<urldate|01/02/2024>": {"note": "Accessed 01/02/2024"},
    "<edition|2nd> ed.": {"edition": "2"},
    "<doi|doi:10.5555/S1534-5807(01)00031-4.>": {"doi": "10.5555/S1534-5807(01)00031-4"},
    "(<url|https://doi.org/10.5555/ a%2Fb).>": {"doi": "10.5555/a/b"},
    "<doi|10.55/short>": {"note": "10.55/short"},
    "<url|https://example.org/wiki/Tide_(sea).>": {"url": "https://example.org/wiki/Tide_(sea)"},
    "<eprint|hep -th/9711200>": {"eprint": "hep-th/9711200", "archiveprefix": "arXiv"},
    "<journal|arXiv preprint arXiv:2104.01234>": {"eprint": "2104.01234", "archiveprefix": "arXiv"},
    "<journal|CoRR>, <volume|abs/2104.01234>": {"eprint": "2104.01234", "archiveprefix": "arXiv"},
    "<eprint|2104.01234> [cs.CL]": {"eprint": "2104.01234", "archiveprefix": "arXiv", "primaryclass": "cs.CL"},
    "<isbn|978-0-306-40615-7>": {"isbn": "978-0-306-40615-7"},
    "<isbn|0-8044-2957-x>": {"isbn": "0-8044-2957-X"},
    "<isbn|978-0-306-40615-8>": {"note": "ISBN 978-0-306-40615-8"},
    "<issn|0378 5955>": {"issn": "0378-5955"},
    "<pmid|PMID: 30362100>": {"pmid": "30362100"},
    "<title|“Efﬁcient  routing,”>": {"title": "Efficient routing"},
    "<title|Who was warned>? ": {"title": "Who was warned?"},
    "<title|Tides (and more>).": {"title": "Tides (and more)"},
    "<title|Sparse net- works at high- temperature, pre- and post-war>": {
        "title": "Sparse networks at high-temperature, pre- and post-war"
    },
    "<journal|J. Am. Chem. Soc>. <volume|3>": {"journal": "J. Am. Chem. Soc.", "volume": "3"},
    "<journal|J Wound Res>. <year|2019>": {"journal": "J Wound Res", "year": "2019"},
    "<title|Tides>. Reprinted with corrections.": {"title": "Tides", "note": "Reprinted with corrections"},
    "<year|1927>, <title|Tides>, <year|1986>": {"year": "1927", "title": "Tides", "note": "1986"},
    "<note|Reprint, doi:10.5555/x1.>": {"doi": "10.5555/x1", "note": "Reprint"},
    "<title|雨水[J]>": {"title": "雨水"},
    "<doi|10.5555/a1. S2CID 1234>. OCLC <pmid|55667>": {"doi": "10.5555/a1", "s2cid": "1234", "oclc": "55667"},
    "<doi|10.5555/a1 (inactive)>": {"doi": "10.5555/a1", "note": "inactive"},
    "<doi|10.5555/a1. Epub ahead>": {"doi": "10.5555/a1", "note": "Epub ahead"},
    "<doi|10.5555/j. tide.2008. 08.004>": {"doi": "10.5555/j.tide.2008.08.004"},
    "<url|https://example.org/7. Acesso> em: <urldate|2 nov. 2021>": {
        "url": "https://example.org/7",
        "urldate": "2021-11-02",
    },
    "<note|PMCID>: <pmid|PMC123456>. <address|Bibcode>:<doi|2004Tides..18..310N>": {
        "pmcid": "PMC123456",
        "bibcode": "2004Tides..18..310N",
    },
    "<journal|Gut>, <volume|3>, Art. no. <number|4501>": {"journal": "Gut", "volume": "3", "eid": "4501"},
    "<title|Tides [Internet]>. <journal|Meer (in German)>": {"title": "Tides", "journal": "Meer", "language": "German"},
    "<title|Tides (in theory)>": {"title": "Tides (in theory)"},
    "<year|1921/2001>": {"year": "2001", "origyear": "1921"},
    "<pages|240> с.": {"pagetotal": "240"},
    "<year|۱۳۹۰>": {"year": "1390"},
    "<author|Quill, A.> / <author|A. Quill, B. Bell>": {"author": "Quill, A. and Bell, B."},
    "<pages|307 327>": {"pages": "307--327"},
    "<title|Marés. Tradução e notas de Ana Lima>": {"title": "Marés", "note": "Tradução e notas de Ana Lima"},
    "<title|Tides. Translation in practice>": {"title": "Tides. Translation in practice"},
    "<title|Ebb>. <publisher|Alfred B. Harrow>.": {"title": "Ebb", "publisher": "Alfred B. Harrow"},
    "<title|Pourquoi> ? ": {"title": "Pourquoi ?"},
    "<title|Tidecast (Version 2.1)>": {"title": "Tidecast", "version": "2.1"},
    "<urldate|29 Feb 2020>": {"urldate": "2020-02-29"},
    "<urldate|29 Feb 2021>": {"note": "Accessed 29 Feb 2021"},
    "<title|He says “no more>.” <journal|The Herald>": {"title": "He says “no more”", "journal": "The Herald"},
    "<title|Bases for U(gl(m,n>)).": {"title": "Bases for U(gl(m,n))"},
    "<title|Tides. Manuscript under review>": {"title": "Tides", "note": "Manuscript under review"},
    "<journal|Costa>, v. <volume|8, supl>.": {"journal": "Costa", "volume": "8", "number": "supl"},
    "<director|Hal Ashby>": {"note": "Hal Ashby"},
}


@pytest.mark.parametrize("marked", FIELDS)
def test_fields(marked):
    assert records_of(marked)[0].fields == FIELDS[marked]


TYPES = [
    ("<journal|Tides>, <volume|3>", "article", {}),
    ("In <booktitle|Proc. 3rd Conf. on Tides>", "inproceedings", {}),
    ("In <booktitle|CVPR>", "inproceedings", {}),
    ("In <booktitle|The sea>, <publisher|Linden>", "incollection", {}),
    ("<publisher|Linden>", "book", {}),
    ("<address|Roma> <year|1999>", "book", {}),
    ("<publisher|Linden>, ch. <chapter|4>", "inbook", {}),
    ("<genre|Doctoral dissertation>, <publisher|MIT>", "phdthesis", {"school": "MIT", "type": "Doctoral dissertation"}),
    ("<genre|M.Sc. thesis>, <institution|MIT>", "mastersthesis", {"school": "MIT"}),
    ("<genre|Tech. Rep. TR-94-17>, <school|MIT>", "techreport", {"number": "TR-94-17", "institution": "MIT"}),
    ("<title|[Tesi di laurea magistrale, Università di Pisa]>", "mastersthesis", {"school": "Università di Pisa"}),
    ("[D]. <publisher|清华大学>", "phdthesis", {"school": "清华大学"}),
    ("<note|Unpublished manuscript>", "unpublished", {}),
    ("<url|https://example.org>", "misc", {}),
]


@pytest.mark.parametrize(("rest", "entry_type", "fields"), TYPES)
def test_entry_types(rest, entry_type, fields):
    [record] = records_of(f"<author|A. Bell>. <title|Waves>. {rest}.")
    assert record.type == entry_type
    assert fields.items() <= record.fields.items()


KINDS = [
    ("[<genre|Map>]. <publisher|Coast Survey>", "map", {"publisher": "Coast Survey"}),
    ("[<genre|Vocal score>]. <journal|Linden>", "musical_score", {"publisher": "Linden", "type": "Vocal score"}),
    ("<genre|Interview by Ilse Meer>. <journal|Sea Stories>", "interview", {"booktitle": "Sea Stories"}),
    ("[<genre|Data set>]. <journal|Dryad>", "dataset", {"publisher": "Dryad", "type": "Data set"}),
    ("(Version <version|3.1>) [<genre|Computer software>]", "software", {"version": "3.1"}),
    ("<journal|Vimeo>. <url|https://example.org/1>", "motion_picture", {"website": "Vimeo"}),
    ("<website|Coast Watch>. <url|https://example.org>", "webpage", {"website": "Coast Watch"}),
    ("<genre|U.S. Patent 7,654,321>", "patent", {"type": "U.S. Patent", "number": "7,654,321"}),
    ("<note|EP 1234567 B1>", "patent", {"number": "EP 1234567 B1"}),
    ("<journal|medRxiv>. <doi|10.1101/2020.1>", "article", {"website": "medRxiv"}),
    ("<publisher|Linden>. (Original work published <origyear|1921>)", "book", {"origyear": "1921"}),
]


@pytest.mark.parametrize(("rest", "kind", "fields"), KINDS)
def test_kinds_and_their_fields(rest, kind, fields):
    [record] = records_of(f"<author|A. Bell>. <title|Waves>. {rest}.")
    assert record.kind == record.to_json()["kind"] == kind
    assert fields.items() <= record.fields.items()
    assert record.fields.keys().isdisjoint(("journal", "note"))
    assert Entry(record.key, record.type, latex_fields(record)).kind == kind


def test_keys_are_unique_and_do_not_depend_on_other_works():
    waves, tides = "<author|Ø. Lønn>. <title|The Waves>. <year|2001>", "<author|A. Bell>. <title|Tides>"
    assert [record.key for record in records_of(waves, tides, waves)] == [
        "lonn2001waves",
        "belltides",
        "lonn2001waves-2",
    ]
    assert re.fullmatch("[a-z0-9]+", records_of("<author|林海>.<title|雨水>")[0].key)


@pytest.mark.parametrize("dashes", ["———", "---", "______", "<author|———>", "[2] ——", "—"])
def test_dashes_stand_for_the_previous_author(dashes):
    dashes = dashes.replace("[2]", "<marker|[2]>")
    records = records_of("<author|Quill, Ada>. <year|1999>.", f"{dashes}. <year|2004>.", f"{dashes}. <year|2005>.")
    assert [record.key for record in records] == ["quill1999", "quill2004", "quill2005"]
    assert records[2].fields == {"author": "Quill, Ada", "year": "2005"}


def test_dashes_with_a_new_coauthor_or_as_editor():
    _, joint, edited = records_of("<author|A. Quill>.", "———, and <author|B. Bell>.", "———, ed. <title|Tides>.")
    assert joint.fields["author"] == "Quill, A. and Bell, B."
    assert edited.fields == {"editor": "Quill, A. and Bell, B.", "title": "Tides"}


@pytest.mark.parametrize(
    ("dashes", "people"),
    [
        ("———, ———, and <author|C. Voss>", "Quill, A. and Bell, B. and Voss, C."),
        ("<author|--, --, and C. Voss>", "Quill, A. and Bell, B. and Voss, C."),
        ("<author|C. Voss, and ———>", "Voss, C. and Bell, B."),
        ("<author|Dies.>", "Quill, A. and Bell, B."),
    ],
)
def test_each_dash_stands_for_the_person_in_its_place(dashes, people):
    assert records_of("<author|A. Quill and B. Bell>.", f"{dashes}, <year|2004>")[1].fields["author"] == people


def test_the_same_editor_is_the_chapters_own_author():
    _, chapter = records_of(
        "<author|A. Quill>.", "<author|B. Bell>: <title|Ebbe>, in: <editor|ders.>, <booktitle|Meer>"
    )
    assert chapter.fields["editor"] == "Bell, B."


def test_dashes_with_nobody_before_them_give_a_warning(caplog):
    assert records_of("———. <year|2004>.")[0].fields["author"] == "{———}"
    assert "reference 1" in caplog.text


def spanned(values):
    return st.lists(st.tuples(st.sampled_from([*LABELS, ""]), values), max_size=8)


def assemble(parts, separator):
    text, spans = "", []
    for label, value in parts:
        if label and value:
            spans.append(Span(label, len(text), len(text + value)))
        text += value + separator
    return Reference(text, tuple(spans))


@given(spanned(st.text(max_size=12) | st.text("AaZ.,;-–( )[]{}\\12 ²İ", max_size=12)))
def test_any_spans_over_any_text_can_be_written(parts):
    reference = assemble(parts, "")
    records = list(link_records([make_record(reference, shipped_model("crf").confidence_fit)]))
    assert all(0 <= part.start < part.end <= len(reference.text) for part in records[0].reference.names)
    assert all(0 <= value <= 1 for value in records[0].confidences.values())
    assert "".join(format_records(records, "jsonl")) == json.dumps(records[0].to_json(), ensure_ascii=False) + "\n"
    for format in FORMATS:
        assert "".join(format_records(records, format))


@given(spanned(st.sampled_from(["Zebra", "quartz vein", "Quill 77", "7788"])))
def test_no_text_is_dropped(parts):
    parts = [part for part in parts if part[0] != "marker"]
    values = " ".join(make_record(assemble(parts, ". ")).fields.values())
    assert all(word in values for _, value in parts for word in value.split())


def test_spans_that_a_person_gave_are_not_repaired():
    [record] = records_of("<title|Am Rand>. <booktitle|Fischer im Watt>, <address|Kiel>")
    assert record.fields["booktitle"] == "Fischer im Watt"


def test_a_fragment_is_doubtful_however_sure_the_engine_is():
    assert make_record(labelled("Ibid., p. <pages|45>."), shipped_model("crf").confidence_fit).confidence == 0
    assert make_record(labelled("doi:<doi|10.5555/a>"), shipped_model("crf").confidence_fit).confidence > 0


@pytest.mark.parametrize(
    ("sign", "marked"),
    {
        "has_note": "<author|A. Bell>, <title|Tides>, <journal|Sea Notes>, <note|sold out>",
        "strays": "<author|A. Bell>, <title|Tides>, sold out, <journal|Sea Notes>",
        "suspect_title": "<author|A. Bell>, <title|Tides. Sea Notes, 3>, <year|2001>",
        "no_people": "<title|Tides>, <journal|Sea Notes>",
        "odd_names": "<author|A. Bell; Roth; C. Lee>, <title|Tides>",
    }.items(),
)
def test_a_sign_lowers_the_confidence_of_only_the_records_that_show_it(sign, marked):
    fit = shipped_model("crf").confidence_fit._replace(reference={"bias": 0.0, sign: -1.0})
    plain = "<author|A. Bell>, <title|Tides>, <journal|Sea Notes> <volume|3>(<number|2>)"
    assert [make_record(labelled(text), fit).confidence for text in (marked, plain)] == [0.269, 0.5]


def test_records_made_together_equal_those_made_alone():
    references, fit = [labelled(marked) for marked in (*FIELDS, "")], shipped_model("crf").confidence_fit
    alone = [make_record(reference, fit, item) for item, reference in enumerate(references, 7)]
    assert make_records(references, fit, 7) == alone


def test_a_day_that_its_month_lacks_is_in_no_date():
    written = "".join(format_records(records_of("<title|Leap> (<year|2020, February 30>)"), "biblatex"))
    assert "date = {2020-02}" in written
    assert "30" in written

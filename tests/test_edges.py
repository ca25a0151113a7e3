"""Limits, thresholds and guards, each tested on both sides of its edge, so that moving one fails a test."""

import csv
import io
import json
import os
import string
from dataclasses import replace

import pytest
from marked_references import records_of

import stylegen
from stylegen import Entry, Reference, Span
from stylegen._corpus.noise.edits import TextEdit, apply_edits
from stylegen._corpus.splits import split_entries
from stylegen._text.years import is_year
from stylegen.corpora import SAMPLE

BOOK = "Bell, J. (2010). Teaching by example. Harrow Press."
FAMILIES = [f"Na{letter}ton" for letter in string.ascii_lowercase]


def article(**fields):
    usual = {"author": "Quill, Ada", "title": "Tides", "journal": "Sea Notes", "volume": "3", "year": "2003"}
    return Entry("-".join(fields.values())[:40], "article", usual | fields)


def printed(style, **fields):
    return next(stylegen.render([article(**fields)], style)).text


def codes(references, style="apa:7"):
    return [finding.code for finding in stylegen.check(references, style=style).findings]


# Styles


@pytest.mark.parametrize(
    ("style", "most"),
    [("apa", 20), ("apa:6", 7), ("mla", 2), ("chicago", 10), ("harvard", 3), ("vancouver", 6), ("cse", 10), ("aas", 5)],
)
def test_a_style_names_every_author_up_to_its_limit(style, most):
    def names_all(count):
        text = printed(style, author=" and ".join(f"{family}, Ada" for family in FAMILIES[:count]))
        return all(family in text for family in FAMILIES[:count])

    assert names_all(most) and not names_all(most + 1)


@pytest.mark.parametrize(
    ("pages", "shortened"), [("108--109", "108–9"), ("1109--1119", "1109–19"), ("110--112", "110–12")]
)
def test_chicago_shortens_pages_by_its_table(pages, shortened):
    assert f": {shortened}." in printed("chicago", pages=pages)


AUTHOR_AND_TITLE = '<names variable="author" prefix=" "/><text variable="title" prefix=" "/>'


def in_csl(tmp_path, layout, options="", **fields):
    path = tmp_path / "style.csl"
    path.write_text(
        f'<style xmlns="http://purl.org/net/xbiblio/csl" version="1.0" {options}>'
        f"<bibliography><layout>{layout}{AUTHOR_AND_TITLE}</layout></bibliography></style>"
    )
    return printed(path, **fields).split()[0]


@pytest.mark.parametrize(("volume", "numeral"), [("44", "xliv"), ("99", "xcix"), ("1494", "mcdxciv"), ("900", "cm")])
def test_csl_prints_roman_numerals(tmp_path, volume, numeral):
    assert in_csl(tmp_path, '<number variable="volume" form="roman"/>', volume=volume) == numeral


@pytest.mark.parametrize(("form", "pages"), [("chicago-15", "1496–1504"), ("chicago-16", "1496–504")])
def test_csl_tells_chicagos_editions_apart(tmp_path, form, pages):
    assert in_csl(tmp_path, '<text variable="page"/>', f'page-range-format="{form}"', pages="1496--1504") == pages


# Bibliographies


@pytest.fixture
def read(tmp_path):
    def read_text(text):
        (tmp_path / "refs.bib").write_text(text, encoding="utf-8")
        return stylegen.read_bib(tmp_path / "refs.bib")

    return read_text


def test_a_crossref_is_followed_through_several_parents(read):
    chapter, *_ = read("""
        @incollection{chapter, title = {Mud}, crossref = {volume}}
        @book{volume, title = {Shores}, crossref = {set}}
        @mvbook{set, title = {Works}, year = 1970, xdata = {press}}
        @xdata{press, publisher = {Harrow}}""")
    assert (chapter.text("year"), chapter.text("publisher")) == ("1970", "Harrow")


def test_a_parents_subtitle_is_not_the_childs(read):
    child, _ = read("@incollection{a, title={Mud}, crossref={b}} @book{b, title={Shores}, subtitle={A Guide}}")
    assert (child.text("title"), child.text("booktitle")) == ("Mud", "Shores: A Guide")


def test_a_child_with_a_year_takes_no_part_of_its_parents_date(read):
    child, _ = read("@book{a, title={Mud}, year=1985, crossref={b}} @mvbook{b, title={Works}, date={1970-05-03}}")
    assert (child.text("year"), child.text("month")) == ("1985", "")


def test_a_warning_lists_twenty_unknown_commands(read, caplog):
    read("".join(f"@book{{{family}, title={{\\{family} x}}}}" for family in FAMILIES[:21]))
    assert caplog.text.count("(in Na") == 20 and "and 1 more" in caplog.text


# Reading and records


@pytest.mark.parametrize(("word", "expected"), [("1449", False), ("1450", True), ("2099", True), ("2100", False)])
def test_the_range_of_years(word, expected):
    assert is_year(word) == expected


def test_two_links_under_each_reference_do_not_make_a_list_of_links():
    text = "".join(f"{number}. {BOOK}\nhttps://example.org/{number}\ndoi:10.5555/b.{number}\n" for number in (1, 2, 3))
    assert len(list(stylegen.read_references(text))) == 3


def test_a_citation_of_four_words_may_be_the_argument(cli):
    assert "Bell" in cli("parse", "Bell, Tides, Harrow, 2010.").stdout


@pytest.mark.parametrize(("confidence", "is_doubtful"), [(0.799, True), (0.8, False)])
def test_a_record_is_doubtful_below_the_documented_confidence(confidence, is_doubtful):
    [record] = records_of("<title|Tides>")
    record = replace(record, confidence=confidence)
    assert record.doubtful == record.to_json()["doubtful"] == is_doubtful
    assert ("% doubtful" in "".join(stylegen.format_records([record], "bibtex"))) == is_doubtful


@pytest.mark.parametrize("start", "=+-@\t\r")
def test_no_cell_of_csv_begins_as_a_formula_does(start):
    [record] = records_of("<title|Tides>")
    record.fields["title"] = f"{start}SUM(A1)"
    [row] = csv.DictReader(io.StringIO("".join(stylegen.format_records([record], "csv")), newline=""))
    assert row["title"] == f"'{start}SUM(A1)"


@pytest.mark.parametrize(("between", "is_found"), [(499, True), (500, False)])
def test_op_cit_reaches_back_five_hundred_records(between, is_found):
    work = "<author|Ada Quill>, <title|Tides of the North> (<publisher|Harrow>, <year|2001>)."
    other = "<author|Jan Abel>, <title|Mud> (<publisher|Pier>, <year|1999>)."
    first, *_, last = records_of(work, *[other] * between, "<author|Quill>, op. cit., p. <pages|4>.")
    assert (last.refers_to == first.key) == is_found


def test_a_key_stays_short():
    [record] = records_of(f"<author|Bell, J.> (<year|2010>). <title|{'Tide' * 20}>.")
    assert record.key == f"bell2010{'tide' * 6}"


@pytest.mark.parametrize(
    ("date", "urldate"),
    [("29 Feb. 2000", "2000-02-29"), ("29 Feb. 1900", None), ("31.12.2020", "2020-12-31"), ("32.12.2020", None)],
)
def test_only_a_day_of_the_calendar_is_an_access_date(date, urldate):
    [record] = records_of(f"<title|Tides>. <urldate|{date}>")
    assert record.fields.get("urldate") == urldate


@pytest.mark.parametrize("edition", ["11th", "12th", "13th", "21st", "23rd"])
def test_bibtex_spells_an_edition(edition):
    records = records_of(f"<title|Tides>, <edition|{edition[:2]}> ed. <publisher|Harrow>")
    assert f"edition = {{{edition}}}" in "".join(stylegen.format_records(records, "bibtex"))


# Output files


def write_sample(path):
    stylegen.write_corpus([Reference("Tides")], path, format="text")


@pytest.mark.skipif(os.name == "nt", reason="needs Unix's permissions")
def test_a_replaced_file_keeps_its_permissions(tmp_path):
    path = tmp_path / "private.txt"
    path.touch(0o600)
    write_sample(path)
    assert path.stat().st_mode & 0o777 == 0o600


@pytest.mark.skipif(os.name == "nt", reason="needs symbolic links")
def test_output_goes_through_a_symbolic_link(tmp_path):
    (tmp_path / "link.txt").symlink_to("real.txt")
    write_sample(tmp_path / "link.txt")
    assert (tmp_path / "link.txt").is_symlink() and (tmp_path / "real.txt").read_text() == "Tides\n"


@pytest.mark.skipif(os.name == "nt", reason="Windows limits the length of the whole path")
def test_an_output_may_have_the_longest_name_that_is_allowed(tmp_path):
    write_sample(tmp_path / ("n" * 255))
    assert [len(path.name) for path in tmp_path.iterdir()] == [255]


# Corpora


@pytest.mark.parametrize(
    ("edits", "value"),
    [
        ([TextEdit(5, 8, "")], "ABC"),
        ([TextEdit(5, 8, "xyzxyz")], "ABC"),
        ([TextEdit(0, 3, "xyzxyz")], "BCD"),
        ([TextEdit(2, 3, "1"), TextEdit(3, 4, "22")], "122CD"),
    ],
)
def test_an_edit_over_a_fields_edge_cuts_it_and_touching_edits_are_both_made(edits, value):
    edited = apply_edits(Reference("..ABCD....", (Span("title", 2, 6),)), edits)
    assert [edited.text[start:end] for _, start, end in edited.spans] == [value]


def test_no_split_is_empty():
    parts = split_entries(stylegen.read_bib(SAMPLE)[:4], {"train": 98, "dev": 1, "test": 1}, seed=0)
    assert list(map(len, parts.values())) == [2, 1, 1]


def test_the_worst_mistake_comes_first(tmp_path):
    records = [{"year": "1999"}, {"year": "1999", "title": "Mud"}]
    (tmp_path / "known.jsonl").write_text(
        "".join(json.dumps({"text": BOOK, "record": each}) + "\n" for each in records)
    )
    [worst] = stylegen.evaluate_records(tmp_path / "known.jsonl", errors=1).errors
    assert worst.wanted == records[1]


# check, convert and report


@pytest.mark.parametrize(("count", "expected"), [(8, []), (20, []), (21, ["et-al"])])
def test_check_lets_apa_name_twenty_authors(count, expected):
    *first, last = (f"{family}, A." for family in FAMILIES[:count])
    assert codes([f"{', '.join(first)}, & {last} (2001). Tides of the north. Ocean Letters, 3(1), 10–19."]) == expected


@pytest.mark.parametrize(("year", "expected"), [(1899, []), (1900, ["publisher-place"])])
def test_only_a_book_from_before_1900_may_name_its_city(year, expected):
    assert codes([f"Bell, J. ({year}). Teaching by example. London: Harrow Press."]) == expected


def journal_list(*pages):
    return [
        f"{family}, A. (2001). Tides of {family}. Ocean Letters, 3(1), {its}."
        for family, its in zip(FAMILIES, pages, strict=False)
    ]


@pytest.mark.parametrize(("pages", "expected"), [("19–19", []), ("19–18", ["page-range"])])
def test_pages_run_backwards_only_if_the_last_is_lower(pages, expected):
    assert codes(journal_list(pages)) == expected


@pytest.mark.parametrize(("pages", "count"), [(("1–9", "11-19"), 1), (("1–9", "11-19", "21-29"), 0)])
def test_a_hyphen_is_reported_once_half_the_ranges_have_a_dash(pages, count):
    assert codes(journal_list(*pages)) == ["page-range"] * count


def test_part_of_a_numbered_list_may_begin_at_any_number():
    references = [
        f"{number}. Lind B. Cold water, part {number}. J Ocean Med. 2005;{number}(1):10-9." for number in (7, 8)
    ]
    assert codes(references, "vancouver") == []


@pytest.mark.parametrize(
    ("listed", "cited", "is_taken_for_it"),
    [("Bell", "Ball", True), ("Roy", "Ray", False), ("Carter", "Garten", False), ("Hamilton", "Hemiltan", True)],
)
def test_a_longer_name_may_be_more_misspelt(listed, cited, is_taken_for_it):
    manuscript = (
        f"Pupils drift ({cited}, 2010; Quill, 2003).\n\nReferences\n{BOOK.replace('Bell', listed)}\n{printed('apa')}\n"
    )
    found = [finding for finding in stylegen.check(manuscript).findings if finding.kind == "citation"]
    assert len(found) == (1 if is_taken_for_it else 2)  # a misspelling, or else one missing and one never cited


def test_a_long_list_of_references_in_a_note_is_cut_short(cli):
    references = "".join(
        f"{family}, J. (2010). Teaching by example. London: Harrow Press.\n" for family in FAMILIES[:14]
    )
    assert "11, 12 and 2 more" in cli("convert", "-", "--to", "apa", stdin=references).stderr


def test_a_doi_in_other_capitals_is_the_same_work():
    works = [article(title="Tides", doi="10.5555/AB"), article(title="Marées", doi="10.5555/ab")]
    assert len(stylegen.report(works).publications) == 1


@pytest.mark.parametrize(("last", "rows"), [("1989", 40), ("1990", 2)])
def test_a_report_fills_in_up_to_forty_years(last, rows):
    works = [article(year="1950"), article(year=last, title="Mud")]
    assert len(stylegen.report(works).years) == rows

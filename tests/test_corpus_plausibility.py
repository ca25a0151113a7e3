"""A varied reference keeps to one subject, one language and one period."""

import re
from pathlib import Path

import pytest

import stylegen
from stylegen import Entry
from stylegen._corpus import variation
from stylegen._corpus.factory import CorpusFactory, CorpusRecipe
from stylegen._corpus.grammar import load_grammar
from stylegen.corpora import COLLECTION


def varied(entries, style, count):
    """The fields of each reference, with variation but no other noise."""
    recipe = CorpusRecipe((style,), count, variation=0.5, natural_types=True)
    return [
        {label: reference.text[start:end] for label, start, end in reference.spans}
        for reference in CorpusFactory(entries, recipe)
    ]


def entry(type, title, **fields):
    return Entry.from_text(title[:5], type, {"author": "Okafor, Ada", "title": title, "year": "2021", **fields})


def test_a_meeting_is_dated_in_its_own_year():
    paper = entry("inproceedings", "Caching in neural networks", booktitle="Workshop on Caches 1980", year="1980")
    dated = [each for each in varied([paper], "plain", 300) if re.search(r"\d{4}", each.get("booktitle", ""))]
    dated = [each for each in dated if each.get("year", "").isdigit()]
    assert len(dated) > 40
    assert all(each["year"] in each["booktitle"] for each in dated)


def test_no_work_is_older_than_its_subject():
    article = entry("article", "Nursing care of patients with COVID-19", journal="Heart and Lung")
    years = [each.get("year", "") for each in varied([article], "plain", 200) if "COVID-19" in each.get("title", "")]
    assert len(years) > 50
    assert min(int(year[:4]) for year in years if year[:4].isdigit()) == 2020


def test_a_page_is_read_after_it_was_written():
    pages = varied([entry("misc", "Tides", url="https://example.org")], "iso690", 300)
    pairs = [(each["year"], each["urldate"]) for each in pages if each.get("year", "").isdigit() and "urldate" in each]
    assert len(pairs) > 40
    assert all(year <= re.search(r"\d{4}", read)[0] for year, read in pairs)


def test_a_title_keeps_to_journals_of_its_subject():
    medical = entry("article", "Surgery in patients with gout", journal="Rheumatology")
    computing = entry("article", "Parsing with neural networks", journal="Computational Linguistics")
    journals = {
        each.get("journal", "") for each in varied([medical, computing], "ieee", 600) if "gout" in each.get("title", "")
    }
    assert len(journals) > 20
    assert not [journal for journal in journals if re.search(r"Comput|Lingu|Phys\. Rev", journal)]


def test_a_german_article_gets_no_english_journal():
    article = entry("article", "Die Gezeiten und das Watt", journal="Küste")
    found = [each for each in varied([article], "plain", 200) if "Gezeiten" in each.get("title", "")]
    assert len(found) > 100
    assert {each["journal"] for each in found if "journal" in each} == {"Küste"}


def test_no_organisation_is_borrowed_as_a_coauthor():
    entries = [entry("book", "Salt", author="{Harbour Trust}"), entry("article", "Tides", journal="Coast")]
    authors = {each.get("author", "") for each in varied(entries, "plain", 300)}
    assert {author for author in authors if "Harbour Trust" in author} == {"Harbour Trust"}


def test_every_rule_that_the_grammar_uses_is_defined():
    grammar = load_grammar(Path(variation.__file__).parent)
    defined = {name.partition(".")[0] for name in grammar}
    elements = [element for rule in grammar.values() for each in rule.alternatives for element in each]
    assert {element.value for element in elements if element.kind == "rule"} <= defined


@pytest.fixture(scope="module")
def collection():
    return stylegen.read_bib(COLLECTION)


def test_the_collection_has_no_unexpanded_strings(collection):
    values = [each.text(name) for each in collection for name in ("publisher", "address", "journal", "institution")]
    assert not [value for value in values if re.fullmatch(r"(?:pub|inst|j)-\S+", value)]


def test_the_collection_is_not_mostly_about_one_thing(collection):
    narrow = [
        each for each in collection if re.search(r"(?i)typeset|typograph|font|TeX\b|basis set", each.text("title"))
    ]
    venues = [each.text("booktitle") + each.text("journal") for each in collection]
    learning = [venue for venue in venues if re.search(r"Neural Inf|Machine Learn|Learning Repr|Comput\w+ Ling", venue)]
    assert len(narrow) < 0.08 * len(collection) and len(learning) > 50

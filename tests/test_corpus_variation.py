import re
from collections import Counter

import pytest

import stylegen
from stylegen import Entry, Reference
from stylegen._corpus.factory import CorpusFactory, CorpusRecipe
from stylegen._text.hashed_models import shipped_kinds
from stylegen.corpora import SAMPLE


def article(number, title="Tides in narrow firths", **more):
    fields = {"author": "Okafor, Ada", "title": title, "journal": "Coastal Dynamics", "year": "2021", "volume": "4"}
    return Entry.from_text(f"a{number}", "article", fields | more)


def fields_of(reference):
    return {label: reference.text[start:end] for label, start, end in reference.spans}


def varied(entries, styles, count, **more):
    return list(CorpusFactory(entries, CorpusRecipe(styles, count, variation=0.5, natural_types=True, **more)))


@pytest.fixture(scope="module")
def corpus():
    return varied(stylegen.read_bib(SAMPLE), ("apa", "mla", "house"), 2500)


def test_variation_invents_every_kind_and_the_labels_that_they_need(corpus):
    predicted_kinds = set(shipped_kinds().classes)  # a kind in the table need not have a generator
    assert {reference.kind for reference in corpus} >= predicted_kinds - {"pamphlet", "entry-dictionary", "song"}
    assert {"website", "version", "origyear", "translator", "urldate"} <= {
        span.label for reference in corpus for span in reference.spans
    }


def test_a_reference_says_which_names_are_organisations(corpus):
    for reference in corpus:
        given = {part.person for part in reference.names if part.label == "given"}
        assert given.isdisjoint(reference.organisations)
        assert Reference.from_json(reference.to_json()) == reference
    assert sum(bool(reference.organisations) for reference in corpus) > 100
    (mixed,) = stylegen.render([article(1, author="Okafor, Ada and {Harbour Trust} and Plato")], "apa")
    assert (mixed.kind, mixed.organisations) == ("article-journal", (1,))


@pytest.mark.parametrize("style", ["apa", "house"])
def test_a_lone_book_does_not_take_over_a_corpus(style):
    book = Entry.from_text("book", "book", {"author": "Lee, Bo", "title": "Salt", "publisher": "Fenn", "year": "1999"})
    keys = Counter(each.key for each in stylegen.render([*map(article, range(150)), book], style, count=1000))
    assert 5 < keys["book"] < 40


def test_variation_draws_on_lists_of_names(tmp_path):
    (tmp_path / "journals.tsv").write_text("".join(f"Zyzzyva Notes {n}\tZyzzyva N {n}\n" for n in range(40)))
    (tmp_path / "organisations.tsv").write_text("".join(f"Quagga Works {n}\tcompany\n" for n in range(40)))
    fields = list(map(fields_of, varied([article(1)], ("apa",), 200, names=tmp_path)))
    assert any(each.get("journal", "").startswith("Zyzzyva") for each in fields)
    assert any(each.get("author", "").startswith("Quagga") for each in fields)


def test_proper_nouns_mostly_keep_their_capitals():
    entries = [article(1, "Herring Fleets of Norway and the Skagerrak")]
    titles = [each.text for each in varied(entries, ("plain",), 300)]  # which lowers whatever has no braces
    assert sum("Skagerrak" in title for title in titles) > 5 * sum("skagerrak" in title for title in titles) > 0


def test_an_arxiv_number_has_one_label_whichever_field_holds_it():
    entries = [article(1, journal="arXiv preprint arXiv:2104.01234"), article(2, note="arXiv:2104.01234")]
    for reference in stylegen.render(entries, "plain,abbrv"):
        assert fields_of(reference)["eprint"] == "2104.01234"


def test_styles_of_one_language_or_field_mostly_get_fitting_records():
    entries = stylegen.read_bib(SAMPLE)
    russian = [each for each in varied(entries, ("gost",), 100) if re.search("[а-я]", fields_of(each).get("title", ""))]
    legal = [each for each in varied(entries, ("bluebook",), 100) if each.kind in ("legal_case", "legislation")]
    assert len(russian) > 50 and len(legal) > 20


def test_a_place_inside_a_publisher_becomes_the_address():
    fields = {"author": "Lee, Bo", "title": "Salt", "publisher": "Fenn Press, Cambridge, MA", "year": "1999"}
    found = {fields_of(each).get("publisher", "") for each in varied([Entry("b", "book", fields)], ("plain",), 40)}
    assert {publisher for publisher in found if publisher.startswith("Fenn")} == {"Fenn Press"}
    fields["publisher"] = "Fenn Centre, University of London"
    assert any(fields["publisher"] in each.text for each in varied([Entry("b", "book", fields)], ("plain",), 40))


def test_variation_does_not_teach_what_a_record_misfiles():
    book = {"author": "Lee, Bo", "title": "Salt", "publisher": "Fennwick, Boston, MA", "year": "1999"}
    entries = [Entry.from_text("b", "book", book | {"note": "17th edition"}), article(1, volume="871(63)")]
    fields = list(map(fields_of, varied(entries, ("plain",), 400)))
    assert {each["publisher"] for each in fields if "Fennwick" in each.get("publisher", "")} == {"Fennwick"}
    assert not any("17th" in each.get("note", "") or "(" in each.get("volume", "") for each in fields)
    assert any(each.get("edition", "").startswith(("17", "sevent")) for each in fields)
    assert any((each.get("volume"), each.get("number")) == ("871", "63") for each in fields)


def test_without_variation_a_record_is_printed_as_it_is_filed():
    book = Entry.from_text("b", "book", {"author": "Lee, Bo", "title": "Salt", "publisher": "Fennwick, Boston, MA"})
    (reference,) = stylegen.render([book], "plain")
    assert fields_of(reference)["publisher"] == "Fennwick, Boston, MA"


def test_journals_are_coined_from_the_words_of_titles():
    entries = [article(number, "Bathymetry of narrow firths") for number in range(20)]
    journals = {fields_of(each).get("journal", "") for each in varied(entries, ("ieee",), 400)}
    assert any("Bathymetry" in journal for journal in journals)
    assert any("Bathym." in journal for journal in journals)

"""The vocabulary, and that the generator and the records agree on it."""

import json
import pickle
import re
import subprocess
import sys
from random import Random

import pytest

from stylegen import Entry, Reference, Span, format_records
from stylegen._bib.format_detection import is_bibliography
from stylegen._corpus.house_styles.render import render_house
from stylegen._corpus.language_guess import language_of
from stylegen._records.record import make_record
from stylegen._text import vocabulary
from stylegen._text.folding import fold, fold_word
from stylegen._text.vocabulary.small_words import small_words
from stylegen._text.years import YEAR, is_year

LANGUAGES = vocabulary.languages()


def record_of(marked):
    """The record of a text in which ⟨label|value⟩ is a span."""
    text, spans = "", []
    for before, label, value in re.findall(r"([^⟨]*)(?:⟨(\w+)\|([^⟩]*)⟩)?", marked):
        text += before
        if label:
            spans.append(Span(label, len(text), len(text) + len(value)))
            text += value
    return make_record(Reference(text, tuple(spans)))


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize(
    "ending",
    [
        "{available}: ⟨url|http://example.org/a⟩. {accessed}: ⟨urldate|{date}⟩.",
        "⟨note|{available}: <http://example.org/a>. {accessed}: {date}⟩.",
        "⟨note|{available}⟩ ⟨url|http://example.org/a⟩ [{accessed} {date}]",
    ],
)
def test_a_link_and_its_access_date_leave_no_note(language, ending):
    date = f"13 {vocabulary.series('months', language)[2]} 2021"
    for available in vocabulary.phrases("available", language=language):
        for accessed in vocabulary.phrases("accessed", language=language):
            marked = "⟨title|Tides⟩. " + ending.format(available=available, accessed=accessed, date=date)
            expected = {"title": "Tides", "url": "http://example.org/a", "urldate": "2021-03-13"}
            assert record_of(marked).fields == expected, marked


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_records_read_the_cues_that_the_generator_prints(language):
    fields = {"author": "Okafor, Ada and Meer, Ilse", "title": "Tides", "year": "2021", "language": language}
    book = Entry("b", "book", fields | {"publisher": "Harbour", "address": "Bergen", "edition": "2"})
    thesis = Entry("t", "mastersthesis", fields | {"school": "Harbour University"})
    for seed in range(15):
        record = make_record(render_house(book, 1, Random(seed)))
        assert record.fields.get("edition", "2") == "2" and "note" not in record.fields, record.text
        reference = render_house(thesis, 1, Random(seed))
        if any(span.label == "genre" for span in reference.spans):
            assert make_record(reference).type == "mastersthesis", reference.text


def test_every_month_of_every_language_has_its_own_number():
    for word, number in vocabulary.series_words("months"):
        assert vocabulary.month_number(word, None) == number, word
    assert vocabulary.month_number("jui", None) is None
    assert vocabulary.month_number("Mai") is None


def test_classes_hold_single_folded_words():
    classes = vocabulary.word_classes()
    assert [word for word in classes if word != fold_word(word) or not word.isalpha()] == []
    assert [classes[word] for word in ("hrsg", "disponivel", "stycznia")] == ["editor", "access", "month"]


@pytest.mark.parametrize(
    ("marked", "name", "value"),
    [
        ("⟨title|Tides⟩, op. cit.", "note", "op. cit"),
        ("⟨pages|P123-P130⟩", "pages", "P123--P130"),
        ("⟨pages|hlm. 12-19⟩", "pages", "12--19"),
        ("⟨edition|Deuxième édition⟩", "edition", "2"),
        ("⟨year|2020년 3월⟩", "month", "March"),
        ("⟨author|Santoso, B., dkk.⟩", "author", "Santoso, B. and others"),
        ("⟨author|J. vd Berg, E.A. Poe⟩", "author", "vd Berg, J. and Poe, E. A."),
        ("⟨author|Audretsch, D. u. P. Cooke⟩", "author", "Audretsch, D. and Cooke, P."),
    ],
)
def test_cues_are_told_from_values(marked, name, value):
    assert record_of(marked).fields[name] == value


@pytest.mark.parametrize(
    ("title", "language"),
    [("Історія української культури", "uk"), ("Теорія ймовірностей", "uk"), ("История русской культуры", "ru")],
)
def test_ukrainian_is_told_from_russian(title, language):
    assert language_of(title) == language


@pytest.mark.parametrize(
    ("marked", "name", "value"),
    [
        ("⟨author|Коваль О. П. та ін.⟩", "author", "Коваль, О. П. and others"),
        ("⟨edition|2-ге вид.⟩", "edition", "2"),
        ("⟨number|Вип. 4⟩", "number", "4"),
        ("⟨title|Припливи⟩ ⟨note|(дата звернення: 15.11.2017)⟩", "urldate", "2017-11-15"),
        ("⟨year|3 листопада 2020 р.⟩", "month", "November"),
    ],
)
def test_the_cues_of_dstu_8302_are_read(marked, name, value):
    assert record_of(marked).fields[name] == value


def test_the_english_word_these_is_no_thesis():
    assert record_of("⟨title|Tides⟩. ⟨note|In these proceedings⟩").type == "misc"
    assert record_of("⟨title|Marées⟩. ⟨note|Thèse⟩").type == "phdthesis"


def test_years_and_folding():
    assert YEAR.findall("1449 1450 2036 2100 120201") == ["1450", "2036"]
    assert all(is_year(str(number)) == bool(YEAR.fullmatch(str(number))) for number in range(1000, 3000))
    assert (fold("Bjørn O’Neíl"), fold_word("Bjørn"), fold_word("권")) == ("bjorn oneil", "bjørn", "권")


def test_people_stay_structured_and_follow_an_edited_field():
    record = pickle.loads(pickle.dumps(record_of("⟨author|van der Meer, I.; World Bank⟩. ⟨title|Tides⟩")))
    assert record.people("author") == (("I.", "van der", "Meer", ""), ("", "", "World Bank", ""))
    assert [person.organisation for person in record.people("author")] == [False, True]
    record.fields["author"] = "Okafor, Ada"
    [item] = json.loads("".join(format_records([record], "csl-json")))
    assert item["author"] == [{"family": "Okafor", "given": "Ada"}]


def test_an_entry_knows_its_organisations():
    people = Entry("key", "misc", {"author": r"{World Bank} and {\'E}luard and {van Dam}, T. and {others}"})
    assert [person.organisation for person in people.people("author")] == [True, False, False, False]


@pytest.mark.parametrize(
    ("name", "content", "expected"),
    [
        ("export.txt", "% mine\n@book{a, title={Tides}}", True),
        ("export", '[{"id": "a", "title": "Tides"}]', True),
        ("corpus.json", '{"text": "Tides", "spans": []}', False),
        ("list.txt", "[1] @okafor (2021). Tides.\n[2] Meer, I. (2020).", False),
        ("paper.md", "Cite this as\n@book{a, title={Tides}}", False),
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_bibliography_is_known_by_its_content(tmp_path, name, content, expected, encoding):
    (tmp_path / name).write_text(content, encoding=encoding)
    assert is_bibliography(tmp_path / name) is expected


def test_a_bibliography_on_standard_input_is_still_read_whole():
    command = [sys.executable, "-m", "stylegen", "report", "-", "--by", "author"]
    done = subprocess.run(command, input="@book{a, author={Ada Okafor}, year=2021}", text=True, capture_output=True)
    assert "Okafor, Ada" in done.stdout


def test_small_words_are_in_lower_case_and_belong_to_their_language():
    assert [word for word in small_words() if not word.isalpha() or not word.islower()] == []
    assert {"the", "und", "della"} <= small_words()
    assert small_words("conjunction", language="fr") == {"et"}


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_language_is_known_by_its_telltale_letters(language):
    for letters in vocabulary.phrases("telltale_letters", language=language):
        assert language_of(letters * 4) == language

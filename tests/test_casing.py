import pytest
from hypothesis import given
from hypothesis import strategies as st

import stylegen
from stylegen._text.capitalisation.language import is_english
from stylegen._text.capitalisation.sentence_case import to_sentence_case
from stylegen._text.capitalisation.species import species_names, sure_species_names
from stylegen._text.capitalisation.title_case import to_title_case
from stylegen._text.journal_names.abbreviations import abbreviate, is_abbreviated
from stylegen._training.recipes.short_journals import learn


@pytest.mark.parametrize(
    "title",
    [
        "Whaling off New Zealand and the United Kingdom before World War II",
        "Ten ways to save a classroom aquarium",
        "Salt mining in the Middle East: A history",
        "Oil rigs in the Gulf of Mexico",
        "Vitamin A deficiency and mRNA levels in Kenyan children",
        "The Supreme Court and the Soviet Union",
        "Uptake of Cr(III) and HLA-A peptides in reeds",
        "Mapping tides onto charts: Why aren’t sailors listening",
        "Loss of protein kinase II in a ‘very quiet’ harbour",
        "Effects of azithromycin and clopidogrel in mice",
    ],
)
def test_sentence_case_comes_back_from_title_case(title):
    small = ("a", "and", "the", "to", "in", "of", "mRNA")
    raised = " ".join(word if word in small else word[0].upper() + word[1:] for word in title.split())
    assert to_sentence_case(raised).text == title


def test_a_title_in_sentence_case_keeps_its_capitals():
    title = "What the Silver Lantern teaches about harbour politics"
    assert to_sentence_case(title) == (title, ())


def test_a_word_that_may_be_a_name_is_left_and_flagged():
    text, doubtful = to_sentence_case("Memory in Ada Okafor’s Forsaken")
    assert text.endswith("Forsaken")
    assert "Forsaken" in [word.text for word in doubtful]


@pytest.mark.parametrize(
    ("title", "word"),
    [("Testing the Harbour Noise Annoyance Scale", "Scale"), ("Why Sailors Seek ‘Calm Water’", "Water")],
)
def test_a_lowered_word_that_may_end_a_name_is_flagged(title, word):
    text, doubtful = to_sentence_case(title)
    assert word.lower() in text
    assert word in [one.text for one in doubtful]


def test_a_quoted_title_keeps_its_capitals():
    assert to_sentence_case("Rereading Okafor’s “The Drowned Orchard”").text.endswith("“The Drowned Orchard”")


def test_a_shouted_title_keeps_and_flags_what_may_be_acronyms():
    text, doubtful = to_sentence_case("THE HISTORY OF XQZT IN FRANCE")
    assert text == "The history of XQZT in France"
    assert "XQZT" in [word.text for word in doubtful]


@given(st.lists(st.sampled_from([*"aAİßǅé :-’“”.1", "The ", "Cold ", "War ", "A ", "OF ", "SEA "])).map("".join))
def test_only_the_case_changes(title):
    text = to_sentence_case(title, lower_subtitle=True).text
    assert [letter.lower()[0] for letter in text] == [letter.lower()[0] for letter in title]


def rendered(title, style):
    entry = stylegen.Entry("key", "article", {"author": "Okafor, Ada", "title": title, "journal": "Oceans"})
    [reference] = stylegen.render([entry], style)
    return reference.text


@pytest.mark.parametrize(
    ("typed", "printed"),
    [
        ("Floods in South China on 20 April", "Floods in South China on 20 April"),
        ("Lessons of the British Fishing Economy: a History", "Lessons of the British fishing economy: A history"),
        ("Lessons of the {Fishing Economy} for Young Children", "Lessons of the Fishing Economy for young children"),
        ("Les marées de la Manche", "Les marées de la Manche"),
        ("THE HISTORY OF TIDES", "THE HISTORY OF TIDES"),
    ],
)
def test_a_style_in_sentence_case_keeps_names_and_braces(typed, printed):
    assert printed in rendered(typed, "apa")


def test_a_style_made_after_a_bst_lowers_as_bibtex_does():
    assert "Floods in south China" in rendered("Floods in South {China}", "plain")


def test_a_recased_title_says_whether_any_word_is_in_doubt():
    assert to_sentence_case("Ways to Improve Learning in Young Children", cautious=True).is_sure
    title = "Lessons of the Quiet Revolution"
    assert not to_sentence_case(title, cautious=True).is_sure
    assert to_sentence_case(title, cautious=True).text == to_sentence_case(title).text
    assert to_title_case("Growth of Escherichia coli in lakes").is_sure
    assert not to_title_case("Growth of Q. tidalensis").is_sure


def test_languages_and_species():
    assert is_english("Tides of the north")
    assert not any(
        map(is_english, ["Die Gezeiten der Nordsee", "Suivi d’un patient sous perfusion", "As marés do sul"])
    )
    assert [word.text for word in species_names("Malaria analysis in Plasmodium berghei and E. coli")] == [
        "berghei",
        "coli",
    ]


def test_only_a_known_genus_makes_a_species_sure():
    title = "Canis lupus and Drosophila larvae on the Toronto campus, for Chicago alumni"
    assert [word.text for word in sure_species_names(title)] == ["lupus"]


@pytest.mark.parametrize(
    ("name", "short"),
    [
        ("The Journal of Marine Chemistry and Physics", "J. Mar. Chem. Phys."),
        ("Proceedings of the National Society of Oceanography", "Proc. Natl. Soc. Oceanogr."),
        ("Zeitschrift für Physik B", "Z. Phys. B"),
        ("IEEE Transactions on Marine Systems", "IEEE Trans. Mar. Syst."),
        ("The Oceanographer", "Oceanographer"),
        ("Am J Mar Health", "Am. J. Mar. Health"),
        ("N Engl J Mar Sci", "N. Engl. J. Mar. Sci."),
        ("Marine Society of the United States of America", "Mar. Soc. USA"),
        ("Mar. Biol. Lett.", "Mar. Biol. Lett."),
    ],
)
def test_iso_4(name, short):
    assert abbreviate(name) == short
    assert is_abbreviated(short) == (" " in short)


@pytest.mark.parametrize("name", ["PLoS One", "St. Louis Law Journal", "Cell", "Physical Review E", "Mind & Language"])
def test_full_names_are_not_taken_for_short_ones(name):
    assert not is_abbreviated(name)


def test_abbreviations_are_learnt_from_a_list():
    known = learn([("Annals of Tideology", "Ann. Tideol."), ("Annals of Tideology and Salt", "Ann Tideol Salt")])
    assert abbreviate("Tideological Annals of Salt", known) == "Tideol. Ann. Salt"


def test_a_small_word_that_may_be_a_chemical_symbol_is_flagged():
    assert "As" in [word.text for word in to_sentence_case("Uptake of As(III) in Reeds").doubtful]

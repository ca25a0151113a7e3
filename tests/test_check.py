# ruff: noqa: E501
import json
import re
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from stylegen import StylegenError, check, read_references, render
from stylegen.corpora import SAMPLE

LISTS = sorted((Path(__file__).parent / "data" / "lists").glob("*.md"))
APA = [
    "Amari, K., & Foss, L. (2014). Attention in noisy classrooms. Learning Research, 8(2), 101–118.",
    "Bell, J. (2010). Teaching by example. Harrow Press.",
    "Cruz, M., Dahl, P., & Engel, R. (2019). Homework and sleep. Child Studies, 30(1), 5–22.",
    "Ferro, L. (2008). Reading in the margins. Book Culture, 21(2), 88–104.",
    "Kowal, P., & Ito, Y. (2012). Learning from errors. Cognitive Practice, 9(1), 14–29.",
    "Nagy, R. (2003). Who was warned of the flood? History of Risk, 5, 1–20.",
]
SOUND = {
    "apa:7": "Okafor, A., & Lind, B. (2001). Tides of the northern seas. Ocean Letters, 3(1), 10–19.",
    "apa:7 book": "Okafor, A. B. (2001). Learning to measure: A short guide (2nd ed.). Harrow Press.",
    "apa:7 chapter": "Lind, B. (2008). Reading in private. In P. Kowal & Y. Ito (Eds.), The history of study (pp. 88–104). Harrow Press.",
    "apa:7 doi": "Lind, B. (2011a). Sand and silt. Ocean Letters, 9(2), 5–9. https://doi.org/10.1234/ol.2011.5",
    "apa:7 web": "Lind, B. (2019, March 4). Facts about storms. https://www.example.org/storms",
    "apa:6": "Okafor, A. (2001). Learning to measure. New York, NY: Harrow Press.",
    "mla:9": "Lind, Britta, and Ada Okafor. “The Colour of Cold Water.” Ocean Letters, vol. 3, no. 1, Sept. 2005, pp. 10-19.",
    "mla:9 book": "Lind, Britta. Learning to Measure. Harrow Press, 2010.",
    "chicago:17": "Lind, Britta. 2005. “The Colour of Cold Water.” Ocean Letters 3 (1): 10–19.",
    "chicago:18": "Lind, Britta. 2005. Learning to Measure. Harrow Press.",
    "harvard": "Lind, B. and Okafor, A. (2005) ‘The colour of cold water’, Ocean Letters, 3(1), pp. 10–19.",
    "ieee": "[1] B. Lind and A. Okafor, “The colour of cold water,” Ocean Lett., vol. 3, no. 1, pp. 10–19, Apr. 2005.",
    "vancouver": "1. Lind B, Okafor AB. The colour of cold water. J Ocean Med. 2005;3(1):10-9.",
}  # fmt: skip
CORRECT = SOUND["apa:7"]


def codes(review):
    return [(finding.number, finding.code) for finding in review.findings]


def test_a_sound_list_has_no_findings():
    review = check(APA)
    assert (review.style, review.manual, review.count, review.findings) == ("apa", "APA 7", 6, [])


@pytest.mark.parametrize("path", LISTS, ids=lambda path: path.stem)
def test_sound_references_of_every_kind_pass_with_their_italics(path):
    assert [finding.sentence for finding in check(path, style=path.stem.replace("_", ":")).findings] == []


@pytest.mark.parametrize(
    ("name", "right", "wrong", "code"),
    [
        ("apa:7", ", &", ", and", "and-sign"),
        ("apa:7", ", &", " &", "comma-before-and"),
        ("apa:7", "Lind, B.", "B. Lind", "name-order"),
        ("apa:7", "Okafor, A.", "Okafor, Ada", "initials"),
        ("apa:7", "Okafor", "OKAFOR", "name-capitals"),
        ("apa:7", "(2001)", "2001", "date-punctuation"),
        ("apa:7", "(2001).", "(2001)", "date-punctuation"),
        ("apa:7", "Tides of the northern seas.", "“Tides of the northern seas.”", "title-quotes"),
        ("apa:7", "Ocean Letters", "ocean letters", "journal-name"),
        ("apa:7", "10–19", "pp. 10–19", "page-label"),
        ("apa:7", "3(1)", "Vol. 3, No. 1", "journal-numbers"),
        ("apa:7", "10–19", "10–9", "page-range"),
        ("apa:7", "seas.", "seas..", "punctuation"),
        ("apa:7 book", "measure: A short guide", "Measure: A Short Guide", "title-case"),
        ("apa:7 book", ": A short", ": a short", "title-case"),
        ("apa:7 book", "A. B.", "A.B.", "initials"),
        ("apa:7 book", " (2nd ed.).", ". Second edition.", "edition"),
        ("apa:7 book", "Harrow", "New York, NY: Harrow", "publisher-place"),
        ("apa:7 book", "Press.", "Press, Inc.", "publisher-name"),
        ("apa:7 book", "Press.", "Press", "final-stop"),
        ("apa:7 chapter", "P. Kowal", "Kowal, P.", "editors"),
        ("apa:7 chapter", "(Eds.)", "(Ed.)", "editors"),
        ("apa:7 chapter", "In P.", "In: P.", "chapter-in"),
        ("apa:7 chapter", "(pp. 88", "(88", "page-label"),
        ("apa:7 doi", "https://doi.org/", "doi:", "doi-form"),
        ("apa:7 doi", "2011.5", "2011.5.", "final-stop"),
        ("apa:7 web", "https", "Retrieved from https", "link-label"),
        ("apa:7 web", "2019, March 4", "March 4, 2019", "date-form"),
        ("mla:9", "Ada Okafor", "Okafor, Ada", "name-order"),
        ("mla:9", "Colour of Cold Water", "colour of cold water", "title-case"),
        ("mla:9", " of ", " Of ", "title-case"),
        ("mla:9", ".”", "”.", "title-end"),
        ("mla:9", "Sept.", "September", "date-form"),
        ("mla:9", "vol. 3, no. 1", "3.1", "journal-numbers"),
        ("mla:9 book", "Lind, Britta", "Britta Lind", "name-order"),
        ("mla:9 book", "2010.", "2010. Print.", "extra-words"),
        ("chicago:17", "2005.", "(2005).", "date-punctuation"),
        ("chicago:17", "“The Colour of Cold Water.”", "The Colour of Cold Water.", "title-quotes"),
        ("chicago:18", "Harrow", "Chicago: Harrow", "publisher-place"),
        ("harvard", " and ", " & ", "and-sign"),
        ("harvard", "pp. ", "", "page-label"),
        ("ieee", ",”", "”,", "title-end"),
        ("ieee", "[1]", "1.", "marker"),
        ("ieee", "B. Lind", "Lind, B.", "name-order"),
        ("vancouver", "Okafor AB.", "Okafor A.B.", "initials"),
        ("vancouver", "B, Okafor", "B and Okafor", "and-sign"),
        ("vancouver", ";3(1):", "; 3 (1): ", "journal-numbers"),
    ],
)
def test_a_mistake_is_named_and_undone(name, right, wrong, code):
    sound = SOUND[name]
    review = check([sound.replace(right, wrong)], style=name.split()[0], ignore="year-letter")
    [finding] = review.findings
    assert (finding.kind, finding.code, finding.corrected) == ("style", code, sound)
    assert [reference.text for reference in review.fixed()] == [sound]


@pytest.mark.parametrize(
    ("name", "right", "wrong", "code"),
    [
        ("apa:7", "& Lind, B.", "et al.", "et-al"),
        ("apa:7", "Ocean Letters", "J. Ocean Res.", "journal-name"),
        ("apa:7", "Okafor, A.", "OKAFOR, ANN", "initials"),
        ("apa:7", "10–19", "19–10", "page-range"),
        ("apa:6", "New York, NY: ", "", "publisher-place"),
        ("mla:9", "and Ada", "Claire Moreau, and Ada", "et-al"),
        ("mla:9 book", "Britta", "B", "initials"),
        ("vancouver", "Okafor AB.", "et al.", "et-al"),
        ("mla:9 book", "Lind, Britta", "Britta Lloyd Lind", "name-order"),
    ],
)
def test_no_correction_adds_or_drops_what_only_the_author_knows(name, right, wrong, code):
    [finding] = check([SOUND[name].replace(right, wrong)], style=name.split()[0]).findings
    assert (finding.code, finding.edits, finding.corrected) == (code, (), None)


def test_the_edits_are_the_smallest_and_can_be_accepted_one_by_one():
    text = "Lind, B. & Roy, C. (2011). Sand and silt. Ocean Letters, 9(2), 5–9. doi:10.1234/ol.2011.5"
    review = check([text], style="apa:7")
    comma, doi = review.findings
    assert [(text[edit.start : edit.end], edit.replacement) for edit in comma.edits] == [("", ",")]
    assert text[doi.start : doi.end] == "doi:"
    assert review.fixed([comma])[0].text == text.replace(" &", ", &")
    assert review.fixed([doi])[0].text == text.replace("doi:", "https://doi.org/")
    assert comma.corrected == doi.corrected == review.fixed()[0].text


def test_names_in_a_title_keep_their_capitals():
    title = "Learning About Trade In New Zealand During the Cold War"
    [finding] = check([CORRECT.replace("Tides of the northern seas", title)], style="apa").findings
    assert "Learning about trade in New Zealand during the Cold War." in finding.corrected


def test_an_organisation_is_never_made_a_person():
    texts = ["Green Shore (2020). Ten ways to save a reef. https://www.example.org/reef",
             "Green Shore. (2021). Nine ways to save a bay. https://www.example.org/bay"]  # fmt: skip
    assert codes(check(texts, style="apa")) == [(1, "author-end")]


def test_a_doubtful_parse_gets_no_correction():
    review = check(["ocean 3 Lind waves & & 2005 London doi:10.1234/x 12 vol"], style="apa:7")
    assert "doi-form" in [finding.code for finding in review.findings]
    assert not any(finding.edits or finding.corrected for finding in review.findings)
    assert any("doubtful" in line for line in review.not_checked)


def test_italics_are_checked_where_the_input_has_them():
    text = "Bell, J. (2010). *Teaching by example*. Harrow Press.\nFerro, L. (2008). *Reading alone*. Book Culture, 21(2), 88–104."
    review = check(text, style="apa")
    assert codes(review) == [(2, "italics")] * 3
    fixed = review.fixed()[1]
    assert [fixed.text[start:end] for start, end in fixed.italics] == ["Book Culture", "21"]
    assert "italics (the input has none)" in check(text.replace("*", ""), style="apa").not_checked


@pytest.mark.parametrize(
    "text",
    [
        "A. Okafor and B. Lind, “Tides of the northern seas,” Ocean Letters, vol. 3, no. 1, pp. 10–19, 2001.",
        "Okafor A, Lind B. Tides of the northern seas. Ocean Letters. 2001;3(1):10-9.",
    ],
)
def test_a_reference_in_another_style_is_one_finding(text):
    [finding] = check([*APA, text]).findings
    assert (finding.number, finding.kind, finding.code, finding.corrected) == (7, "style", "other-style", CORRECT)
    assert any("year" in difference for difference in finding.differences)


def test_a_demanded_style_overrules_the_habits_of_the_list():
    assert {finding.number for finding in check(APA, style="ieee").findings} == {1, 2, 3, 4, 5, 6}
    habit = [text.replace("), ", "), pp. ") for text in APA]
    assert [number for number, _ in codes(check(habit, style="apa"))] == [1, 3, 4, 5]
    unnamed = check(habit)
    assert not unnamed.findings
    assert any("page-label" in line for line in unnamed.not_checked)


def test_the_edition_is_the_newest_unless_the_list_clearly_follows_another():
    sixth = [reference.text for reference in read_references(LISTS[0])]
    assert (LISTS[0].stem, check(sixth, style="apa").manual) == ("apa_6", "APA 6")
    assert codes(check([*APA, SOUND["apa:6"]], style="apa")) == [(7, "publisher-place")]


def test_ieees_own_bibtex_style_passes():
    review = check([reference.text for reference in render(SAMPLE, "ieee")][:8])
    assert (review.manual, review.findings) == ("IEEEtran", [])


def test_a_list_in_a_house_style_is_compared_with_itself():
    house = [f"{name}, Karl: Arbeit und Zeit. Soziale Welt, Jg. {n}, Heft 3 (199{n}), S. 41–66." for n, name in
             enumerate(["Adler", "Böhm", "Claus", "Dorn", "Ebert", "Falk"], 1)]  # fmt: skip
    assert [finding.number for finding in check([*house, CORRECT]).findings] == [7]


def test_a_style_without_a_manual_is_corrected_only_if_no_word_is_lost():
    sound = "[1] Ada Okafor and Britta Lind. Tides of New Zealand. Ocean Letters, 3(1):10–19, 2001."
    wrong = "[1] Okafor, Ada and Lind, Britta (2001). Tides of New Zealand. Ocean Letters, 3(1), pp. 10–19."
    assert [finding.corrected for finding in check([wrong], style="plain").findings] == [sound]
    assert [finding.corrected for finding in check([wrong], style="abbrv").findings] == [None]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            "Okafor, A. (2001). Tides of the northern seas. Ocean Letters, 3(1).",
            "Add the pages or the article’s number",
        ),
        ("Okafor, A. Tides of the northern seas. Harrow Press.", "Add the year or “n.d.”"),
        ("Okafor, A. (2001). Tides of the northern seas.", "Add the publisher or other source"),
    ],
)
def test_missing_fields(text, message):
    [finding] = check([*APA, text]).findings
    assert (finding.number, finding.kind, finding.message) == (7, "missing", f"{message} (APA 7)")


@pytest.mark.parametrize(
    ("text", "is_duplicate"),
    [
        (APA[1], True),
        ("Bell, J. R. (2010). Teaching by exampel. Harrow Press.", True),
        ("Bell, J. (2010). Teaching by example 2. Harrow Press.", False),
        ("Bell, J. (2015). Teaching by example (2nd ed.). Harrow Press.", False),
    ],
)
def test_duplicates(text, is_duplicate):
    messages = [finding.message for finding in check([*APA, text], ignore="order").findings]
    assert messages == ["Remove it, or reference 2; they are the same work"] * is_duplicate


def books(*leads):
    return [
        f"{lead}. A study of {['tides', 'waves', 'sand', 'salt', 'mud', 'rain', 'wind', 'fog'][n]}. Harrow Press."
        for n, lead in enumerate(leads)
    ]


def test_a_reference_out_of_order_is_moved():
    review = check([APA[0], APA[4], *APA[1:4], APA[5]], style="apa")
    [finding] = review.findings
    assert finding.sentence == "Reference 2: Move it after reference 5, to keep alphabetical order (APA 7)."
    assert [reference.text for reference in review.fixed()] == APA
    assert review.fixed([])[1].text == APA[4]


def test_an_unsorted_list_is_one_finding():
    review = check(APA[::-1], style="apa")
    assert (codes(review), review.order) == ([(2, "list-order")], (6, 5, 4, 3, 2, 1))


def test_any_alphabetical_order_is_right():
    leads = ["Moss, A. (2001)", "Müller, B. (2001)", "Mugford, C. (2001)", "The Nature Society. (2001)",
             "de Vries, D. (2001)", "Young, E. (2001)"]  # fmt: skip
    assert not check(books(*leads), style="apa").findings


@pytest.mark.parametrize(
    "leads", [("Bell, J. (2012)", "Bell, J. (2010)"), ("Bell, J., & Roy, A. (2001)", "Bell, J. (2010)")]
)
def test_one_authors_works_go_alone_first_and_then_by_year(leads):
    assert check(books(*leads), style="apa").order == (2, 1)


@pytest.mark.parametrize(
    ("years", "flagged"),
    [(("2005a", "2006"), [1]), (("2005", "2005"), [2]), (("2005a", "2005c"), [1, 2]), (("2005a", "2005b"), [])],
)
def test_the_letters_of_years(years, flagged):
    review = check(books(*(f"Bell, J. ({year})" for year in years)), style="apa")
    assert codes(review) == [(number, "year-letter") for number in flagged]


def test_namesakes_need_no_letters():
    assert not check(books("Bell, J. (2005)", "Bell, K. (2005)"), style="apa").findings


@pytest.mark.parametrize(("numbers", "flagged"), [((1, 2, 4, 5), [3]), ((1, 7, 3, 4), [2]), ((1, 2, 2, 3), [3])])
def test_numbers_that_skip_or_repeat(numbers, flagged):
    texts = [
        f"{number}. Lind B. Sleep in ward {n}. J Clin Nurs. 200{n};{n}(2):101-18."
        for n, number in enumerate(numbers, 1)
    ]
    assert codes(check(texts, style="vancouver")) == [(number, "numbering") for number in flagged]


def test_findings_are_ignored_by_code_or_kind():
    texts = [APA[1].rstrip("."), APA[0]]
    assert [code for _, code in codes(check(texts, style="apa", ignore="final-stop"))] == ["list-order"]
    review = check(texts, style="apa", ignore=["order"])
    assert [reference.text for reference in review.fixed()] == [APA[1], APA[0]]
    with pytest.raises(StylegenError, match="did you mean final-stop"):
        check(texts, ignore="finalstop")


@given(st.sampled_from(list(SOUND)), st.data())
def test_damaged_text_breaks_nothing_and_keeps_its_words(name, data):
    text = SOUND[name]
    start = data.draw(st.integers(0, len(text) - 1))
    text = (
        text[:start] + data.draw(st.text(' .,:;()[]“”"&a1', max_size=3)) + text[start + data.draw(st.integers(0, 9)) :]
    )
    review = check([text], style=name.split()[0])
    assert all(0 <= finding.start <= finding.end <= len(finding.text) for finding in review.findings)
    long_words = set(re.findall(r"[a-z]{8,}", text.lower()))
    assert long_words <= set(re.findall(r"[a-z]+", review.fixed()[0].text.lower()))


def test_the_command_exits_with_1_on_findings(cli):
    wrong = "\n".join([*APA, CORRECT.replace("&", "and")])
    [finding] = json.loads(cli("check", "-", "--format", "json", stdin=wrong, code=1).stdout)["findings"]
    assert finding["edits"] == [{"start": 12, "end": 15, "replacement": "&", "italic": None}]
    assert finding["sentence"] == "Reference 7: Change “and” to “&” before the last author (APA 7)."
    printed = cli("check", "-", stdin=wrong, code=1).stdout
    assert printed.startswith("Reference 7\n  Change “and”")
    assert f"[and-sign]\n  - {CORRECT.replace('&', 'and')}\n  + {CORRECT}" in printed
    assert "Not checked: citations" in printed
    assert printed.endswith("Style: apa. References: 7. Findings: 1.\n")
    cli("check", "-", "--ignore", "and-sign", stdin=wrong)


def test_fix_prints_the_list_and_reports_what_is_left(cli):
    left = CORRECT.replace("& Lind, B.", "et al.")
    done = cli("check", "-", "--style", "apa", "--fix", stdin="\n".join([left, APA[1].rstrip(".")]), code=1)
    assert done.stdout.splitlines() == [APA[1], left]
    assert "[et-al]" in done.stderr
    assert done.stderr.endswith("Findings: 1. Fixed: 2.\n")


def test_the_manual_lists_every_code():
    from stylegen._check.codes import CODES

    page = (Path(__file__).parent.parent / "docs" / "check.md").read_text(encoding="utf-8")
    assert [code for code in CODES if f"`{code}`" not in page] == []

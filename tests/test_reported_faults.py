"""Kinds of reference that users of this and other parsers have reported as misread, through the public API."""

import json

import pytest

import stylegen

ARTICLE = "Quill, A., & Roth, P. (2016). Tides in small harbours. Coastal Studies, 12(3), 45–67."


def fields_of(text):
    [record] = stylegen.parse(text)
    return record.fields


@pytest.mark.parametrize(
    "text",
    [
        "Quill A, Roth P. Knees in winter. Arthritis Rheum. 2010;62(9):2569-81. doi:10.1002/art.27001",
        "Quill, A. (2010). Art in the clinic. Arthritis Care, 62(9), 25–31. https://doi.org/10.1002/art.27001",
    ],
)
def test_art_in_a_doi_is_no_article_number(text):
    fields = fields_of(text)
    assert (fields["doi"], fields.get("eid")) == ("10.1002/art.27001", None)


@pytest.mark.parametrize(
    ("link", "doi"),
    [
        ("https://journals.example.org/doi/10.5555/cs.2016.45", "10.5555/cs.2016.45"),
        ("https://journals.example.org/doi/abs/10.5555/cs.2016.45?journalCode=cs", "10.5555/cs.2016.45"),
        ("https://www.example.org/articles/10.5555/cs.2016.45/full", "10.5555/cs.2016.45"),
        ("https://link.example.org/content/pdf/10.5555%2Fs10555-016-1.pdf", "10.5555/s10555-016-1"),
        ("https://journals.example.org/one/article?id=10.5555/journal.0012", "10.5555/journal.0012"),
        ("https://academic.example.org/cs/article/doi/10.5555/cs/gkw45/2290890", None),
    ],
)
def test_a_link_to_a_publisher_gives_its_doi_and_stays(link, doi):
    fields = fields_of(f"{ARTICLE} {link}")
    assert (fields.get("doi"), fields["url"]) == (doi, link)


@pytest.mark.parametrize(
    ("printed", "doi"),
    [("10.5555/cs.45/abstract", "10.5555/cs.45"), ("10.5555/cs/12.3/full.", "10.5555/cs/12.3"), ("10.5555/full",) * 2],
)
def test_a_doi_loses_the_name_of_a_view(printed, doi):
    assert fields_of(f"{ARTICLE} https://doi.org/{printed}")["doi"] == doi


@pytest.mark.parametrize(
    ("text", "volume", "pages"),
    [
        ("Quill, A. (2021). Tides by phone. Journal of Field Studies, 22, 98:1–98:31.", "22", "98:1--98:31"),
        ("Ada Quill. 2022. Tides by phone. J. Mach. Learn. Res., 23:20:1–20:34.", "23", "20:1--20:34"),
        ("Quill A. Tides. In: Proceedings of the Vision Conference. 2015:53.1-53.11.", None, "53.1--53.11"),
        ("Quill A. Tides by phone. J Field Stud. 2021;12:1-12.", "12", "1--12"),
        ("Quill AB, 2004, COAST STUD, V31, P207", "31", "207"),
        ("Quill A. Tides by phone. Crit Care. 2004;8:P207.", "8", "P207"),
    ],
)
def test_volumes_and_pages_with_letters_or_an_articles_number(text, volume, pages):
    fields = fields_of(text)
    assert (fields.get("volume"), fields["pages"]) == (volume, pages)


@pytest.mark.parametrize(
    ("printed", "name"),
    [
        ("B. Sch¨olkopf", "Schölkopf, B."),
        ("B. Mu¨ller", "Müller, B."),
        ("Ir`ene Lagarde", "Lagarde, Irène"),
        ("Fran¸cois Garc´ıa", "García, François"),
        ("B. O´Brien", "O´Brien, B."),
    ],
)
def test_loose_accents_join_their_letters(printed, name):
    fields = fields_of(f"{printed}. Tides in small harbours. Coastal Studies, 12(3):45–67, 2016.")
    assert fields["author"] == name


def test_an_accent_for_an_apostrophe_stays():
    assert fields_of("Roy, C. (2016). Le prix de l´eau. Paris: Seuil.")["title"] == "Le prix de l´eau"


@pytest.mark.parametrize("status", ["forthcoming in", "accepted for publication in", "submitted to the"])
def test_the_status_of_a_paper_is_a_note(status):
    fields = fields_of(f"Quill, Ada and Peter Roth. “Tides and Trust,” {status} Journal of Coastal Economics, 2016.")
    assert fields["journal"] == "Journal of Coastal Economics"
    assert status.startswith(fields["note"])


def test_json_says_whether_a_record_is_doubtful():
    records = list(stylegen.parse([ARTICLE, "tides 12 and so 7, on"]))
    rows = [json.loads(line) for line in "".join(stylegen.format_records(records, "jsonl")).splitlines()]
    assert [row["doubtful"] for row in rows] == [False, True]
    assert rows == [record.to_json() for record in records]


@pytest.mark.parametrize("cue", ["", "doi:", "https://doi.org/"])
@pytest.mark.parametrize("count", [2, 40])
def test_a_list_of_dois_gives_a_record_for_each(cue, count):
    dois = [f"10.5555/cs.2016.{number}" for number in range(count)]
    records = stylegen.parse("".join(f"{cue}{doi}\n" for doi in dois))
    assert [record.fields.get("doi") for record in records] == dois


def test_a_doi_on_a_line_of_its_own_still_ends_the_reference_above():
    records = stylegen.parse("".join(f"{ARTICLE}\nhttps://doi.org/10.5555/cs.{number}\n" for number in range(3)))
    assert [(record.fields["year"], record.fields["doi"][-1]) for record in records] == [("2016", n) for n in "012"]


def test_latex_in_a_plain_list_is_read():
    link = "https://example.org/~roy/a--b%20c"
    fields = fields_of(rf"K\"{{o}}nig, K. \& Roy, C. (2011). Mud at 5% slope. \emph{{Sea Notes}}, 9(2), 5--9. {link}")
    assert (fields["author"], fields["title"]) == ("König, K. and Roy, C.", "Mud at 5% slope")
    assert (fields["journal"], fields["url"]) == ("Sea Notes", link)


def test_two_references_on_one_line_give_two_records():
    line = f"{ARTICLE} Abel, J. (2009). Winter ports. Journal of Trade, 7(1), 70–84."
    assert [record.fields["author"] for record in stylegen.parse(line)] == ["Quill, A. and Roth, P.", "Abel, J."]
    [record] = stylegen.parse(line, split="lines")
    assert record.fields["note"].startswith("Abel, J. (2009)")

"""``check`` does no harm with its corrections, and does not report what is right."""

# ruff: noqa: E501

import re
from datetime import date

import pytest

from stylegen import check, parse
from stylegen._check.rules.reporting import RuleFinding
from stylegen._check.safe_corrections import with_safe_corrections
from stylegen._manuscripts.edits import Edit
from stylegen._manuscripts.list_entry import ListEntry
from stylegen._pipelines.model_choice import resolve_model

ABEL = "Abel, K. (2014). Tidal mud and its worms. Coastal Notes, 12(3), 44–51."
MOSS = "Moss, T., & Vale, R. (2016). Counting herons at dusk. Marsh Studies, 8(1), 10–19."
ZORN = "Zorn, P. (2018). Reeds of the north. Harrow Press."


def codes(source, style="apa:7"):
    return [finding.code for finding in check(source, style=style).findings]


@pytest.mark.parametrize(
    ("lines", "reason"),
    [
        ([ZORN[:-1], *ABEL.replace(" and its", "\nand its").split("\n"), MOSS], "reference 3 may be the rest of reference 2"),
        ([ZORN[:-1], "Moss, T., & Vale,", "R. L. (2016). Herons. Harrow Press."], "reference 3 may be the rest of reference 2"),
        ([ZORN[:-1], f"{ABEL} {MOSS}"], "reference 2 may be two references"),
    ],
)  # fmt: skip
def test_nothing_is_corrected_where_the_splitting_is_in_doubt(cli, lines, reason):
    sound = [f"{name}, K. (2014). On {name} mud. Harrow Press." for name in ("Birch", "Cole", "Dunn", "Eddy", "Finch")]
    text = "\n\n".join([*lines, *sound])
    done = cli("check", "-", "--style", "apa", "--fix", stdin=text, code=1)
    assert done.stdout.splitlines() == [*lines, *sound]
    assert re.search(f"nothing is corrected or sorted, because .*{reason}", done.stderr)
    assert "[paragraphs]" in done.stderr
    assert any(finding.fixable for finding in check(text, style="apa", split="lines").findings)


def test_a_doubtful_reference_is_not_moved():
    doubtful = "Yates 3 Lind waves & & 2005 London doi:10.1234/x 12 vol"
    sound = [f"{name}, K. (2014). On {name} mud. Harrow Press." for name in ("Birch", "Cole", "Dunn", "Eddy", "Finch")]
    review = check([ABEL, doubtful, *sound, ZORN, MOSS], style="apa")
    assert [reference.text for reference in review.fixed()] == [ABEL, doubtful, *sound, MOSS, ZORN]
    assert [finding.moves for finding in review.findings if finding.code == "list-order"] == [False, True]


def test_a_correction_that_changes_the_record_is_withdrawn():
    [record] = parse([ABEL[:-1]])
    entry, end = ListEntry(1, record), len(record.text)
    harmless = RuleFinding("final-stop", "End it", end, end, (Edit(end, end, "."),))
    harmful = RuleFinding("page-range", "Shorten it", end - 5, end - 2, (Edit(end - 5, end - 2, ""),))
    assert with_safe_corrections({entry: [harmless, harmful]}, resolve_model(None, None)) == {
        entry: [harmless, harmful.without_edits()]
    }


@pytest.mark.parametrize(
    ("text", "style"),
    [
        ("Birdwatch.com (2017) A guide to garden feeders. Available at: https://b.example/a (Accessed: 2 May 2021).", "harvard"),
        ("Kerr, D. (2018). Teaching botany with the help of “Mr. Fern.” Plant Teaching, 13(3), 5–9.", "apa"),
        ("Harrow (2019) 2019 state of the tides. Available at: https://b.example/a (Accessed: 2 May 2021).", "harvard"),
        ("Kerr, D. (2018). Energy Use Under the European Code of Conduct for Ports. Port Studies, 13(3), 5–9.", "apa"),
        ("Aronson, L. Elderhood: Redefining aging, transforming medicine. Harrow Press.", "apa"),
        ("Roy, Ada. “Tides.” Reclaiming the Sea, edited by Andrea Lind, U of Leeds P, 1995, pp. 167-84.", "mla"),
        ("Kerr, D. (1998). Promotion and Prevention: Regulatory Focus as A Motivational Principle. Port Studies, 13(3), 5–9.", "apa"),
        ("1. NMFS M. Tides of the north. J Ocean Med. 2005;3(1):10-9.", "vancouver"),
        ("1. Abdullah, Ahmad S, Owen S. Tides of the north. J Ocean Med. 2005;3(1):10-9.", "vancouver"),
    ],
)  # fmt: skip
def test_what_a_correction_would_spoil_is_left_alone(text, style):
    assert check([text], style=style).fixed()[0].text == text


@pytest.mark.parametrize(
    "source", ["in Second Int. Coastal Energy Special Conf.", "Swarm Intelligence and Coastal Computation"]
)
def test_only_a_journal_is_asked_for_its_volume(source):
    text = "[1] N. Kerr and G. Lowe, “Power supplies for remote tide gauges,” {}, pp. 9–16, 1997."
    assert "missing-field" not in codes([text.format(source)], "ieee")
    assert "missing-field" in codes([text.format("Ocean Lett.")], "ieee")


@pytest.mark.parametrize(
    ("right", "wrong", "code"),
    [
        ("44–51.", "44–51. file:///Users/me/tides.pdf", "link-private"),
        ("44–51.", "44–51. https://doi.org/10.10/abc", "doi-impossible"),
        ("44–51.", "44–51. https://doi.org/10.1234/xxxx", "doi-impossible"),
        ("44–51.", "44–51. https://doi.org/https://doi.org/10.1234/cn.44", "doi-impossible"),
        ("2014", str(date.today().year + 2), "future-year"),
        ("Coastal Notes", "Healthc Manage Forum", "journal-name"),
    ],
)
def test_what_cannot_be_right(right, wrong, code):
    assert code in codes([ABEL.replace(right, wrong)])


def test_next_year_and_a_short_doi_are_possible():
    assert not codes([ABEL.replace("2014", str(date.today().year + 1)), f"{MOSS} https://doi.org/gf6xc3"])


def test_two_works_with_one_doi_are_no_duplicates():
    assert codes([f"{text} https://doi.org/10.1234/cn.44" for text in (ABEL, MOSS)]) == ["doi-shared"]
    assert codes([f"{ABEL} https://doi.org/10.1234/cn.44"] * 2) == ["duplicate"]


def test_a_message_says_what_to_do_and_who_asks_it():
    [finding] = check(
        ABEL.replace(", 12", ", *12*") + "\n" + ZORN.replace("Reeds of the north", "*Reeds*"), style="apa"
    ).findings
    assert finding.sentence == "Reference 1: Put the journal’s name in italics (APA 7)."

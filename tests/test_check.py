import json

import pytest

from stylegen import check

APA = [
    "Amari, K., & Foss, L. (2014). Attention in noisy classrooms. Learning Research, 8(2), 101–118.",
    "Bell, J. (2010). Teaching by example. Harrow Press.",
    "Cruz, M., Dahl, P., & Engel, R. (2019). Homework and sleep. Child Studies, 30(1), 5–22.",
    "Ferro, L. (2008). Reading in the margins. Book Culture, 21(2), 88–104.",
    "Kowal, P., & Ito, Y. (2012). Learning from errors. Cognitive Practice, 9(1), 14–29.",
    "Pike, R. (2003). Who was warned of the flood? History of Risk, 5, 1–20.",
]
CORRECT = "Okafor, A., & Lind, B. (2001). Tides of the northern seas. Ocean Letters, 3(1), 10–19."


def test_a_sound_list_has_no_findings():
    review = check(APA)
    assert (review.style, review.count, review.findings) == ("apa", 6, [])


@pytest.mark.parametrize(
    ("text", "trait"),
    [
        ("A. Okafor and B. Lind, “Tides of the northern seas,” Ocean Letters, vol. 3, no. 1, pp. 10–19, 2001.", "year"),
        ("Okafor A, Lind B. Tides of the northern seas. Ocean Letters. 2001;3(1):10-9.", "first author"),
        (CORRECT.replace("&", "and"), "last author"),
        (CORRECT.replace("(2001)", "2001"), "date"),
        (CORRECT.replace("10–19", "pp. 10–19"), "pages"),
    ],
)
def test_a_departure_is_named_and_corrected(text, trait):
    [finding] = check([*APA, text]).findings
    assert (finding.number, finding.kind, finding.corrected) == (7, "style", CORRECT)
    assert any(trait in difference for difference in finding.differences)


def test_a_demanded_style_overrules_the_habits_of_the_list():
    assert [finding.number for finding in check(APA, style="ieee").findings] == [1, 2, 3, 4, 5, 6]
    assert not check(APA, style="apa").findings


def test_a_list_in_a_house_style_is_compared_with_itself():
    house = [f"{name}, Karl: Arbeit und Zeit. Soziale Welt, Jg. {n}, Heft 3 (199{n}), S. 41–66." for n, name in
             enumerate(["Adler", "Böhm", "Claus", "Dorn", "Ebert", "Falk"], 1)]  # fmt: skip
    assert [finding.number for finding in check([*house, CORRECT]).findings] == [7]


def test_missing_fields():
    [finding] = check([*APA, "Okafor, A. (2001). Tides of the northern seas. Ocean Letters, 3(1)."]).findings
    assert (finding.number, finding.kind, finding.message) == (7, "missing", "has no pages")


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
    messages = [finding.message for finding in check([*APA, text]).findings]
    assert messages == ["is the same work as reference 2"] * is_duplicate


def test_the_command_exits_with_1_on_findings(cli):
    assert json.loads(cli("check", "-", "--format", "json", stdin="\n".join(APA)).stdout)["findings"] == []
    printed = cli("check", "-", stdin="\n".join([*APA, CORRECT.replace("&", "and")]), code=1).stdout
    assert "Reference 7 departs from apa" in printed
    assert f"  + {CORRECT}" in printed

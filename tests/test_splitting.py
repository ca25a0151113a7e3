import re
import textwrap
from functools import cache

import pytest
from hypothesis import given
from hypothesis import strategies as st

from stylegen import Reference, StylegenError, read_references, render
from stylegen.corpora import SAMPLE

APA = [
    "Amari, K., & Foss, L. (2014). Attention in noisy classrooms: A study of forty schools. "
    "Learning Research, 8(2), 101–118.",
    "Bell, J. (2010). Teaching by example in the schools of three northern towns. Harrow Press.",
    "Cruz, M., Dahl, P., Engel, R., Fontaine, S., Gupta, V., & Jansen, Z. (2019). Homework and sleep. "
    "Child Studies, 30(1), 5–22.",
    "Vale, S. (2018). Quiet cities. Linden Books.",
]


def split(text, **options):
    return [reference.text for reference in read_references(text, **options)]


def wrapped(texts, width=60, between="\n", **options):
    return between.join(textwrap.fill(text, width, **options) for text in texts)


@cache
def rendered(style):
    return [reference.text for reference in render(SAMPLE, [style])]


@pytest.mark.parametrize("style", ["ieee", "apa", "mla", "chicago", "vancouver", "alpha", "nature"])
def test_wrapped_lists_come_back(style):
    with_markers = rendered(style)
    bare = [re.sub(r"^(\[.*?\]|\d+\.) ", "", text) for text in with_markers]
    lost = [
        text
        for texts in (with_markers, bare)
        for width in (60, 80, 100)
        for text in set(texts) - set(split(wrapped(texts, width)))
    ]
    assert len(lost) <= 0.02 * 6 * len(bare), lost


@pytest.mark.parametrize(
    "text",
    [
        wrapped(APA),
        wrapped(APA, between="\n\n"),
        wrapped(APA).replace("\n", "\n\n"),
        wrapped(APA, subsequent_indent="\t"),
        wrapped(APA, initial_indent="    "),
        wrapped(APA, initial_indent="• ", subsequent_indent="  "),
        " ".join(f"• {text}" for text in APA),
        "Works Cited\n===========\n" + "\n".join(APA),
        "## 7 References\n### Articles\n" + "\n".join(f"* {text}" for text in APA),
        "\n".join(f"\x1b[32m{text}\x1b[0m" for text in APA),
        "Literaturverzeichnis\v" + "\u2028".join(APA),
        wrapped(APA).replace("Harrow Press.\n", "Harrow Press.\n\n- 12 -\n\n").replace("of\n", "of\n13\n"),
        wrapped(APA[:1]) + "\n7\nLearning and Noise\n" + wrapped(APA[1:3]) + "\n8\nLearning and Noise\n" + APA[3],
        "Noise\n\nChildren learn less when it is loud, and so do their teachers\nReferences\n"
        + wrapped(APA)
        + "\nAppendix A\nThe schools that took part in 2013 were these",
    ],
    ids=range(14),
)
def test_layouts(text):
    assert split(text) == APA


@pytest.mark.parametrize("form", ["[{}]", "{}.", "({})", "{})"])
def test_numbered_lists(form):
    texts = [f"{form.format(number)} {text}" for number, text in enumerate(APA, 9)]
    assert split(wrapped(texts)) == texts
    assert split(" ".join(texts)) == texts
    assert split(textwrap.fill(" ".join(texts), 70)) == texts
    assert split("\n".join(text.replace(" ", "\n", 1) for text in texts)) == texts


def test_a_number_at_the_start_of_a_line_is_not_always_a_marker():
    texts = [
        "1. Diaz F. Fever in infants. 2nd ed. Leeds: Harrow; 2001. Vol. 2. Rashes.",
        "2. Ng H. Coughs. Lung J. 2005;2:1-9.",
    ]
    assert split("\n".join(texts).replace("Vol. ", "Vol.\n")) == texts
    assert split(" ".join(texts)) == texts
    assert split(texts[0]) == texts[:1]


@pytest.mark.parametrize(
    ("broken", "mended"),
    [
        ("sparse net-\nworks, 2001.", "sparse networks, 2001."),
        ("sparse net\xad\nworks, 2001.", "sparse networks, 2001."),
        ("a large-\nscale study, 2001.", "a large-scale study, 2001."),
        ("the Navier-\nStokes case, 2001.", "the Navier-Stokes case, 2001."),
        ("short-\nand long-term use, 2001.", "short- and long-term use, 2001."),
        ("efﬁcient ways, pp. 10–\n19, 2001.", "efficient ways, pp. 10–19, 2001."),
        ("2001, pp.\n19", "2001, pp. 19"),
        ("2001. doi:10.5555/\nlr.2014.0082", "2001. doi:10.5555/lr.2014.0082"),
        ("2001. doi:10.\n5555/lr.2014", "2001. doi:10.5555/lr.2014"),
        ("2001. https://example.org/net-\nworks", "2001. https://example.org/net-works"),
        ("https://example.org/a/\nAccessed 3 May 2020.", "https://example.org/a/ Accessed 3 May 2020."),
    ],
)
def test_line_ends_are_mended(broken, mended):
    start, other = (
        "[1] A. Okafor and B. Lindgren, Notes on routing: ",
        "[2] C. Duval, Graphs. Lyon: Presses du Rhône, 2004.",
    )
    assert split(f"{start}{broken}\n{other}") == [start + mended, other]


def test_running_heads_with_page_numbers_are_dropped():
    lines = wrapped(APA * 8).split("\n")
    for page, place in enumerate((50, 25, 1)):
        lines.insert(place, f"Learning Research, Vol. 3, 2021 {14 - page}")
    assert split("\n".join(lines)) == APA * 8


def test_words_that_recur_beside_a_few_page_numbers_are_kept():
    lines = wrapped(APA * 12).split("\n")
    for place in range(len(lines) - 3, 0, -7):
        lines.insert(place, str(place))
    assert split("\n".join(lines)) == APA * 12


def test_a_doi_on_its_own_line_belongs_to_the_reference_above():
    assert split(f"{APA[0]}\nhttps://doi.org/10.5555/lr.82\n{APA[2]}") == [
        f"{APA[0]} https://doi.org/10.5555/lr.82",
        APA[2],
    ]


def test_one_reference_a_line_stays_so_however_messy():
    texts = [reference.text for reference in render(SAMPLE, ["house"], count=200, noise=1.0)]
    texts[20:20] = [
        "1998, A&A, 329, 551",
        "–329,",
        "www.example.org/",
        "- V. Roy, *Les droits*, 2008",
        "de Vries, in press",
    ]
    texts = [" ".join(text.split()) for text in texts]
    assert split("\n".join(texts)) == texts


def test_markdown_italics_are_kept_and_links_left_whole():
    (reference,) = read_references(
        "- Wirth, U. (2015). **Noise**. _Urban Sound_, *4*(2). [link](https://example.org/_a_b_)"
    )
    assert reference.text == "Wirth, U. (2015). Noise. Urban Sound, 4(2). https://example.org/_a_b_"
    assert [reference.text[start:end] for start, end in reference.italics] == ["Urban Sound", "4"]


def test_font_tags_become_italics():
    (reference,) = read_references("<Times-Roman>A. Roy. Tides.</Times-Roman> <Times-Italic>Mud</Times-Italic>, 1992.")
    assert reference == Reference("A. Roy. Tides. Mud, 1992.", italics=((15, 18),))


def test_lines_and_items_are_never_split_or_joined():
    lines = wrapped(APA).split("\n")
    assert split("\n".join(lines), split="lines") == lines
    assert split(lines) == lines


def test_three_thousand_authors():
    long = "[1] " + "A. Okafor, B. van Lindgren, " * 1500 + "and C. Duval, Phys. Rev. Lett. 114, 191803 (2015)."
    texts = [long, "[2] R. Tanaka and J. Moreau, Phys. Rev. B 92, 041102 (2015)."]
    assert split(wrapped(texts, 80)) == split("\n".join(texts)) == texts


def test_a_list_longer_than_a_window_loses_nothing():
    texts = [f"[{number}] {text}" for number, text in enumerate(APA * 1200, 1)]
    assert split(wrapped(texts, 50)) == texts


@given(
    st.lists(
        st.sampled_from([*APA, "\n", "\n\n", " ", "[1]", "2.", "-", "•", "*", "12", "\f", "\xad"]) | st.text(max_size=4)
    )
)
def test_any_text_gives_whole_references_or_a_message(parts):
    try:
        references = list(read_references("".join(parts)))
    except StylegenError:
        return
    for reference in references:
        assert reference.text.strip() and "\n" not in reference.text
        assert all(0 <= start < end <= len(reference.text) for start, end in reference.italics)


PASTES = {
    "subheadings": "Journal articles\n{0}\n{1}\n\nBooks and book chapters:\n{2}\nII. Working Papers\n{3}",
    "years": "Publications\n2014\n{0}\n2010\n{1}\n2019\n{2}\n2018\n{3}",
    "a CV": "Jane Doe\nCurriculum Vitae\n\nPeer-Reviewed Publications\n{0}\n{1}\nBooks\n{2}\n{3}",
    "links after": "{0} [PubMed] [CrossRef]\n{1} [Google Scholar]\n{2} [DOI] [PMC free article]\n{3}",
    "links below": "{0}\n\nArticle\nCAS\nGoogle Scholar\n\n{1}\nCrossrefWeb of Science®Google Scholar\n{2}\n{3}",
    "Wikipedia": "^ {0}\n^ a b {1}\n^ Jump up to: a b c {2}\n^ {3}",
    "hollow bullets": "o\t{0}\no\t{1}\no\t{2}\no\t{3}",
    "letters": "a) {0}\nb) {1}\nc) {2}\nd) {3}",
    "Roman numerals": "i. {0}\nii. {1}\niii. {2}\niv. {3}",
    "footnotes": "¹ {0}\n² {1}\n³ {2}\n⁴ {3}",
}


@pytest.mark.parametrize("paste", PASTES)
def test_what_a_cv_or_a_web_page_adds_is_dropped(paste):
    assert split(PASTES[paste].format(*APA)) == APA


def test_words_like_those_stay_in_a_reference():
    texts = [f"{APA[0]} Found in PubMed", "v. Neumann, J. (1945). First draft. Moore School. PDF", *APA[1:]]
    assert split("\n".join(texts)) == texts
    assert split(texts[1]) == [texts[1]]


def test_a_heading_on_the_line_of_a_run_on_list():
    numbered = [f"[{number}] {text}" for number, text in enumerate(APA, 1)]
    assert split(f"References: {' '.join(numbered)}") == numbered


def test_entities_and_italic_tags_of_a_database_export():
    (reference,) = read_references(
        APA[0].replace("&", "&amp;").replace("Learning Research", "<i>Learning Research</i>")
    )
    assert reference.text == APA[0]
    assert [reference.text[start:end] for start, end in reference.italics] == ["Learning Research"]


@pytest.mark.parametrize(
    ("text", "kind"),
    [("TY  - JOUR\nTI  - Tides\nER  - ", "RIS"), ('[\n {"id": "a"}]', "JSON"), ("PMID- 1\nTI  - Tides", "MEDLINE")],
)
def test_records_are_not_taken_for_printed_references(text, kind):
    with pytest.raises(StylegenError, match=f"{kind} records"):
        split(text)


def test_garbled_text_is_pointed_out(tmp_path, caplog):
    path = tmp_path / "refs.txt"
    path.write_text(f"{APA[1]}\n{APA[0].encode().decode('cp1252')}", encoding="utf-8")
    assert len(split(path)) == 2
    assert re.search("refs.txt:2: .* is garbled", caplog.text)


def test_font_tags_of_html_and_jats_are_read():
    text = "Bell, J. (2010). <italic>Ulva</italic> at 10<sup>3</sup> ppm CO<sub>2</sub>. <i>Notes</i>, <b>3</b>, 5-9."
    [reference] = read_references(text)
    assert reference.text == "Bell, J. (2010). Ulva at 10³ ppm CO₂. Notes, 3, 5-9."
    assert [reference.text[start:end] for start, end in reference.italics] == ["Ulva", "Notes"]

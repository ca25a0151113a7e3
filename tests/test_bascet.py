import json
import pickle
import re
from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import stylegen
from stylegen import Reference, Span
from stylegen._engines.bascet.activation import Activation, node_name
from stylegen._engines.bascet.engine import Bascet
from stylegen._engines.bascet.explain import explain
from stylegen._engines.bascet.tokens import TokenizedReference
from stylegen._engines.protocol import Settings
from stylegen._engines.registry import shipped_model
from stylegen._read.font_tags import read_font_tags
from stylegen._text.lexer import LEXER
from stylegen.corpora import COLLECTION

# The reference in figure 2 of Parmentier and Belaïd, "Logical Structure Recognition of Scientific Bibliographic
# References" (ICDAR 1997).
FIGURE_2 = (
    "<Times-Roman>S. Liebowitz Taylor, R. Fritzon, and J. A. Pastor. Extraction of data from preprinted forms. "
    "</Times-Roman><Times-Italic> Machine Vision and Applications </Times-Italic> <Times-Roman>, 5:211--222, 1992."
    "</Times-Roman>"
)
FIGURE_2_FIELDS = {
    "author": "S. Liebowitz Taylor, R. Fritzon, and J. A. Pastor",
    "title": "Extraction of data from preprinted forms",
    "journal": "Machine Vision and Applications",
    "volume": "5",
    "pages": "211--222",
    "year": "1992",
}
ARTICLE = "A. Okafor and I. Meer. Tidal mixing in shallow seas. Journal of Marine Research, 14(3):153–160, 2019."


def values(reference):
    return {label: reference.text[start:end] for label, start, end in reference.spans}


def share_right(model, references):
    pairs = zip(references, model.label(references), strict=True)
    found = [span in parsed.spans for true, parsed in pairs for span in true.spans]
    return sum(found) / len(found)


def tiny(title, journal):
    text = f"{title}; {journal}."
    return Reference(text, (Span("title", 0, len(title)), Span("journal", len(title) + 2, len(text) - 1)))


@pytest.fixture(scope="module")
def entries():
    return stylegen.read_bib(COLLECTION)


@pytest.fixture(scope="module")
def known(entries):
    return list(stylegen.render(entries[::8], "plain"))


@pytest.fixture(scope="module")
def model(known):
    return Bascet.train(known, Settings())


def test_figure_2_with_a_network_of_its_style(model):
    assert values(model.label([read_font_tags(Reference(FIGURE_2))])[0]) == FIGURE_2_FIELDS


def test_figure_2_through_the_command_line(cli, tmp_path):
    (tmp_path / "tagged.txt").write_text(FIGURE_2, encoding="utf-8")
    row = json.loads(cli("parse", tmp_path / "tagged.txt", "--engine", "bascet", "--format", "jsonl").stdout)
    assert values(Reference.from_json(row)) == FIGURE_2_FIELDS


def test_explain_shows_the_cycles_and_the_hierarchy(cli):
    account = cli("parse", "-", "--engine", "bascet", "--explain", stdin=FIGURE_2).stdout
    temperatures = [int(value) for value in re.findall(r"Cycle \d+: temperature (\d+)", account)]
    assert temperatures[0] > temperatures[-1]
    assert 'sep:journal-volume:"</i>, "' in account
    assert re.findall(r"<PERSON>(.*)</PERSON> \d+%", account) == ["S. Liebowitz Taylor", "R. Fritzon", "J. A. Pastor"]
    assert re.search(r"<REFERENCE> \d+%\n  <AUTHOR> \d+%", account)


def test_the_explanation_tells_of_the_run_that_labels(model, known):
    for parsed, account in zip(model.label(known[:5]), explain(known[:5], model), strict=True):
        shown = re.findall(r"^  <([A-Z]+)>.* (\d+)%$", account, re.MULTILINE)
        assert [label.lower() for label, _ in shown] == [span.label for span in parsed.spans]
        assert [int(value) / 100 for _, value in shown] == pytest.approx(parsed.certainties, abs=0.006)


def test_known_and_unseen_records(model, known, entries):
    assert share_right(model, known[::16]) >= 0.95
    assert share_right(model, list(stylegen.render(entries[1::96], "plain"))) >= 0.85


def test_a_result_depends_on_the_seed_and_not_on_its_neighbours(model, known):
    assert model.label(known[:4])[3:] == pickle.loads(pickle.dumps(model)).label(known[3:4])
    assert list(explain(known[:1], model)) != list(explain(known[:1], replace(model, seed=1)))


def test_links_are_weighted_by_co_occurrence():
    corpus = [tiny("Tides", "Nature"), tiny("Tides again", "Nature"), tiny("Tides", "Science"), tiny("Ice", "Polar")]
    network = Bascet.train(corpus, Settings()).network
    (tides,), (nature,) = network.terms_like("tides"), network.terms_like("nature")
    assert dict(tides.links)[nature.number] == 67
    assert dict(nature.links)[tides.number] == 100


def test_activation_spreads_to_associated_terms():
    corpus = [tiny(f"Study {number}", "Polar") for number in range(9)] + [tiny("Polar", "Nature")]
    network = Bascet.train(corpus, Settings()).network

    def after_two_cycles(text):
        activation = Activation(network, TokenizedReference(Reference(text), LEXER))
        activation.spread()
        activation.spread()
        return {
            node_name(network, node): value for node, value in zip(activation.nodes, activation.values, strict=True)
        }

    assert after_two_cycles("Polar; Nature.")["title:polar"] > after_two_cycles("Polar; Other.")["title:polar"]


def test_misspelt_terms_and_separators_match_by_edit_distance():
    text = "A. Okafor. Tidal mixing. In Proceedlngs of the Ocean Conference, pagcs 153–160, 2019."
    (account,) = explain([Reference(text)], shipped_model("bascet"))
    assert re.search(r"booktitle:proceedings at .*: Proceedlngs", account)
    assert re.search(r'sep:booktitle-pages:".*, pages " at .*: , pagcs', account)
    assert "<PAGES>153–160</PAGES>" in account


def test_italics_decide_where_words_cannot(model):
    text = "A. Okafor. Glimmer vorth. Quan brelling. Zorbic plandat, 14:153–160, 2019."
    for journal in ("Zorbic plandat", "Quan brelling. Zorbic plandat"):
        italics = ((text.index(journal), text.index(", 14")),)
        assert values(model.label([Reference(text, italics=italics)])[0])["journal"] == journal


@pytest.mark.parametrize(
    ("tagged", "text", "italic"),
    [
        ("<Times-Roman>In </Times-Roman><Times-Italic> Tides </Times-Italic> , 5", "In Tides, 5", ["Tides"]),
        ("<Helvetica>a <Helvetica-Oblique>b</Helvetica-Oblique> c</Helvetica>", "a b c", ["b"]),
        ("<Times-Italic>a</Times-Italic> <Times-BoldItalic>b", "a b", ["a b"]),
        ("</Times-Roman>x < y", "x < y", []),
        ("An  <Anti-Pattern> in <b>", "An  <Anti-Pattern> in <b>", []),
    ],
)
def test_font_tags(tagged, text, italic):
    reference = read_font_tags(Reference(tagged))
    assert (reference.text, [text[start:end] for start, end in reference.italics]) == (text, italic)


def test_training_needs_labels():
    with pytest.raises(stylegen.StylegenError, match="no labels"):
        Bascet.train([Reference(ARTICLE)], Settings())


def test_thousands_of_authors(model):
    found = values(model.label([Reference("M. Lindqvist, " * 1500 + ARTICLE)])[0])
    assert (found["author"].count("Lindqvist"), found["year"]) == (1500, "2019")


@given(st.text())
def test_any_text_gets_ordered_spans_with_certainties(text):
    (parsed,) = shipped_model("bascet").label([Reference(text)])
    edges = [0, *(edge for _, start, end in parsed.spans for edge in (start, end)), len(text)]
    assert edges == sorted(edges)
    assert [0 <= certainty <= 1 for certainty in parsed.certainties] == [True] * len(parsed.spans)


def test_a_model_of_the_first_format_still_opens():
    model = stylegen.load_model(Path(__file__).parent / "models" / "bascet-v1.npz")
    assert values(model.label([Reference(ARTICLE)])[0]) == {
        "author": "A. Okafor and I. Meer", "title": "Tidal mixing in shallow seas",
        "journal": "Journal of Marine Research", "volume": "14", "number": "3", "pages": "153–160", "year": "2019",
    }  # fmt: skip

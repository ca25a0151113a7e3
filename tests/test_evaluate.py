import json
import re
from dataclasses import replace

import pytest

import stylegen
from stylegen import Reference, Span
from stylegen.corpora import SAMPLE


def marked(source):
    """A reference from text such as "{author Okafor}, {year 2021}."."""
    text, spans = "", []
    for label, content, other in re.findall(r"\{(\w+) ([^}]*)\}|([^{]+)", source):
        if label:
            spans.append(Span(label, len(text), len(text) + len(content)))
        text += content + other
    return Reference(text, tuple(spans))


GOLD = [
    marked("{author Ada Okafor}. {title Tides of war}. {journal Marine Physics}, {year 2021}."),
    marked("{author Ilse Meer}. {title Dunes}. {year 1999}."),
]
PARSED = [marked("{author Ada Okafor}. {title Tides of war. Marine Physics}, {year 2021}."), GOLD[1]]


def test_figures_worked_out_by_hand():
    result = stylegen.evaluate(GOLD, predictions=PARSED)
    scores = result.scores
    assert scores.word_accuracy == pytest.approx(100 * 10 / 12)
    assert scores.field_accuracy == pytest.approx(100 * 5 / 7)
    assert scores.field_precision == pytest.approx(100 * 5 / 6)
    assert scores.field_f1 == pytest.approx(100 * 10 / 13)
    assert scores.instance_accuracy == 50
    title = result.labels["title"]
    assert (title.fields, title.precision, title.recall, title.f1, title.word_f1) == (2, 50, 50, 50, 80)
    assert result.confusion["journal"] == {"title": 2}
    [error] = result.errors
    assert error.wrong_words == 2
    assert error.got == [{"label": "title", "text": "Tides of war. Marine Physics"}]


def test_wangs_overall_uses_the_means_over_labels():
    precision, recall = (1 + 0.5 + 1) / 3, (1 + 0.5 + 0 + 1) / 4
    overall = stylegen.evaluate(GOLD, predictions=PARSED).scores.overall
    assert overall == pytest.approx(100 * recall * (2 - 1 / precision))


def test_only_the_coarse_measure_forgives_conventions():
    cora = marked("{booktitle In Tides,} {volume 8(3),} {pages pp. 1-9,} {location Oslo,} {date May 2021.}")
    ours = marked(
        "In {journal Tides}, {volume 8}({number 3}), pp. {pages 1-9}, {address Oslo}, {month May} {year 2021}."
    )
    for measure, accuracy in ("coarse", 100), ("exact", 0), ("paper", 20):
        assert stylegen.evaluate([cora], predictions=[ours], measure=measure).scores.field_accuracy == accuracy


def test_the_papers_words_lie_between_spaces():
    gold = marked("{author Okafor, A.} {volume 8(3):1-9,} {date 2021.}")
    got = marked("{author Okafor, A}. {volume 8}(3):{pages 1-9}, {note 2021}.")
    scores = stylegen.evaluate([gold], predictions=[got], measure="paper").scores
    assert (scores.word_accuracy, round(scores.field_accuracy)) == (75, 67)


class Echo:
    name = "echo"

    def label(self, references):
        return list(references)


def test_an_engine_cannot_see_the_answer():
    assert stylegen.evaluate(GOLD, model=Echo()).scores.field_f1 == 0


def test_folds_keep_the_renderings_of_a_work_together():
    # Each work has a label of its own, which a model can know only by training on that work.
    works = [replace(marked(f"{{label{n} {letter * 9}}}."), key=letter) for n, letter in enumerate("abcdef")]
    assert stylegen.evaluate(works, engine="pfst", train=works * 3).scores.instance_accuracy == 100
    result = stylegen.evaluate(works * 3, engine="pfst", folds=3)
    assert [fold.references for fold in result.folds] == [6, 6, 6]
    assert result.scores.instance_accuracy == 0


def test_learning_curve_rises():
    result = stylegen.evaluate(SAMPLE, styles="ieee,apa", engine="pfst", folds=2, curve=[24, 2])
    small, large = result.curve
    assert (small.size, large.size) == (2, 24)
    assert large.scores.word_accuracy > small.scores.word_accuracy + 10
    assert set(result.styles) == {"ieee", "apa"}
    assert "Learning curve" in result.to_text()


def test_the_papers_protocol_keeps_the_corpus_labels(cli, tmp_path):
    corpus = tmp_path / "refs.tagged.txt"
    stylegen.write_corpus(stylegen.render(SAMPLE, "plain,abbrv"), corpus)
    protocol = "--engine", "pfst", "--measure", "paper", "--train-first", 40
    cli("evaluate", corpus, *protocol, "-o", tmp_path / "scores.json")
    result = json.loads((tmp_path / "scores.json").read_text(encoding="utf-8"))
    assert result["scores"]["references"] == len(corpus.read_text(encoding="utf-8").splitlines()) - 40
    assert result["labels"]["date"]["f1"] > 80
    assert "year" not in result["labels"]


def test_text_for_a_rendered_bibliography(cli):
    text = cli("evaluate", SAMPLE, "--styles", "ieee", "--measure", "coarse").stdout
    assert text.startswith("crf, coarse measure")
    assert float(text.splitlines()[2].split()[2]) > 85
    assert re.search(r"^container +\d+", text, re.MULTILINE)


def test_style_tables(cli):
    tables = json.loads(cli("evaluate", SAMPLE, "--styles", "ieee,apa", "--style-tables", "--format", "json").stdout)
    assert tables["discrimination"]["ieee"]["ieee"] > tables["discrimination"]["ieee"]["apa"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"measure": "fine"}, "unknown measure"),
        ({"folds": 3}, "3 folds of 2 works"),
        ({"train_first": 2}, "first 2 of 2"),
        ({"folds": 2, "train_first": 1}, "only one of"),
        ({"paper": True}, "for training"),
        ({"styles": "ieee"}, "none was given"),
        ({"train_first": 1, "curve": [2]}, "between 1 and 1"),
        ({"predictions": PARSED[:1]}, "2 references, but there are 1"),
        ({"predictions": PARSED[::-1]}, "prediction 1 is not"),
    ],
)
def test_wrong_calls_are_explained(arguments, message):
    with pytest.raises(stylegen.StylegenError, match=message):
        stylegen.evaluate(GOLD, **arguments)


def test_a_plain_list_cannot_be_measured(cli, tmp_path):
    (tmp_path / "refs.txt").write_text(GOLD[0].text)
    assert "not a labelled corpus" in cli("evaluate", tmp_path / "refs.txt", code=1).stderr


def test_records_are_told_from_corpora_by_their_content(tmp_path):
    (tmp_path / "export.txt").write_text("@book{a, title = {Tides}, year = 2021}")
    (tmp_path / "item.json").write_text('{"id": "b", "type": "book", "title": "Dunes"}')
    stylegen.write_corpus(GOLD, tmp_path / "corpus.json")
    sources = [*tmp_path.iterdir(), stylegen.Entry("c", "book", {"title": "Reefs"})]
    assert stylegen.evaluate(sources, styles="ieee").scores.references == 5


def test_the_scores_never_replace_the_corpus(cli, tmp_path):
    stylegen.write_corpus(GOLD, path := tmp_path / "gold.jsonl")
    assert "its own input" in cli("evaluate", path, "-o", path, code=2).stderr
    assert list(stylegen.read_corpus(path)) == GOLD


def test_a_named_encoding_serves_records_and_corpora(tmp_path):
    (tmp_path / "refs.bib").write_text("@book{a, title = {Приливы}, year = 2021}", encoding="cp1251")
    (tmp_path / "gold.tagged").write_text("<author> Иванов. </author> <title> Дюны. </title>", encoding="cp1251")
    assert stylegen.evaluate(tmp_path.iterdir(), styles="ieee", encoding="cp1251").scores.references == 2


def test_a_plain_list_trains_the_engine_that_needs_no_labels(tmp_path, caplog):
    (tmp_path / "pile.txt").write_text("\n\n".join(reference.text for reference in GOLD))
    options = {"fields": "author,titel,year"}
    result = stylegen.evaluate(GOLD, engine="banpaifen", train=tmp_path / "pile.txt", iterations=2, options=options)
    assert {"titel", "title"} <= result.labels.keys()
    assert "no automatic labels for titel:" in caplog.text

import pickle
import re
from dataclasses import replace
from itertools import product
from pathlib import Path

import numpy as np
import pycrfsuite
import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from plain_features import PlainFeatures

import stylegen
from stylegen import Reference, Span, StylegenError
from stylegen._engines.crf.decoder import ChainDecoding
from stylegen._engines.crf.examples import key_columns
from stylegen._engines.crf.features import FeatureGroup
from stylegen._engines.crf.fields import FieldFinder
from stylegen._engines.crf.keys import KeyIndex, distinct
from stylegen._engines.crf.sgd_step import SgdState, descend
from stylegen._engines.crf.weights import CrfWeights
from stylegen._engines.crf.word_batch import WordBatch
from stylegen._engines.registry import shipped_model
from stylegen._text.lexer import span_indices, token_class, tokenize
from stylegen.corpora import SAMPLE

HERE = Path(__file__).parent
ARTICLE = "A. Okafor and I. Meer. Tidal mixing in shallow seas. Journal of Marine Research, 14(3):153–160, 2019."
ARTICLE_FIELDS = {
    "author": "A. Okafor and I. Meer",
    "title": "Tidal mixing in shallow seas",
    "journal": "Journal of Marine Research",
    "volume": "14",
    "number": "3",
    "pages": "153–160",
    "year": "2019",
}
TEMPLATE = "# Unigram\nU00:%x[-1,0]\nU01:%x[0,0]\nU02:%x[0,1]\nU03:%x[-2,1]/%x[-1,1]\nU04:%x[2,1]\n\n# Bigram\nB\n"


def values(reference):
    return {label: reference.text[start:end] for label, start, end in reference.spans}


def label(model, text, italics=()):
    return model.label([Reference(text, italics=italics)])[0]


@pytest.fixture(scope="module")
def plain():
    return list(stylegen.render(SAMPLE, "plain"))


@pytest.fixture(scope="module")
def noisy():
    return list(stylegen.render(SAMPLE, "apa,ieee,house", count=90, noise=0.7))


@pytest.fixture(scope="module")
def templated(plain, tmp_path_factory):
    path = tmp_path_factory.mktemp("crf") / "template"
    path.write_text(TEMPLATE, encoding="utf-8-sig", newline="\r\n")
    return stylegen.train(plain, engine="crf", template=path)


def test_the_shipped_model_labels_an_article():
    found = label(shipped_model("crf"), ARTICLE)
    assert values(found) == ARTICLE_FIELDS
    assert min(found.certainties) > 0.8


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        ("[4] K. Ito, Phys. Rev. Lett. 81, 2210 (1998).", {"marker": "[4]", "journal": "Phys. Rev. Lett."}),
        ("Roy, A. (2001). Do bees sleep? Animal Behaviour, 3, 1-9.", {"author": "Roy, A.", "title": "Do bees sleep?"}),
        ("Roy A. Loss of tissue factor (TF). Blood. 2001;3:1-9.", {"title": "Loss of tissue factor (TF)"}),
    ],
)
def test_punctuation_that_belongs_to_a_field_is_inside_it(text, wanted):
    assert wanted.items() <= values(label(shipped_model("crf"), text)).items()


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        ("Roy, A. (2001). Sleep, stress and mood. Brain, Behavior, and Immunity, 3, 1-9.",
         {"journal": "Brain, Behavior, and Immunity"}),
        ('Roy, Ann (2001). "Pond life". The Garden Year. London: Fenn. pp. 4–9. ISBN 978-0-306-40615-7.',
         {"title": "Pond life", "booktitle": "The Garden Year"}),
        ('"Bus routes". CityRide.com. Retrieved 3 May 2020.', {"title": "Bus routes", "website": "CityRide.com"}),
        ("LOBO, A. O ensino da dança. Revista de Artes, Curitiba, v. 3, n. 2, p. 4-9, 2011.",
         {"journal": "Revista de Artes", "address": "Curitiba"}),
        ("Vgl. Jens Albers, Der Hafen. Eine Einführung, Kiel 1990, S. 12.",
         {"author": "Jens Albers", "title": "Der Hafen. Eine Einführung", "address": "Kiel"}),
        ("Roy, A. (2020). Netplot (Version 1.4) [Computer software]. Fenn Labs.", {"version": "1.4"}),
        ("Pike v. Alder, 301 F.3d 77 (9th Cir. 2002).", {"title": "Pike v. Alder", "journal": "F.3d"}),
    ],
)  # fmt: skip
def test_the_shipped_model_knows_other_kinds_of_work_and_other_customs(text, wanted):
    assert wanted.items() <= values(label(shipped_model("crf"), text)).items()


@pytest.mark.parametrize(
    ("tail", "wanted"),
    [
        ("PMID: 20112233; PMCID: PMC2811223.", {"pmid": "20112233", "pmcid": "PMC2811223"}),
        ("doi: S0140-1111(01)00222-3 [pii] 10.5555/S0140-1111(01)00222-3", {"doi": "10.5555/S0140-1111(01)00222-3"}),
    ],
)
def test_identifiers_from_pubmed_reach_their_fields(tail, wanted):
    (record,) = stylegen.parse([f"Roy A, Lee K. Asthma in older adults. Lancet. 2001;357(2):11-9. {tail}"])
    assert (wanted | {"journal": "Lancet"}).items() <= record.fields.items()


def test_a_second_field_of_one_label_pays_its_cost():
    scores = np.array([[5, 0, 0], [0, 0, 9], [2, 1, 0], [2, 1, 0]], np.float32)
    for cost, labels in (0.5, [0, 0, 0]), (3, [0, 1, 0]):
        finder = FieldFinder(["B-year", "B-pages", "O"], np.zeros((3, 3)), {"year": cost})
        fields = finder.find(scores, np.array([3, 1]))
        assert (fields.firsts.tolist(), fields.states.tolist()) == ([0, 2, 3], labels)


def test_italics_decide_where_a_title_ends():
    text = "Roy, A. (2001). Water and power, Land, People and places, 3, 1-9."
    for journal in ("Land, People and places", "People and places"):
        start = text.index(journal)
        found = label(shipped_model("crf"), text, ((start, start + len(journal)),))
        assert values(found)["journal"] == journal


def test_a_template_model_agrees_with_crfsuites_own_tagger(plain, noisy, templated, tmp_path):
    def expand(text):
        rows = [(token.text, token_class(token.text)) for token in tokenize(text)]
        rows = [("_B-2",) * 2, ("_B-1",) * 2, *rows, ("_B+1",) * 2, ("_B+2",) * 2]
        lines = re.findall("^U.*", TEMPLATE, re.MULTILINE)
        return [
            [re.sub(r"%x\[(.+?),(.)\]", lambda m, at=at: rows[at + int(m[1])][int(m[2])], line) for line in lines]
            for at in range(2, len(rows) - 2)
        ]

    trainer = pycrfsuite.Trainer("lbfgs", {"c2": 0.5, "feature.possible_transitions": True}, verbose=False)
    for reference in plain:
        spans = span_indices(tokenize(reference.text), reference.spans)
        tags = [
            "O" if span < 0 else f"{'I' if span == before else 'B'}-{reference.spans[span].label}"
            for before, span in zip([-1, *spans], spans, strict=False)
        ]
        trainer.append(expand(reference.text), tags)
    trainer.train(str(tmp_path / "model"))
    tagger = pycrfsuite.Tagger()
    tagger.open(str(tmp_path / "model"))

    grid = WordBatch(noisy, templated.features.lexer)
    weights = templated.weights
    ours = ChainDecoding(
        weights.scores(templated.features.extract(grid)[1], grid.size), weights.transitions, grid.counts
    )
    same = 0
    for number, reference in enumerate(noisy):
        tags = [weights.states[state] for state in ours.states[grid.owner == number]]
        best = tagger.tag(expand(reference.text))
        same += tags == best
        # Our weights are rounded, so a near tie may fall the other way.
        assert tagger.probability(tags) == pytest.approx(tagger.probability(best), rel=0.1)
        marginals = [tagger.marginal(tag, at) for at, tag in enumerate(tags)]
        assert ours.marginals()[grid.owner == number] == pytest.approx(marginals, abs=0.05)
    assert same >= 0.9 * len(noisy)


def test_array_features_are_those_built_word_by_word(noisy):
    features = shipped_model("crf").features
    slow = PlainFeatures(features)
    references = [Reference(""), *noisy, Reference("..."), Reference("———. 2004")]
    columns = key_columns(features.extract(WordBatch(references, features.lexer))[1])
    words = [word for reference in references for word in slow(reference)]

    def partition(column):
        first = {}
        return [first.setdefault(value, at) for at, value in enumerate(column)]

    assert sorted(map(partition, columns)) == sorted(map(partition, zip(*words, strict=True)))


@given(st.integers(0, 10**6), st.lists(st.integers(0, 5), min_size=1, max_size=4).filter(any), st.sampled_from([1, 5]))
def test_decoding_agrees_with_listing_every_path(seed, counts, spread):
    rng = np.random.default_rng(seed)
    scores, transitions = rng.normal(0, spread, (sum(counts), 3)).astype(np.float32), rng.normal(0, 2, (3, 3))
    decoding, start = ChainDecoding(scores, transitions, np.array(counts)), 0
    for count in filter(None, counts):
        paths = np.array(list(product(range(3), repeat=count)))
        odds = np.exp(scores[start + np.arange(count), paths].sum(1) + transitions[paths[:, :-1], paths[:, 1:]].sum(1))
        best = paths[odds.argmax()]
        assert decoding.states[start : start + count].tolist() == best.tolist()
        first, last = sorted(rng.integers(0, count, 2))
        fits = (paths == best)[:, first : last + 1].all(1) & (paths[:, last + 1 : last + 2] != 2).all(1)
        certainty = decoding.certainties(np.array([start + first]), np.array([start + last]), np.array([2]))
        assert certainty[0] == pytest.approx(odds[fits].sum() / odds.sum(), abs=1e-4)
        start += count


@pytest.mark.parametrize("gold", [[2], [0, 2, 1, 1]])
def test_a_step_of_refinement_follows_the_gradient_found_by_listing_every_path(gold):
    rng, gold, words = np.random.default_rng(0), np.array(gold), np.arange(len(gold))
    rows = np.arange(3 * len(gold), dtype=np.int32).reshape(-1, 3)  # each word has features of its own
    table, transitions = rng.normal(0, 0.5, (rows.size, 3)).astype(np.float32), rng.normal(0, 0.5, (3, 3))
    table[-1] = 0  # the last row stands for unknown features
    seen, margin, rate = np.array([0, 2]), 1.0, 0.1

    scores = table[rows[:, seen]].sum(axis=1) - margin * np.eye(3)[gold]
    paths = np.array(list(product(range(3), repeat=len(gold))))
    odds = np.exp(scores[words, paths].sum(1) + transitions[paths[:, :-1], paths[:, 1:]].sum(1))
    of_scores, of_transitions = np.zeros((len(gold), 3)), np.zeros((3, 3))
    for path, share in [*zip(paths, odds / odds.sum(), strict=True), (gold, -1)]:
        of_scores[words, path] += share
        np.add.at(of_transitions, (path[:-1], path[1:]), share)
    expected = table.copy()
    expected[rows[:, seen]] -= (rate * of_scores / np.sqrt(1 + of_scores**2))[:, None]
    expected[-1] = 0

    sgd = SgdState(table, np.ones_like(table), np.exp(transitions), np.zeros((3, 3)), margin, rate)
    descend(sgd, rows, gold, np.array([0]), np.array([len(gold)]), seen[None])
    assert table == pytest.approx(expected, abs=1e-5)
    assert sgd.transition_gradients == pytest.approx(of_transitions, abs=1e-5)


@given(st.sets(st.integers(0, 2**64 - 2) | st.integers(0, 9)), st.lists(st.integers(0, 2**64 - 1) | st.integers(0, 9)))
def test_keys_are_found_as_in_a_list(stored, others):
    keys, wanted = sorted(stored), [*stored, *others]
    expected = [keys.index(key) if key in stored else len(keys) for key in wanted]
    for times in 1, 300:  # few are found by bisection, and many by the index
        places = KeyIndex(np.array(keys, np.uint64)).find(np.array(wanted * times, np.uint64))
        assert places.tolist() == expected * times


@given(st.lists(st.tuples(st.integers(-1, 3), st.integers(0, 40)), min_size=1))
def test_each_row_has_a_sample_with_its_values(rows):
    table = np.array(rows, np.int64)
    samples, numbers = distinct(list(table.T.copy()))
    assert (table[samples[numbers]] == table).all()


def test_a_very_low_score_outweighs_a_strong_transition():
    scores, transitions = np.array([[0, -70], [0, 0]], np.float32), np.array([[0.0, 1.0], [60.0, 0.0]])
    assert ChainDecoding(scores, transitions, np.array([2])).states.tolist() == [0, 1]


def test_weights_of_any_size_are_stored_whole():
    table = np.array([[15.0, -0.5], [0.25, -3.0]], np.float32)
    weights = CrfWeights.rounded(["O", "B-x"], np.zeros((2, 2)), np.array([7, 9], np.uint64), table)
    assert (CrfWeights.from_arrays(weights.states, weights.to_arrays()).table == weights.table).all()


def test_sums_of_large_weights_do_not_overflow():
    keys = np.array([7], np.uint64)
    weights = CrfWeights.rounded(["O"], np.zeros((1, 1)), keys, np.array([[15.0]], np.float32))
    for size in 1, 300:  # without the table, and with it
        assert weights.scores([FeatureGroup([keys.repeat(size)] * 100)], size).tolist() == [[1500]] * size


@given(st.lists(st.text() | st.text("Ab1 .,([])“”?—\n"), max_size=4))
@example(["", "\ud800 x", "9" * 5000, "²³ ① ٣"])
def test_any_text_gets_ordered_spans_within_bounds(templated, texts):
    for model in shipped_model("crf"), templated:
        for text, found in zip(texts, model.label(list(map(Reference, texts))), strict=True):
            edges = [edge for span in found.spans for edge in span[1:]]
            assert found.text == text
            assert [0, *edges, len(text)] == sorted([0, *edges, len(text)])
            assert all(text[start:end] == text[start:end].strip() != "" for _, start, end in found.spans)
            assert len(found.certainties) == len(found.spans)
            assert all(0 <= certainty <= 1 for certainty in found.certainties)


def test_a_reference_is_labelled_the_same_alone_and_in_a_batch(noisy):
    model = shipped_model("crf")
    for reference, together in zip(noisy[:30], model.label(noisy), strict=False):
        alone = model.label([reference])[0]
        assert alone.spans == together.spans
        assert alone.certainties == pytest.approx(together.certainties, abs=2e-5)


def test_three_thousand_authors():
    authors = ", ".join(["G. Aad", "B. Abbott", "J. Abdallah"] * 1000)
    found = values(label(shipped_model("crf"), f"{authors}, Phys. Lett. B 716, 1 (2012)."))
    assert (found["author"], found["year"]) == (authors, "2012")


@pytest.mark.parametrize("options", [{}, {"refine": "0"}])
def test_training_generalises_and_is_reproducible(plain, options, tmp_path):
    for name in "ab":
        stylegen.save_model(stylegen.train(plain, engine="crf", iterations=25, options=options), tmp_path / name)
    assert (tmp_path / "a").read_bytes() == (tmp_path / "b").read_bytes()
    assert values(label(stylegen.load_model(tmp_path / "a"), ARTICLE)) == ARTICLE_FIELDS


def test_a_corpus_keeps_its_own_labels_and_extents():
    def tagged(who, when):
        return Reference(f"{who} {when}", (Span("who", 0, len(who)), Span("when", len(who) + 1, len(who) + 8)))

    corpus = [tagged(f"{name},", f"({1990 + at}).") for at, name in enumerate(["Ada Quill", "Bo Ek", "Cy Dahl"] * 3)]
    found = label(stylegen.train(corpus, engine="crf"), "Di Foss, (2004).")
    assert values(found) == {"who": "Di Foss,", "when": "(2004)."}


def test_the_papers_files_train_from_the_command_line(cli, plain, tmp_path):
    stylegen.write_corpus(plain, tmp_path / "train.data", format="crfpp")
    cli("train", "train.data", "--engine", "crf", "--paper", "--iterations", 40, "-o", "model.npz", cwd=tmp_path)
    assert "pages = {153--160}" in cli("parse", "-", "--model", tmp_path / "model.npz", stdin=ARTICLE).stdout


def test_without_a_bigram_template_there_are_no_transitions(plain, tmp_path):
    (tmp_path / "template").write_text("U:%x[0,0]\n")
    model = stylegen.train(plain, engine="crf", template=tmp_path / "template", iterations=5)
    assert not model.weights.transitions.any()


@pytest.mark.parametrize(
    ("template", "message"),
    [
        ("U0:%x[0,0]\nU1:%x[0]", r"template:2: a macro has the form"),
        ("U0:%x[0,3]", r"template:1: the columns are"),
        ("U0:%x[0,0]\nB1:%x[0,0]", r"template:2: crfsuite cannot"),
        ("%x[0,0]", r"template:1: a template begins with"),
        ("# nothing\nB", r"template: no feature template"),
    ],
)
def test_a_wrong_template_is_explained(plain, tmp_path, template, message):
    (tmp_path / "template").write_text(template)
    with pytest.raises(StylegenError, match=message):
        stylegen.train(plain, engine="crf", template=tmp_path / "template")


def test_wrong_training_input_is_explained(plain):
    with pytest.raises(StylegenError, match="c2 must be"):
        stylegen.train(plain, engine="crf", options={"c2": "-1"})
    with pytest.raises(StylegenError, match="labelled words"):
        stylegen.train([replace(plain[0], text="...", spans=(Span("title", 0, 3),))], engine="crf")


def test_models_of_the_first_release_open_and_can_go_to_workers():
    model = stylegen.load_model(HERE / "models" / "crf-v1.npz")
    assert values(label(model, ARTICLE)) == ARTICLE_FIELDS
    assert values(label(pickle.loads(pickle.dumps(model)), ARTICLE)) == ARTICLE_FIELDS

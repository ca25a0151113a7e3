import itertools
import json
import random
from collections import Counter
from math import exp, factorial, lgamma, log
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import stylegen
from stylegen import Reference
from stylegen._engines.banpaifen import gibbs_sweep, mallows
from stylegen._engines.banpaifen.automatic_labels import AutomaticLabeller
from stylegen._engines.banpaifen.engine import BanPaiFen
from stylegen._engines.banpaifen.sampler import GibbsSampler
from stylegen._engines.protocol import Settings
from stylegen._engines.registry import shipped_model
from stylegen.corpora import COLLECTION, SAMPLE

FIELDS = ("author", "title", "year")
DISPERSIONS = np.array([0.7, 1.3])
ARTICLE = "Okafor, A., Lindqvist, M. Tidal mixing in shallow seas. J. Phys. Oceanogr. 14, 153-160 (2019)."


def values(reference):
    return {label: reference.text[start:end] for label, start, end in reference.spans}


def inversions_of(order):
    return [sum(other > topic for other in order[: order.index(topic)]) for topic in range(len(order))]


def order_probability(order):
    def weight(each):
        return exp(-DISPERSIONS @ inversions_of(each)[:-1])

    return weight(order) / sum(map(weight, itertools.permutations(order)))


def generated_topics(size, shares):
    """The generative story, in full: the probability of each sequence of topics for a reference."""
    topics = Counter()
    for draws in itertools.product(range(3), repeat=size):
        for order in itertools.permutations(range(3)):
            topics[tuple(sorted(draws, key=order.index))] += order_probability(order) * shares[list(draws)].prod()
    return topics


def exact_posterior(pile, shares):
    posterior = {}
    for choice in itertools.product(*(generated_topics(size, shares).items() for size in np.diff(pile.starts))):
        topics = sum((own for own, _ in choice), ())
        score = sum(log(probability) for _, probability in choice)
        for view, prior in zip(pile.symbols.T, pile.prior_totals, strict=True):
            score += sum(
                lgamma(n + pile.beta) - lgamma(pile.beta) for n in Counter(zip(view, topics, strict=True)).values()
            )
            score -= sum(lgamma(n + prior) - lgamma(prior) for n in Counter(topics).values())
        posterior[topics] = exp(score)
    total = sum(posterior.values())
    return {topics: weight / total for topics, weight in posterior.items()}


def sample(sampler, shares, strength, sweeps):
    chance, scratch = np.random.default_rng(0), gibbs_sweep.SweepScratch.empty(3)
    order_scores, seen = mallows.log_probabilities(DISPERSIONS), Counter()
    for uniforms in chance.random((sweeps, 32)):
        gibbs_sweep.sweep(sampler.corpus, sampler.state, scratch, order_scores, shares, strength, uniforms)
        seen[tuple(sampler.assignments().tolist())] += 1 / sweeps
    return seen


def test_inversion_counts_give_the_order():
    for order in itertools.permutations(range(5)):
        found = np.zeros(5, np.int64)
        gibbs_sweep.fill_order(np.array(inversions_of(order)), found)
        assert tuple(found) == order


@pytest.mark.parametrize(("paper", "shares"), [(True, [1 / 3] * 3), (False, [0.5, 0.3, 0.2])])
def test_the_sampler_agrees_with_exact_enumeration(paper, shares):
    sampler = GibbsSampler(["Ab c Ab", "c 7"], FIELDS, None, beta=0.3, paper=paper, seed=0)
    exact, seen = exact_posterior(sampler.corpus, np.array(shares)), sample(sampler, np.array(shares), 0.0, 40_000)
    assert seen.keys() <= exact.keys()
    assert sum(abs(seen[topics] - probability) for topics, probability in exact.items()) / 2 < 0.035


def test_penalties_end_mismatches_and_redundant_years():
    labels = {"Okafor": "author", "2019": "year"}
    sampler = GibbsSampler(["Okafor on tides 2019"] * 2, FIELDS, labels.get, beta=0.3, paper=True, seed=0)

    def obedient(strength):
        seen = sample(sampler, np.full(3, 1 / 3), strength, 1000)
        return sum(share for topics, share in seen.items() if (topics[0], topics[3], topics[:4].count(2)) == (0, 2, 1))

    assert obedient(0.0) < 0.5
    assert obedient(1.0) > 0.95


def test_dispersions_are_recovered_from_inversion_counts():
    chance = np.random.default_rng(0)
    rows = np.exp(mallows.log_probabilities(DISPERSIONS))
    inversions = np.column_stack([chance.choice(3, 20_000, p=row) for row in rows])
    assert mallows.DispersionSampler(3, 20_000).draw(inversions, chance) == pytest.approx(DISPERSIONS, abs=0.07)


def test_new_references_get_the_most_probable_segments():
    sampler = GibbsSampler(["a b c d", "a a c e", "d c b"] * 3, FIELDS, None, beta=0.3, paper=True, seed=0)
    sampler.run(5, 1.0)
    model = sampler.topics()
    order_scores = mallows.log_probabilities(model.dispersions)
    for words in (list("abcd"), list("dxcba"), list("eeaa"), ["c"]):
        scores, best = model.word_scores(words), {}
        for order in itertools.permutations(range(3)):
            for topics in itertools.combinations_with_replacement(order, len(words)):
                score = scores[range(len(words)), topics].sum() + order_scores[range(3), inversions_of(order)].sum()
                score -= sum(log(factorial(length)) for length in Counter(topics).values())
                best[topics] = max(score, best.get(topics, score))
        found = tuple(FIELDS.index(field) for field, start, end in model.segment(words) for _ in range(start, end))
        assert best[found] == pytest.approx(max(best.values()), abs=1e-4)


def test_automatic_labels():
    known = [("author", "Okafor Young Bayes Green"), ("title", "Bayes for young seals"), ("journal", "Oceanogr.")]
    labeller = AutomaticLabeller(known, ["green"], paper=False)
    expected = {
        "Okafor,": "author", "seals": "title", "Oceanogr": "journal", "(2019).": "year", "153–160,": "pages",
        "Bayes": None, "Young": None, "Green": None, "unheard": None, "1292": None,
    }  # fmt: skip
    assert {word: labeller.field_of(word) for word in expected} == expected


def test_automatic_labels_improve_on_none():
    entries = [entry for entry in stylegen.read_bib(COLLECTION) if entry.text("journal") and entry.text("author")]
    # Automatic labels come from known records, so they cannot mark the words of a journal that is cited only once.
    times_cited = Counter(entry.text("journal") for entry in entries)
    entries = [entry for entry in entries if times_cited[entry.text("journal")] > 2]
    random.Random(0).shuffle(entries)
    fields = ("author", "title", "journal", "year")
    records = [{field: entry.text(field) for field in fields} for entry in entries[:400]]
    pile = [Reference(" ".join(record.values())) for record in records]

    def right_years(labels):
        options = {"fields": ",".join(fields), "labels": labels, "schedule": "500"}
        model = BanPaiFen.train(pile, Settings(iterations=30, entries=entries[400:], options=options, paper=True))
        found = map(values, model.label(pile))
        return np.mean([each.get("year") == record["year"] for each, record in zip(found, records, strict=True)])

    assert right_years("auto") > 0.9 > right_years("none") + 0.2


def test_training_on_a_plain_list_is_seeded_and_usable(cli, tmp_path):
    pile = tmp_path / "pile.txt"
    pile.write_text("".join(f"{each.text}\n" for each in stylegen.render(SAMPLE, "ieee")), encoding="utf-8")
    for name in ("one.npz", "two.npz"):
        cli(
            "train",
            pile,
            "--engine",
            "banpaifen",
            "--iterations",
            40,
            "--option",
            "schedule=400",
            "-o",
            tmp_path / name,
        )
    assert (tmp_path / "one.npz").read_bytes() == (tmp_path / "two.npz").read_bytes()
    row = json.loads(cli("parse", "-", "--model", tmp_path / "one.npz", "--format", "jsonl", stdin=ARTICLE).stdout)
    assert row["fields"]["year"] == "2019"


@pytest.mark.parametrize("options", [{"fields": "author"}, {"fields": "a,a"}, {"beta": "0"}, {"labels": "some"}])
def test_wrong_options_are_refused(options):
    with pytest.raises(stylegen.StylegenError, match=next(iter(options))):
        BanPaiFen.train([Reference(ARTICLE)], Settings(options=options))


def test_the_shipped_model_segments_an_article():
    assert values(shipped_model("banpaifen").label([Reference(f"[12] {ARTICLE}")])[0]) == {
        "marker": "[12]", "author": "Okafor, A., Lindqvist, M.", "title": "Tidal mixing in shallow seas",
        "journal": "J. Phys. Oceanogr.", "volume": "14", "pages": "153-160", "year": "2019",
    }  # fmt: skip


def test_thousands_of_authors():
    found = values(shipped_model("banpaifen").label([Reference("Meer, I., " * 3000 + ARTICLE)])[0])
    assert (found["author"].count("Meer"), found["year"]) == (3000, "2019")


@given(st.text())
def test_any_text_gets_ordered_spans(text):
    spans = shipped_model("banpaifen").label([Reference(text)])[0].spans
    edges = [0, *(edge for _, start, end in spans for edge in (start, end)), len(text)]
    assert edges == sorted(edges)


def test_a_model_of_the_first_format_still_opens():
    model = stylegen.load_model(Path(__file__).parent / "models" / "banpaifen-v1.npz")
    found = values(model.label([Reference(ARTICLE)])[0])
    assert (found["pages"], found["year"]) == ("153-160", "2019")

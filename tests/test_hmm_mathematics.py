"""The decoder, forward-backward and Baum-Welch against hmmlearn, on random families."""

from itertools import islice, pairwise

import numpy as np
import pytest

from stylegen import hmm

SYMBOL_KINDS = np.array([0, 1, 1, 2, 2, 2, 3])
STATE_KINDS = np.array([0, 1, 1, 1, 2, 2, 3, 3])


def random_counts(rng, allowed):
    rows, columns = np.nonzero(allowed & (rng.random(allowed.shape) < 0.4))
    return hmm.Counts(rows, columns, rng.uniform(1, 30, len(rows)))


def random_tables(rng, kinds):
    everywhere = np.ones((len(kinds), len(kinds)), bool)
    return random_counts(rng, everywhere), random_counts(rng, kinds[:, None] == SYMBOL_KINDS)


def random_problem(seed):
    rng, size = np.random.default_rng(seed), len(STATE_KINDS)
    contexts, groups = rng.integers(3, size=size), rng.integers(2, size=size)
    base = hmm.Base(SYMBOL_KINDS, STATE_KINDS, contexts, groups, *random_tables(rng, STATE_KINDS))
    members = [hmm.Member.empty(base)]
    for refined in (3, 12):
        parents = np.concatenate([np.arange(size), rng.integers(1, size, size=refined)])
        members.append(hmm.Member(parents, *random_tables(rng, STATE_KINDS[parents])))
    sequences = [[0, *rng.integers(1, len(SYMBOL_KINDS), size=length), 0] for length in (0, 1, 2, 7, 19, 40)]
    symbols, starts = np.concatenate(sequences), np.cumsum([0, *map(len, sequences)])
    word_scores = np.vstack([np.zeros(2), np.log(rng.dirichlet(np.ones(5), size=2).T)])
    words = np.where(symbols == hmm.BOUNDARY, 0, rng.integers(1, 6, size=len(symbols)))
    return hmm.Family(base, members), hmm.Observations(symbols, words, word_scores, starts)


@pytest.mark.parametrize("seed", range(8))
def test_viterbi_gives_hmmlearns_paths_and_scores(seed):
    family, observations = random_problem(seed)
    for number, member in enumerate(family.members):
        decoded = hmm.Decoder(family).decode(observations, np.where(np.arange(3) == number, 0, -np.inf))
        dense = hmm.densify(family.base, member, observations)
        oracle = hmm.to_categorical(dense)
        for index, (start, end) in enumerate(pairwise(observations.starts)):
            score, path = oracle.decode(dense.sequences[index][:, None])
            assert decoded.scores[index, number] == pytest.approx(score, abs=1e-9)
            assert decoded.states[start:end].tolist() == path.tolist()


@pytest.mark.parametrize("seed", range(8))
def test_the_compiled_decoder_agrees_to_the_bit(seed):
    family, observations = random_problem(seed)
    plain, compiled = (hmm.Decoder(family).decode(observations, np.zeros(3), compiled=flag) for flag in (False, True))
    for ours, theirs in zip(plain, compiled, strict=True):
        assert np.array_equal(ours, theirs)


@pytest.mark.parametrize("seed", range(3))
def test_forward_backward_gives_hmmlearns_posteriors(seed):
    family, observations = random_problem(seed)
    dense = hmm.densify(family.base, family.members[2], observations)
    for sequence in dense.sequences:
        score, posteriors = hmm.forward_backward(dense, sequence)
        wanted_score, wanted = hmm.to_categorical(dense).score_samples(sequence[:, None])
        assert score == pytest.approx(wanted_score)
        assert np.allclose(posteriors, wanted)


@pytest.mark.parametrize("seed", range(3))
def test_baum_welch_counts_every_step_and_raises_the_likelihood(seed):
    family, observations = random_problem(seed)
    member = family.members[2]
    likelihoods, members = zip(*islice(hmm.baum_welch(family.base, member, observations, 10), 4), strict=True)
    assert likelihoods[0] < likelihoods[1] < likelihoods[3]
    added = members[-1].emissions.values.sum() - member.emissions.values.sum()
    assert added == pytest.approx(10 * len(observations.symbols), rel=0.01)


def test_a_long_sequence_is_decoded_exactly():
    family, short = random_problem(0)
    symbols = np.concatenate([short.symbols[:2], [0], np.tile(short.symbols[-20:-1], 100), [0]])
    observations = hmm.Observations(symbols, symbols % 6, short.word_scores, np.array([0, 2, len(symbols)]))
    decoded = hmm.Decoder(family).decode(observations, np.zeros(3))
    models = [hmm.densify(family.base, member, observations) for member in family.members]
    scores, paths = zip(
        *(hmm.to_categorical(dense).decode(dense.sequences[1][:, None]) for dense in models), strict=True
    )
    assert decoded.scores[1] == pytest.approx(scores)
    assert decoded.states[2:].tolist() == paths[np.argmax(scores)].tolist()


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("widths", [(90.0, -np.inf), (3.0, 900.0)], ids=["first pass", "second pass"])
def test_either_pass_is_exact_if_it_is_wide_enough(seed, widths):
    family, observations = large_problem(seed)
    decoder, bias = hmm.Decoder(family), np.zeros(len(family.members))
    paths, shortlist = widths
    decoder.pruned.widths = decoder.pruned.widths._replace(paths=paths, shortlist=shortlist, fallbacks=90.0)
    exact, pruned = decoder.decode(observations, bias), decoder.decode_pruned(observations, bias)
    assert pruned.scores == pytest.approx(exact.scores, abs=1e-3)
    if shortlist > 0:
        assert np.array_equal(pruned.winners, exact.winners)
        assert np.array_equal(pruned.states, exact.states)


def large_problem(seed):
    """More members, and more states of one kind, than a vector has lanes. The base model comes last."""
    rng, kinds = np.random.default_rng(seed), np.repeat([0, 1, 2, 3], [1, 40, 32, 3])
    contexts, groups = rng.integers(3, size=len(kinds)), rng.integers(2, size=len(kinds))
    base = hmm.Base(SYMBOL_KINDS, kinds, contexts, groups, *random_tables(rng, kinds))
    parents = [np.append(np.arange(len(kinds)), rng.integers(1, len(kinds), size=2 * more)) for more in range(35)]
    members = [hmm.Member(own, *random_tables(rng, kinds[own])) for own in parents]
    return hmm.Family(base, [*members, hmm.Member.empty(base)]), random_problem(seed)[1]

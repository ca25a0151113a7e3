"""What the rest of the reference says of each word: its clause, open quotes and brackets, what came and what comes."""

import numpy as np

from stylegen._engines.crf.grid import Grid, Runs
from stylegen._engines.crf.keys import Ints, combine
from stylegen._engines.crf.vocabulary import Case, Pause, Sign

Columns = dict[str, Ints]

_BUCKETS = np.searchsorted([1, 2, 3, 4, 6, 8, 12, 18, 28], np.arange(29), side="right")


def bucket(counts: Ints) -> Ints:
    return _BUCKETS.take(counts, mode="clip")


def clauses_of(grid: Grid, columns: Columns) -> Runs:
    """Runs of words without punctuation between them, but for the stops of initials."""
    abbreviated = grid.shifted(columns["case"], -1) == Case.INITIAL
    return Runs((grid.position == 0) | (columns["pause"] > np.where(abbreviated, Pause.STOP, Pause.NONE)))


def context_columns(grid: Grid, columns: Columns, clauses: Runs) -> Columns:
    whole = Runs(grid.position == 0)
    case, value = columns["case"], columns["value"]
    rises = (value > grid.shifted(value, -1)) & (grid.shifted(value, -1) > 0)
    is_range = (columns["dash"] > 0) & (value > 0) & (grid.shifted(value, -1) > 0)
    # "in" is a landmark only where it opens a clause.
    signs = np.where(columns["pause"] == Pause.NONE, columns["signs"] & ~int(Sign.IN), columns["signs"])
    signs |= is_range * int(Sign.RANGE) | (columns["quote"] < 0) * int(Sign.QUOTE)
    seen, ahead = np.zeros_like(signs), np.zeros_like(signs)
    for sign in map(int, Sign):
        here = signs & sign
        earlier = whole.before(here)
        seen |= (earlier > 0) * sign
        ahead |= (whole.total(here) > earlier + here) * sign

    after_word = (grid.shifted(columns["length"], -1) > 4) | (grid.shifted(case, -1) == Case.LOWER)
    ends_sentence = (columns["pause"] == Pause.STRONG) | ((columns["pause"] == Pause.STOP) & after_word)
    sentences = Runs((grid.position == 0) | ends_sentence)
    chunks = Runs((grid.position == 0) | (columns["spaced"] > 0))
    is_prose = ((case == Case.LOWER) & (columns["length"] > 3)).astype(np.int64)
    italic = grid.covering([sorted(reference.italics) for reference in grid.references]) >= 0
    places = np.arange(grid.size)
    # How the first name is written foretells the others.
    lead = np.minimum(whole.first + (value[whole.first] > 0), whole.last)
    opening = case[lead], grid.shifted(columns["pause"], 1)[lead], grid.shifted(case, 1)[lead]
    return {
        "opening": combine("opening", *opening).view(np.int64),
        "position": bucket(grid.position),
        "remaining": bucket(grid.remaining),
        "progress": 8 * grid.position // grid.counts[grid.owner],
        "italic": (italic + 2 * grid.shifted(italic.astype(np.int64), -1).clip(0) + 1) * whole.union(italic * 1),
        "quoted": whole.latest(columns["quote"]),
        "bracketed": whole.latest(np.sign(columns["brackets"])),
        "rises": rises + 2 * is_range,
        "years": np.minimum(whole.before(signs & int(Sign.YEAR)) // int(Sign.YEAR), 2) * 3
        + np.minimum(whole.total(signs & int(Sign.YEAR)) // int(Sign.YEAR), 2),
        "numbers": np.minimum(whole.before((case == Case.NUMBER) * 1), 4) * 5
        + np.minimum(whole.total((case == Case.NUMBER) * 1) - whole.before((case == Case.NUMBER) * 1), 4),
        "prose": bucket(whole.before(is_prose)) // 2,
        "seen": seen & int(Sign.IN | Sign.EDITOR | Sign.YEAR | Sign.QUOTE | Sign.RANGE),
        "seen_venue": seen & int(Sign.MEETING | Sign.JOURNAL | Sign.PUBLISHER | Sign.ACADEMIC | Sign.LINK),
        "ahead": ahead & int(Sign.IN | Sign.EDITOR | Sign.YEAR | Sign.RANGE | Sign.VOLUME),
        "ahead_venue": ahead & int(Sign.MEETING | Sign.JOURNAL | Sign.PUBLISHER | Sign.PLACE | Sign.ACADEMIC),
        "last_sign": grid.shifted(whole.latest(signs), -1),
        "next_sign": grid.shifted(whole.coming(signs), 1),
        "chunk": pattern(chunks, columns["shape"], columns["marks"] * (places > chunks.first)) + places - chunks.first,
        "chunk_first": np.where(places > chunks.first, columns["kind"][chunks.first], 0),
        "clause_count": bucket(clauses.of - clauses.of[whole.first]),
        "clause_size": bucket(clauses.last - clauses.first + 1),
        "clause_place": (places == clauses.first) + 2 * (places == clauses.last),
        "clause_cases": clauses.union(1 << case),
        "clause_signs": clauses.union(signs),
        "clause_first": columns["word"][clauses.first],
        "clause_last": columns["word"][clauses.last],
        "clause_opener": columns["marks"][clauses.first],
        "clause_closer": columns["next_marks"][clauses.last],
        "before_clause": grid.shifted(columns["kind"], -1)[clauses.first],
        "after_clause": grid.shifted(columns["kind"], 1)[clauses.last],
        "sentence_count": np.minimum(sentences.of - sentences.of[whole.first], 5),
        "sentences_left": np.minimum(sentences.of[whole.last] - sentences.of, 4),
        "sentence_first": columns["kind"][sentences.first],
        "sentence_signs": sentences.union(signs) & int(Sign.IN | Sign.EDITOR | Sign.MEETING | Sign.JOURNAL | Sign.YEAR),
    }


def pattern(runs: Runs, *columns: Ints) -> Ints:
    """For each position, one value that stands for the whole sequence of values in its run."""
    keys = combine("pattern", np.arange(len(runs.of)) - runs.first, *columns)
    return runs.total((keys ^ keys >> np.uint64(29)).view(np.int64) * keys.view(np.int64))

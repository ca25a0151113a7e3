import hashlib
import json
import pickle
import re
from itertools import islice, pairwise
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

import stylegen
from stylegen import Entry, Reference, Span, StylegenError
from stylegen._corpus.factory import CorpusFactory, CorpusRecipe
from stylegen._corpus.noise.edits import TextEdit, apply_edits
from stylegen._corpus.noise.style_deviations import add_deviations
from stylegen._corpus.noise.text_damage import damage_text
from stylegen._corpus.variation.journal_abbreviations import abbreviate
from stylegen.corpora import SAMPLE

TIDES = Entry.from_text(
    "tides",
    "article",
    {
        "author": "Okafor, Ada and van der Meer, Ilse",
        "title": "Tides in narrow firths",
        "journal": "Coastal Dynamics",
        "year": "2021",
        "volume": "14",
        "number": "3",
        "pages": "153--160",
    },
)


@pytest.fixture(scope="module")
def entries():
    return stylegen.read_bib(SAMPLE)


def values(reference, parts=None):
    return [(part.label, reference.text[part.start : part.end]) for part in parts or reference.spans]


def test_command_prints_a_list_in_each_style(cli, entries):
    lines = cli("render", SAMPLE, "--styles", "ieee,aaai").stdout.splitlines()
    assert len(lines) == 2 * len(entries)
    assert [line.split()[0] for line in lines[: len(entries)]] == [f"[{n + 1}]" for n in range(len(entries))]
    assert lines == [reference.text for reference in stylegen.render(SAMPLE, ["ieee", "aaai"])]


def test_count_is_balanced_and_clean_by_default(entries):
    pair_count = len(stylegen.list_styles()) * len({(entry.type, entry.kind) for entry in entries})
    references = stylegen.render(entries, "all", count=pair_count)
    assert len({(reference.style, reference.type, reference.kind) for reference in references}) == pair_count
    clean = {reference.text for reference in stylegen.render([TIDES], "apa")}
    assert {reference.text for reference in stylegen.render([TIDES], "apa", count=20)} == clean


def test_variants():
    assert len({reference.text for reference in stylegen.render([TIDES], "mla", variants=True)}) > 1


def test_a_huge_count_streams(entries):
    assert len(list(islice(stylegen.render(entries, "ieee", count=10**12), 3))) == 3


def test_blocks_do_not_depend_on_each_other(entries):
    factory = CorpusFactory(
        entries, CorpusRecipe(("apa", "house"), count=510, variation=0.5, deviation=0.5, damage=0.5)
    )
    assert pickle.loads(pickle.dumps(factory)).block(1).references == list(factory)[500:]


def test_noise_gives_a_varied_corpus_with_sound_spans(entries):
    references = list(stylegen.render(entries, "all,house", count=1000, noise=0.5))
    assert len({reference.text for reference in references}) > 980
    assert len({value for reference in references for label, value in values(reference) if label == "title"}) > 300
    assert sum(reference.style == "house" for reference in references) == 500
    for reference in references:
        edges = [0, *(edge for span in reference.spans for edge in span[1:]), len(reference.text)]
        assert all(left <= right for left, right in pairwise(edges))
        assert all(value and value == value.strip() for _, value in values(reference))
        people = [span for span in reference.spans if span.label in ("author", "editor", "translator")]
        assert all(any(start <= part.start < part.end <= end for _, start, end in people) for part in reference.names)


def test_house_styles_label_exactly_what_the_entry_says():
    references = list(stylegen.render([TIDES], "house", count=400))
    assert len({reference.text for reference in references}) > 380
    for reference in references:
        for label, value in values(reference):
            if label == "pages":
                assert re.fullmatch(r"153(\W+160)?", value)
            elif label == "title":
                assert TIDES.text(label).startswith(value)
            elif label not in ("author", "marker"):
                assert value == TIDES.text(label)
        if reference.names:
            families = [value.lower() for label, value in values(reference, reference.names) if label == "family"]
            assert families in (["okafor", "van der meer"], ["okafor", "meer", "van der"])


def test_damage_keeps_labels_on_their_fields():
    (clean,) = stylegen.render([TIDES], "ieee")
    damaged = [damage_text(add_deviations(clean, 1, Random(seed)), 1, Random(seed)) for seed in range(300)]
    assert len({reference.text for reference in damaged}) > 200
    for reference in damaged:
        found = dict(values(reference))
        assert (found.get("year", "2021"), found.get("number", "3")) == ("2021", "3")
        assert not set(found.get("title", "") + found.get("journal", "")) & set('“”"«»,:')


@given(st.lists(st.tuples(st.integers(0, 11), st.integers(0, 3), st.integers(0, 3)), max_size=6))
def test_edits_move_spans_with_their_characters(changes):
    """Each field has its own letter, and each edit writes the letter of the place where it lands."""
    text = "aaa--bbbb-cc"
    edits = []
    for start, length, size in changes:
        inside = len(set(text[start : start + length] if length else text[max(start - 1, 0) : start + 1])) == 1
        if inside and (length or start):
            edits.append(TextEdit(start, min(start + length, len(text)), text[start] * size))
        elif not length:
            edits.append(TextEdit(start, start, "-" * size))
        else:
            edits.append(TextEdit(start, min(start + length, len(text)), ""))
    edited = apply_edits(Reference(text, (Span("a", 0, 3), Span("b", 5, 9), Span("c", 10, 12))), edits)
    for label, value in values(edited):
        assert set(value) == {label}
        assert edited.text.count(label) == len(value)


@pytest.mark.parametrize(
    ("name", "stop", "short"),
    [
        ("Journal of Applied Physics", ".", "J. Appl. Phys."),
        ("American Journal of Clinical Pharmacology", "", "Am J Clin Pharmacol"),
        ("Neuropsychologia", ".", "Neuropsychologia"),
    ],
)
def test_journal_abbreviations(name, stop, short):
    assert abbreviate(name, stop) == short


def test_splits_share_no_work_and_the_same_seed_gives_the_same_bytes(cli, tmp_path):
    bib = tmp_path / "refs.bib"
    twins = [f"@book{{{key}{n}, author={{Ng, Al}}, title={{{title} {n}}}, year=1999, publisher={{Harrow}}}}"
             for n in range(20) for key, title in (("a", "Salt roads"), ("b", "Salt {R}oads,"))]  # fmt: skip
    bib.write_text("\n".join(twins))
    folders = [tmp_path / name for name in ("first", "again", "other")]
    for folder, seed in zip(folders, (1, 1, 2), strict=True):
        folder.mkdir()
        cli("render", bib, "--styles", "apa,house", "--count", 200, "--noise", 0.5, "--seed", seed,
            "--splits", "80,10,10", "-o", folder / "corpus.jsonl")  # fmt: skip
    first, again, other = ({path.name: path.read_bytes() for path in folder.iterdir()} for folder in folders)
    assert first == again
    assert first["corpus.train.jsonl"] != other["corpus.train.jsonl"]
    parts = [list(stylegen.read_corpus(folders[0] / f"corpus.{name}.jsonl")) for name in ("train", "dev", "test")]
    assert [len(part) for part in parts] == [160, 20, 20]
    works = [{reference.key[1:] for reference in part} for part in parts]
    assert sum(map(len, works)) == len(set.union(*works))
    manifest = json.loads(first["corpus.jsonl.manifest.json"])
    assert manifest["inputs"][0]["sha256"] == hashlib.sha256(bib.read_bytes()).hexdigest()
    assert (manifest["styles"], manifest["seed"], manifest["version"]) == (["apa", "house"], 1, stylegen.__version__)


def test_what_cannot_be_labelled_is_dropped_and_counted(cli, tmp_path):
    (tmp_path / "refs.bib").write_text("@misc{empty, keywords={x}}\n@book{good, title={Salt}, year=1999}")
    done = cli("render", "refs.bib", "--styles", "house", "-o", "out.jsonl", cwd=tmp_path)
    assert "dropped 1" in done.stderr
    (written,) = json.loads((tmp_path / "out.jsonl.manifest.json").read_text())["files"]
    assert (written["references"], written["dropped"]) == (1, {"house": 1})
    with pytest.raises(StylegenError, match="empty"):
        list(stylegen.render(tmp_path / "refs.bib", "house", strict=True))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--styles", "ieeee"], "ieeee"),
        (["--styles", "ieee", "--format", "yaml"], "choose from"),
        (["--styles", "ieee", "--noise", "2"], "between 0 and 1"),
        (["--styles", "ieee", "--splits", "80,20"], "give -o"),
        (["--styles", "ieee", "--splits", "80", "-o", "out.jsonl"], "two or three"),
    ],
)
def test_wrong_calls(cli, tmp_path, arguments, message):
    assert message in cli("render", SAMPLE, *arguments, code=2, cwd=tmp_path).stderr
    assert not list(tmp_path.iterdir())


def test_splits_are_named_before_the_ending_and_json_has_labels(cli, tmp_path):
    cli("render", SAMPLE, "--styles", "ieee", "--splits", "80,20", "-o", tmp_path / "v1.2.json")
    assert len(list(stylegen.read_corpus(tmp_path / "v1.2.test.json"))) == 6

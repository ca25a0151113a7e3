import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import stylegen
from stylegen import Reference
from stylegen.corpora import COLLECTION

IEEE = "[4] A. Okafor and I. van der Meer, “Tides of the north,” Marine Physics, vol. 12, no. 3, pp. 153-160, 2021."
STORED = Path(__file__).parent / "models" / "pfst-v1.npz"


@pytest.fixture(scope="module")
def corpus():
    articles = [entry for entry in stylegen.read_bib(COLLECTION) if entry.type == "article"]
    references = list(stylegen.render(articles[::8], "ieee,apa"))
    held_out = {entry.key for entry in articles[::64]}
    return [r for r in references if r.key not in held_out], [r for r in references if r.key in held_out]


@pytest.fixture(scope="module")
def model(corpus):
    return stylegen.train(corpus[0], engine="pfst")


def fields(model, text):
    [labelled] = model.label([Reference(text)])
    return {label: text[start:end] for label, start, end in labelled.spans}


def test_n_grams_beat_the_papers_unigram_on_unseen_works(corpus, model):
    unigram = stylegen.train(corpus[0], engine="pfst", paper=True)
    ours, papers = (stylegen.evaluate(corpus[1], model=each).scores for each in (model, unigram))
    assert ours.field_f1 > 95
    assert ours.field_f1 > papers.field_f1 > 60


def test_shipped_model_gives_a_record():
    [record] = stylegen.parse([IEEE], engine="pfst")
    assert record.fields == {
        "author": "Okafor, A. and van der Meer, I.",
        "title": "Tides of the north",
        "journal": "Marine Physics",
        "volume": "12",
        "number": "3",
        "pages": "153--160",
        "year": "2021",
    }


def test_unknown_characters_are_kept(model):
    assert fields(model, IEEE.replace("north", "север 海 ☃ north"))["title"] == "Tides of the север 海 ☃ north"


@pytest.mark.parametrize(
    "settings",
    [{"paper": True}, {}, {"options": {"order": "6", "min_count": "2"}}, {"options": {"order": "2", "contexts": "1"}}],
)
def test_viterbi_agrees_with_composition(corpus, settings):
    pytest.importorskip("rustfst")
    options = settings.get("options", {}) | {"decoder": "compose"}
    viterbi = stylegen.train(corpus[0][::4], engine="pfst", **settings)
    composing = stylegen.train(corpus[0][::4], engine="pfst", **settings | {"options": options})
    texts = [*corpus[1][::15], Reference("Ōe, K. 万延元年. 1967; in: nothing like the corpus"), Reference("")]
    assert composing.label(texts) == viterbi.label(texts)


def test_spans_keep_their_punctuation_if_the_corpus_does(corpus, tmp_path):
    stylegen.write_corpus(corpus[0], tmp_path / "cora.tagged")
    found = fields(stylegen.train(tmp_path / "cora.tagged", engine="pfst", harmonise=False), IEEE)
    assert (found["journal"], found["pages"], found["date"]) == ("Marine Physics,", "pp. 153-160,", "2021.")


def test_a_result_does_not_depend_on_its_batch(corpus, model):
    assert model.label(corpus[1])[::9] == [model.label([reference])[0] for reference in corpus[1][::9]]


def test_a_long_author_list(model):
    authors = ", ".join(["A. Okafor", "B. Lindqvist"] * 150) + ", and C. Diaz"
    assert fields(model, IEEE.replace("A. Okafor and I. van der Meer", authors))["author"] == authors


@given(st.text(st.characters(), max_size=30))
def test_any_text_gets_ordered_spans(model, text):
    [labelled] = model.label([Reference(text)])
    edges = [0, *(edge for span in labelled.spans for edge in span[1:]), len(text)]
    assert labelled.text == text
    assert edges == sorted(edges)
    assert all(text[start:end].strip() for _, start, end in labelled.spans)


def test_one_reference_is_enough_to_train(corpus):
    assert stylegen.train(corpus[0][:1], engine="pfst").label(corpus[0][:1])[0].spans == corpus[0][0].spans


def test_a_saved_model_labels_alike(corpus, model, tmp_path):
    stylegen.save_model(model, tmp_path / "model.npz")
    assert stylegen.load_model(tmp_path / "model.npz").label(corpus[1]) == model.label(corpus[1])


def test_the_first_model_format_still_opens():
    found = fields(stylegen.load_model(STORED), IEEE)
    assert (found["title"], found["pages"], found["year"]) == ("Tides of the north", "153-160", "2021")


def test_only_composition_needs_the_extra(corpus, monkeypatch):
    monkeypatch.setitem(sys.modules, "rustfst", None)
    assert fields(stylegen.load_model(STORED), IEEE)["year"] == "2021"
    with pytest.raises(stylegen.StylegenError, match="fst extra"):
        fields(stylegen.train(corpus[0][:9], engine="pfst", options={"decoder": "compose"}), IEEE)


@pytest.mark.parametrize("option", [{"order": "7"}, {"order": "x"}, {"contexts": "-1"}, {"decoder": "beam"}])
def test_bad_options_are_named(corpus, option):
    with pytest.raises(stylegen.StylegenError, match=next(iter(option))):
        stylegen.train(corpus[0][:9], engine="pfst", options=option)


@pytest.mark.skipif(not shutil.which("fstcompile"), reason="needs OpenFst's programs")
def test_openfst_finds_our_path_in_the_export(cli, tmp_path):
    cli("train", "--engine", "pfst", "--model", STORED, "--export", "pfst.txt", cwd=tmp_path)
    text = "A. Okafor, Tides of the north, vol. 12, 2021. "
    arcs = [f"{at} {at + 1} {ord(character)} {ord(character)}\n" for at, character in enumerate(text)]
    (tmp_path / "input.txt").write_text("".join(arcs) + f"{len(text)}\n")
    script = (
        "fstcompile pfst.txt pfst.fst && fstcompile input.txt | fstcompose - pfst.fst | fstshortestpath | fsttopsort"
        " | fstprint --isymbols=pfst.txt.syms --osymbols=pfst.txt.syms"
    )
    path = subprocess.run(script, shell=True, cwd=tmp_path, check=True, capture_output=True, encoding="utf-8").stdout
    written = "".join(line.split("\t")[3] for line in path.splitlines()[:-1])
    for label, start, end in reversed(stylegen.load_model(STORED).label([Reference(text)])[0].spans):
        text = f"{text[:start]}<{label}>{text[start:end]}</{label}>{text[end:]}"
    assert "<year>2021</year>" in text
    assert written.replace("<eps>", "").replace("<space>", " ") == text

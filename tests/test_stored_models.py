"""Models that users stored with an earlier release keep giving the same results.

Release 921985f wrote every file in models/. They stand for users' files, so they are never made again.
"""

import gzip
import hashlib
import json
import zipfile
from pathlib import Path

import pytest

import stylegen
from stylegen import Reference
from stylegen._engines.crf import features, word_features
from stylegen._engines.crf.examples import key_columns
from stylegen._engines.crf.word_batch import WordBatch
from stylegen._engines.hmm import default_alphabet
from stylegen._text.lexer import LEXER, Lexer
from stylegen.corpora import SAMPLE

MODELS = Path(__file__).parent / "models"
RELEASED = json.loads(gzip.decompress((MODELS / "results-v1.json.gz").read_bytes()))
REFERENCES = list(map(Reference.from_json, RELEASED["references"]))


def spans_by(model):
    return [list(map(list, reference.spans)) for reference in model.label(REFERENCES)]


def with_meta(source, target, change):
    """A copy of a model in today's format, with its description changed."""
    stylegen.save_model(stylegen.load_model(source), target)
    with zipfile.ZipFile(target) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    manifest = json.loads(members["manifest.json"])
    change(manifest["meta"])
    with zipfile.ZipFile(target, "w") as archive:
        for name, content in (members | {"manifest.json": json.dumps(manifest)}).items():
            archive.writestr(name, content)
    return target


@pytest.fixture
def taught(tmp_path, monkeypatch):
    """A user's folder, with the style that they taught."""
    monkeypatch.setenv("STYLEGEN_HOME", str(tmp_path))
    (tmp_path / "styles").mkdir()
    (tmp_path / "styles" / "gazette.npz").write_bytes(gzip.decompress((MODELS / "taught-v1.npz.gz").read_bytes()))
    return tmp_path / "styles"


@pytest.mark.parametrize("name", RELEASED["spans"])
def test_the_spans_are_those_that_the_release_gave(name, tmp_path):
    model = stylegen.load_model(MODELS / name)
    assert spans_by(model) == RELEASED["spans"][name]
    stylegen.save_model(model, tmp_path / "again.npz")
    again = stylegen.load_model(tmp_path / "again.npz")
    assert again.confidence_fit == model.confidence_fit
    assert [reference.spans for reference in again.label(REFERENCES[:20])] == [
        reference.spans for reference in model.label(REFERENCES[:20])
    ]


def test_no_crf_feature_has_changed_its_meaning():
    extractor = stylegen.load_model(MODELS / "crf-v1.npz").features
    keys = key_columns(extractor.extract(WordBatch(REFERENCES, extractor.lexer))[1])
    digests = [hashlib.sha256(column.astype("<u8").tobytes()).hexdigest()[:12] for column in keys]
    assert sorted(digests) == RELEASED["feature_digests"]


def test_a_model_reads_with_its_own_lexer_and_symbols(tmp_path, monkeypatch):
    whole_ranges = Lexer(rf"\d+-\d+|{LEXER.pattern}", range(1990, 2000))
    for engine in "crf", "hmm":
        with monkeypatch.context() as other_release:
            other_release.setattr(word_features, "WORDS", whole_ranges)
            other_release.setattr(default_alphabet, "LEXER", whole_ranges)
            other_release.setitem(default_alphabet._SYMBOLS, "in", "Dans in In")
            model = stylegen.train(SAMPLE, engine=engine, styles="ieee", count=40, fresh=engine == "hmm")
            stylegen.save_model(model, tmp_path / f"{engine}.npz")
            expected = spans_by(model)
        assert spans_by(stylegen.load_model(tmp_path / f"{engine}.npz")) == expected


@pytest.mark.parametrize(
    "change",
    [
        lambda meta: meta.update(engine_version=999),
        lambda meta: meta.update(features=[*features.FEATURES, "later_column"]),
        lambda meta: meta["confidence"]["reference"].update(later_feature=1.0),
    ],
)
def test_a_model_that_needs_later_code_says_so(change, tmp_path):
    path = with_meta(MODELS / "crf-v1.npz", tmp_path / "later.npz", change)
    with pytest.raises(stylegen.StylegenError, match="needs a newer stylegen"):
        list(stylegen.parse(REFERENCES[:1], model=path))


def test_a_model_has_its_own_confidences(tmp_path):
    path = with_meta(
        MODELS / "crf-v1.npz", tmp_path / "even.npz", lambda meta: meta["confidence"].update(reference={"bias": 0.0})
    )
    [record] = stylegen.parse("Bell, J. (2010). Teaching by example. Harrow Press.", model=path)
    assert record.confidence == 0.5


def test_a_taught_style_works_beside_todays_hmms(taught):
    found = stylegen.identify(RELEASED["gazette"])
    assert {found.style, *(verdict.style for verdict in found.references)} == {"gazette"}
    assert [verdict.fields["year"] for verdict in found.references] == RELEASED["gazette_years"]
    assert stylegen.identify(list(stylegen.render(SAMPLE, "apa"))).style == "apa"


def test_check_knows_taught_styles(taught):
    stray = next(reference.text for reference in stylegen.render(SAMPLE, "ieee") if reference.type == "article")
    references = [*RELEASED["gazette"][1:], stray]
    for style in None, "gazette":
        review = stylegen.check(references, style=style)
        assert review.style == "gazette"
        assert stray in [finding.text for finding in review.findings if finding.kind == "style"]


def test_an_unreadable_taught_file_is_left_out_with_a_warning(taught, cli):
    (taught / "broken.npz").write_bytes(b"PK half a file")
    (taught / "other.npz").write_bytes((MODELS / "crf-v1.npz").read_bytes())
    done = cli("identify", "-", "--format", "json", stdin=RELEASED["gazette"][0])
    assert json.loads(done.stdout)["style"] == "gazette"
    assert "broken.npz" in done.stderr and "other.npz: a crf model" in done.stderr


def test_a_corpus_of_the_release_reads_whole():
    rows = RELEASED["references"]
    read = [reference.to_json() for reference in REFERENCES]
    assert [{name: again[name] for name in row} for row, again in zip(rows, read, strict=True)] == rows

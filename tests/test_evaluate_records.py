"""The measure of whole records."""

import json

import pytest

from stylegen import StylegenError, evaluate_records

ARTICLE = "Okafor, A., & van der Meer, I. (2016). Sediment in creeks. Coastal Dynamics, 12(4), 201–219."
RIGHT = {"kind": "article", "authors": ["OKAFOR", "Meer"], "title": "Sédiment in creeks.", "page": "201"}
JATS = f"""<article><back><ref-list><ref><mixed-citation>{ARTICLE.replace("&", "&amp;")}</mixed-citation>
<element-citation publication-type="journal"><person-group person-group-type="author">
<name><surname>Okafor</surname><given-names>A.</given-names></name></person-group><year>2016</year>
<article-title>Sediment in creeks</article-title><source>Coastal Dynamics</source><volume>12</volume>
<fpage>201</fpage></element-citation></ref></ref-list></back></article>"""


def write_rows(path, rows):
    path.write_text("".join(json.dumps(row) + "\n" for row in rows), encoding="utf-8")
    return path


@pytest.fixture
def known(tmp_path):
    rows = [{"text": ARTICLE, "record": RIGHT}, {"text": ARTICLE, "record": RIGHT | {"page": "219"}}]
    return write_rows(tmp_path / "known.jsonl", rows)


def test_only_letters_of_known_values_count(known):
    result = evaluate_records(known)
    assert (result.scores.instance_accuracy, result.scores.field_accuracy) == (50, 87.5)
    assert result.scores.fields == {"kind": 100, "authors": 100, "title": 100, "page": 50}
    assert [(error.wanted, error.got) for error in result.errors] == [({"page": "219"}, {"page": "201"})]
    assert (result.scores.doubtful, result.scores.wrong_that_are_doubtful) == (0, 0)


def test_the_command_knows_a_set_of_records_and_takes_predictions(cli, known, tmp_path):
    fields = {"author": "Okafor, A. and Meer, I. and others", "title": "Sediment in creeks", "pages": "219--220"}
    predictions = write_rows(tmp_path / "theirs.jsonl", [{"type": "article", "fields": fields}] * 2)
    result = json.loads(cli("evaluate", known, "--predictions", predictions, "--format", "json").stdout)
    assert result["errors"] == [{"text": ARTICLE, "wanted": {"page": "201"}, "got": {"page": "219"}}]
    assert "trains" in cli("evaluate", known, "--folds", 2, code=2).stderr


def test_sets_as_they_are_published(tmp_path):
    (tmp_path / "excite").mkdir()
    (tmp_path / "excite" / "1.xml").write_text(
        "<author><surname>Lang</surname>, <given-names>Ute</given-names></author> (<year>2009</year>): "
        "<title>Ebbe &amp; Flut</title>, in: <source>Meereskunde</source>, <volume>9</volume>, <fpage>7</fpage>-9.\n",
        encoding="utf-8",
    )
    (tmp_path / "article.xml").write_text(JATS, encoding="utf-8")
    result = evaluate_records([tmp_path / "excite", tmp_path / "article.xml"])
    assert result.sets["excite"].fields == dict.fromkeys(
        ("authors", "title", "container", "year", "volume", "page"), 100
    )
    # The tags lack an author, so the printed text, and not they, must have been parsed.
    assert [error.got for error in result.errors] == [{"authors": ["Okafor", "van der Meer"]}]
    assert "article.xml" in result.to_text()


@pytest.mark.parametrize(
    ("record", "cause"), [({"colour": "red"}, "colour"), ({"year": 2016}, "must be text"), ({}, "needs a text")]
)
def test_a_bad_row_is_named(tmp_path, record, cause):
    path = write_rows(tmp_path / "bad.jsonl", [{"text": ARTICLE, "record": RIGHT}, {"text": ARTICLE, "record": record}])
    with pytest.raises(StylegenError, match=rf"bad\.jsonl:2: .*{cause}"):
        evaluate_records(path)


@pytest.mark.parametrize("option", ["--train-first", "--folds"])
def test_a_training_option_is_refused_even_if_it_is_zero(cli, known, option):
    assert "trains and renders nothing" in cli("evaluate", known, "--measure", "records", option, "0", code=2).stderr

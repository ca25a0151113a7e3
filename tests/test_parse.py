"""`parse` with the shipped model."""

import json
from pathlib import Path

import pytest

from stylegen import parse, read_bib, read_corpus

CASES_FILE = Path(__file__).parent / "data" / "parse-cases.jsonl"
CASES = [json.loads(line) for line in CASES_FILE.read_text(encoding="utf-8").splitlines()]
ARTICLE = "[1] A. Okafor and B. Lindgren, “Tides of the North Sea,” Ocean Letters, vol. 3, no. 1, pp. 10–19, 2001."


@pytest.mark.parametrize("case", CASES, ids=[case["kind"] for case in CASES])
def test_case(case):
    found = [{**record.fields, "type": record.type} for record in parse(case["input"])]
    assert len(found) == len(case["want"])
    for record, wanted in zip(found, case["want"], strict=True):
        assert {name: record.get(name) for name in wanted} == wanted


def test_confidence_tells_a_reference_from_prose():
    article, prose = parse([ARTICLE, "see the remarks above, 3 or 4 of which. We met in Oslo: it rained, then not"])
    assert article.confidence > 0.9
    assert not article.doubtful
    assert article.confidences.keys() == article.fields.keys()
    assert prose.doubtful


def test_the_command_prints_bibtex(cli, tmp_path):
    (tmp_path / "refs.bib").write_text(cli("parse", "-", stdin=ARTICLE).stdout, encoding="utf-8")
    [entry] = read_bib([tmp_path / "refs.bib"], strict=True)
    assert (entry.key, entry.type) == ("okafor2001tides", "article")
    assert entry.fields["title"] == "Tides of the {North} {Sea}"


@pytest.mark.parametrize("name", ["parsed.jsonl", "parsed.conll"])
def test_a_parse_is_a_corpus_to_correct(cli, tmp_path, name):
    cli("parse", "-", "-o", tmp_path / name, stdin=ARTICLE)
    [reference] = read_corpus(tmp_path / name)
    assert (reference.text, reference.spans) == (ARTICLE, next(parse(ARTICLE)).reference.spans)


def test_wrong_calls_and_missing_files(cli, tmp_path):
    assert "choose from bibtex" in cli("parse", "-", "--format", "endnote", stdin=ARTICLE, code=2).stderr
    assert "bascet" in cli("parse", "-", "--explain", "--engine", "crf", stdin=ARTICLE, code=2).stderr
    assert "absent.txt" in cli("parse", tmp_path / "absent.txt", "-o", tmp_path / "refs.bib", code=1).stderr
    assert not list(tmp_path.iterdir())

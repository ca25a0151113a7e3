import json
import re
import shutil
import subprocess

import pytest

import stylegen
from stylegen.corpora import SAMPLE

BARS = """
ENTRY { author title year } {} {}
FUNCTION { default.type } {
  "\\bibitem{" cite$ * "}" * write$ newline$
  year empty$ { "" } { year " | " * } if$
  title empty$ { "" } { title " | " * } if$ *
  author empty$ { "" } { author #1 "{ll}/{f{}}" format.name$ } if$ * write$ newline$
}
READ
ITERATE { default.type }
"""
IN_BARS = "2016 | Sediment transport in tidal creeks | Okafor/A"
IEEE = "[1] N. Adeyemi, “Sparse antennas for rural links,” Radio Notes, vol. 61, no. 9, pp. 10–18, 2013."


def scores(model):
    return {score.style: score.log_probability for score in stylegen.identify(IEEE, model=model).ranking}


def test_one_command_teaches_identify_a_bst(cli, tmp_path, monkeypatch):
    monkeypatch.setenv("STYLEGEN_HOME", str(tmp_path))
    (tmp_path / "bars.bst").write_text(BARS)
    before = scores(None)
    assert stylegen.identify(IN_BARS).style == "unknown"

    message = cli("train", "--styles", tmp_path / "bars.bst", "--count", 600).stderr
    found = json.loads(cli("identify", "-", "--format", "json", stdin=IN_BARS).stdout)
    assert found["style"] == "bars"
    assert found["references"][0]["fields"]["title"] == "Sediment transport in tidal creeks"
    assert scores(None).items() > before.items()

    assert str(tmp_path / "styles" / "bars.npz") in message
    (tmp_path / "styles" / "bars.npz").unlink()
    assert stylegen.identify(IN_BARS).style == "unknown"


def test_a_style_taught_on_another_background_still_works(tmp_path, monkeypatch):
    """As after an upgrade that retrains the shipped models."""
    monkeypatch.setenv("STYLEGEN_HOME", str(tmp_path))
    (tmp_path / "bars.bst").write_text(BARS)
    (tmp_path / "styles").mkdir()
    alone = stylegen.train(SAMPLE, styles=tmp_path / "bars.bst", count=300, fresh=True)
    stylegen.save_model(alone, tmp_path / "styles" / "bars.npz")
    assert [stylegen.identify(text).style for text in (IN_BARS, IEEE)] == ["bars", "ieee"]


def test_baum_welch_fits_a_users_list(cli, tmp_path):
    texts = [reference.text.replace("pp. ", "pgs ") for reference in stylegen.render(SAMPLE, "ieee")]
    (tmp_path / "list.txt").write_text("\n".join(texts[:12]), encoding="utf-8")
    message = cli("train", "list.txt", "--iterations", 2, "--option", "name=ours", "-o", "m.npz", cwd=tmp_path).stderr
    first, second = map(float, re.findall(r"-\d+\.\d", message))
    assert "from the ieee HMM" in message and first < second
    assert stylegen.identify(IEEE.replace("pp. ", "pgs "), model=tmp_path / "m.npz").style == "ours"
    assert scores(tmp_path / "m.npz").items() > scores(None).items()


def test_a_corpus_without_styles_makes_a_style_free_model(cli, tmp_path):
    stylegen.write_corpus(stylegen.render(SAMPLE, "ieee,apa"), tmp_path / "corpus.tagged.txt")
    assert "-o" in cli("train", "corpus.tagged.txt", cwd=tmp_path, code=2).stderr
    found = stylegen.identify(IEEE, model=stylegen.train(tmp_path / "corpus.tagged.txt"))
    assert (found.style, found.ranking) == ("unknown", [])
    assert found.references[0].fields["title"] == "Sparse antennas for rural links"


def test_the_diagram_shows_a_styles_separators(cli, tmp_path):
    cli("train", SAMPLE, "--styles", "ieee", "--count", 300, "--fresh", "--export", tmp_path / "ieee.dot")
    diagram = (tmp_path / "ieee.dot").read_text(encoding="utf-8")
    assert '"journal" -> "volume" [label=" , vol.' in diagram
    if shutil.which("dot"):
        subprocess.run(["dot", "-Tsvg"], input=diagram.encode(), capture_output=True, check=True)


def test_the_papers_tables(cli):
    arguments = ("evaluate", SAMPLE, "--styles", "ieee,aaai", "--style-tables")
    tables = json.loads(cli(*arguments, "--format", "json").stdout)
    assert sum(row["entries"] for row in tables["training"] + tables["testing"]) == 2 * len(stylegen.read_bib(SAMPLE))
    for own, crossed in zip(tables["testing"], tables["cross_testing"], strict=True):
        assert own["style"] == own["model"] == crossed["style"] != crossed["model"]
        assert own["log_probability"] > crossed["log_probability"]
        assert tables["discrimination"][own["style"]][own["style"]] == pytest.approx(own["log_probability"])
    assert "Cross-testing" in cli(*arguments).stdout


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ((), "nothing to train on"),
        ((SAMPLE, "--engine", "crf"), "-o"),
        ((SAMPLE, "--engine", "lstm", "-o", "m.npz"), "unknown engine"),
        ((SAMPLE, "--option", "depth=3"), "no option 'depth'"),
        ((SAMPLE, "-o", "missing/m.npz"), "no folder"),
    ],
)
def test_wrong_calls(cli, tmp_path, arguments, cause):
    assert cause in cli("train", *arguments, cwd=tmp_path, code=2).stderr


def test_a_row_without_labels_is_skipped(cli, tmp_path):
    stylegen.write_corpus([*stylegen.render(SAMPLE, "ieee"), stylegen.Reference("Lost.")], tmp_path / "corpus.jsonl")
    message = cli("train", "corpus.jsonl", "--fresh", "-o", "m.npz", cwd=tmp_path).stderr
    assert "skipped 1 references" in message and "likelihood" not in message


def test_the_papers_hmms_have_one_state_a_field(tmp_path):
    model = stylegen.train(SAMPLE, styles="ieee,aaai", count=400, noise=0, paper=True)
    stylegen.save_model(model, tmp_path / "paper.npz")
    labels = [state.label for state in model.background.states if state.label]
    assert len(labels) == len(set(labels)) > 8
    assert all(len(member.parents) == len(model.background.states) for member in model.styles.values())
    for style in "ieee", "aaai":
        assert stylegen.identify(list(stylegen.render(SAMPLE, style)), model=tmp_path / "paper.npz").style == style


def test_settings_that_an_engine_has_no_use_for_are_named(caplog):
    stylegen.train(SAMPLE, engine="bascet", styles="ieee", count=20, paper=True, iterations=3)
    assert "only one configuration" in caplog.text and "iterations do not apply" in caplog.text


def test_styles_may_be_a_generator():
    model = stylegen.train(SAMPLE, styles=(name for name in ("ieee", "apa")), count=20, fresh=True)
    ranking = stylegen.identify("Bell, J. (2010). Tides. Harrow Press.", model=model).ranking
    assert {score.style for score in ranking} == {"ieee", "apa"}

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

import stylegen
from stylegen import hmm
from stylegen._engines.registry import shipped_model
from stylegen._text.lexer import span_indices, tokenize
from stylegen.corpora import SAMPLE

IEEE = "[12] N. Adeyemi and P. Roux, “Sparse antennas for rural links,” Radio Notes, vol. 61, no. 9, pp. 10–18, 2013."
KINDS_OF_WORK = Path(__file__).parent / "kinds_of_work.bib"
PROSE = [
    "The committee met on Tuesday, and nobody could agree on where the new bridge should go.",
    "It rained for most of the afternoon. We stayed in and read.",
    "Add two eggs, a cup of flour and a little salt; stir until smooth.",
]


def test_style_and_fields_as_json(cli):
    found = json.loads(cli("identify", "-", "--format", "json", stdin=IEEE).stdout)
    assert found == stylegen.identify(IEEE).to_json()
    best, [reference] = found["ranking"][0], found["references"]
    assert found["style"] == best["style"] == reference["style"] == "ieee"
    assert best["log_probability"] < 0 < best["log_odds"] and best["probability"] > 0.9
    assert reference["spans"][0] == {"label": "marker", "start": 0, "end": 4}
    assert reference["fields"] == {
        "author": "Adeyemi, N. and Roux, P.",
        "title": "Sparse antennas for rural links",
        "journal": "Radio Notes",
        "volume": "61",
        "number": "9",
        "pages": "10--18",
        "year": "2013",
    }


@pytest.mark.parametrize("style", stylegen.list_styles())
def test_a_list_in_each_style(style):
    assert stylegen.identify([reference.text for reference in stylegen.render(SAMPLE, style)]).style == style


def test_prose_is_unknown():
    found = stylegen.identify(PROSE)
    assert [found.style, *(verdict.style for verdict in found.references)] == ["unknown"] * 4


def test_a_foreign_style_is_unknown_but_has_fields():
    found = stylegen.identify("Böhm, Jürgen (1997): Arbeit und Zeit. In: Zeitschrift für Soziologie, Jg. 12, S. 41–66.")
    assert found.style == "unknown"
    assert found.references[0].fields.items() >= {"title": "Arbeit und Zeit", "pages": "41--66"}.items()


def test_says_where_styles_print_alike(cli):
    twin = "[3] A. Okafor and B. Lind. Routing in sparse networks. Network Letters, 3(1):10–19, 2001."
    [verdict] = stylegen.identify(twin).references
    assert {verdict.style, *verdict.alike} >= {"plain", "abbrv"}
    assert "print this much alike" in cli("identify", "-", stdin=twin).stdout
    assert stylegen.identify(IEEE).alike == []


@pytest.mark.skipif(os.name != "posix", reason="needs a pseudo-terminal")
def test_colour_on_a_terminal_only(cli):
    ours, theirs = os.openpty()
    environment = {name: value for name, value in os.environ.items() if name != "NO_COLOR"}
    command = [sys.executable, "-m", "stylegen", "identify", "-"]
    subprocess.run(command, input=IEEE.encode(), stdout=theirs, env=environment, check=True)
    assert "\x1b[32mSparse antennas for rural links\x1b[0m" in os.read(ours, 4096).decode()
    os.close(ours)
    os.close(theirs)
    assert "\x1b" not in cli("identify", "-", stdin=IEEE).stdout


@pytest.mark.parametrize("command", ["identify", "parse"])
def test_one_citation_loads_no_heavy_library(command):
    arguments = [sys.executable, "-X", "importtime", "-m", "stylegen", command, "-"]
    imports = subprocess.run(arguments, input=IEEE, capture_output=True, encoding="utf-8", check=True).stderr
    loaded = {line.rpartition("| ")[2].strip() for line in imports.splitlines()}
    assert "numpy" in loaded
    assert loaded.isdisjoint({"hmmlearn", "numba", "pybtex", "rich", "scipy", "sklearn"})


def test_a_shipped_hmm_decodes_as_hmmlearn_does():
    model = shipped_model("hmm")
    member = model.styles["ieee"]
    dense = hmm.densify(model.background.base, member, model.background.observe_texts([IEEE]))
    score, path = hmm.to_categorical(dense).decode(dense.sequences[0][:, None])
    found = stylegen.identify(IEEE)
    spans = found.references[0].reference.spans
    ours = [spans[index].label if index >= 0 else None for index in span_indices(tokenize(IEEE), spans)]
    assert found.ranking[0].log_probability == pytest.approx(score)
    assert ours == [model.background.states[parent].label for parent in member.parents[path[1:-1]]]


def test_bulk_input_gives_the_results_of_single_references():
    texts = [reference.text for reference in stylegen.render(SAMPLE, "all", count=1000, noise=0.5)]
    pruned, exact = stylegen.identify(texts), stylegen.identify(texts[:200])
    differing = [
        alone.reference.text
        for alone, in_bulk in zip(exact.references, pruned.references, strict=False)
        if alone.reference != in_bulk.reference
    ]
    assert len(differing) <= 1
    assert {score.style for score in pruned.ranking} == set(stylegen.list_styles())


@pytest.mark.parametrize(
    ("style", "variant", "known_as"),
    [("mla", "6", "MLA 6"), ("mla", "7", "MLA 7"), ("vancouver", "ama", "AMA"), ("abnt", "2018", "ABNT NBR 6023:2018")],
)
def test_the_variant_is_named_as_people_know_it(cli, style, variant, known_as):
    texts = "\n".join(reference.text for reference in stylegen.render(KINDS_OF_WORK, f"{style}:{variant}"))
    found = json.loads(cli("identify", "-", "--format", "json", "--split", "lines", stdin=texts).stdout)
    assert (found["style"], found["variant"], found["known_as"]) == (style, variant, known_as)


def test_a_typed_list_with_slips_keeps_its_style():
    typed = [
        "Coastal Trust (2021). How dunes move. Retrieved from https://example.org/dunes",
        "Ferrand, L., & Oyelaran, T. (2018). Sleep and Marks In First-Year Students. Campus Health, 12(3), 44-59",
        "Hale, R. (2020, March 4). The town that moved its harbour. The Northern Post. https://example.org/harbour",
        "Imani, K. (1999). Blue harbour [Mural]. City Hall, Leeds.",
        "Quill, A. and Voss, R. (2015). Teaching by example (2nd ed.). Harrow Press.",
    ]
    assert stylegen.identify(typed).style == "apa"


def test_a_summary_fits_one_screen_and_names_the_strays(cli):
    texts = [reference.text for reference in stylegen.render(SAMPLE, "apa", count=46)]
    lines = cli("identify", "-", "--split", "lines", "--format", "summary", stdin="\n".join([*texts, IEEE]))
    first, *others = lines.stdout.splitlines()
    assert first.startswith("Style of the 47 references: apa") and "APA 7" in first
    assert len(others) < 12 and any(line.split()[:2] == ["47", "ieee"] for line in others)


def test_three_thousand_authors():
    authors = ", ".join(["B. Okafor", "C. D. Okafor", "J.-P. Okafor"] * 1000)
    [verdict] = stylegen.identify([IEEE.replace("N. Adeyemi", authors)]).references
    assert verdict.style == "ieee"
    assert verdict.fields["author"].count("Okafor") == 3000
    assert verdict.fields["title"] == "Sparse antennas for rural links"


def test_the_first_model_format_still_opens():
    found = stylegen.identify(IEEE, model=Path(__file__).parent / "models" / "hmm-v1.npz")
    assert [score.style for score in found.ranking] == ["ieee", "apa"]
    assert found.ranking[0].log_probability == pytest.approx(-102.98, abs=0.01)
    assert found.references[0].fields["title"] == "Sparse antennas for rural links"


def test_json_lines_hold_what_the_api_gives_whatever_the_characters(cli):
    lines = [IEEE, 'Berg, Å. (2020). The "x\\y" problem\x7f: 海. Tide Notes, 3(1), 1-9.', PROSE[0]]
    rows = cli("identify", "-", "--split", "lines", "--format", "jsonl", stdin="\n".join(lines)).stdout
    assert list(map(json.loads, rows.splitlines())) == [one.to_json() for one in stylegen.identify(lines).references]

"""Learning a style from examples, and using the name of a learnt or taught style in the other commands."""

import json
import re
import shutil
import subprocess
from importlib.resources import files
from pathlib import Path

import docx
import pytest
from lxml import etree

import stylegen
from stylegen import Entry, StylegenError
from stylegen.corpora import SAMPLE

MODELS = Path(__file__).with_name("models")
PEOPLE = [
    ("Adeyemi", "T"), ("Berg", "K"), ("Castro", "M"), ("Dubois", "L"), ("Evans", "R"), ("Fischer", "H"),
    ("Garcia", "P"), ("Hansen", "J"), ("Ito", "S"), ("Jones", "A"), ("Khan", "N"), ("Lopez", "D"),
]  # fmt: skip
TOPICS = ["tides", "storms", "dunes", "reefs", "marshes", "currents", "lagoons", "cliffs", "deltas", "waves", "fjords"]


def house_reference(number):
    """A style that no built-in one is like, written out by hand: "Berg K & Castro M [2002]: 'Title'; Journal …"."""
    people = [f"{family} {initial}" for family, initial in (PEOPLE * 2)[number : number + 1 + number % 5]]
    names = f"{people[0]} et al." if len(people) > 3 else " & ".join(filter(None, [", ".join(people[:-1]), people[-1]]))
    opening, topic = f"{names} [{2001 + number}]: ", TOPICS[number % len(TOPICS)]
    if number % 4 == 3:
        return f"{opening}A Natural History of {topic.title()}; Oxford: Oxford University Press."
    source = (
        f"Journal of Coastal Research, vol. {20 + number} ({1 + number % 3}), pp. {131 + 10 * number}–{3 + number % 6}"
    )
    return f"{opening}‘Seasonal changes in northern {topic}’; {source}."


EXAMPLES = [house_reference(number) for number in range(12)]
ARTICLE = {"author": "Okafor, Ada and Lind, Bo and Roy, Mira", "title": "Quiet Tides of {Lagos}", "year": "2021"}
ARTICLE |= {"journal": "Ocean Science", "volume": "14", "number": "3", "pages": "153--158"}
PRINTED = "Okafor A, Lind B & Roy M [2021]: ‘Quiet tides of Lagos’; Ocean Science, vol. 14 (3), pp. 153–8."


@pytest.fixture(scope="module")
def learnt():
    return stylegen.learn_style(EXAMPLES, "harbour")


@pytest.fixture
def csl(learnt, tmp_path):
    learnt.save(tmp_path / "harbour.csl")
    return tmp_path / "harbour.csl"


@pytest.fixture
def home(tmp_path, monkeypatch):
    monkeypatch.setenv("STYLEGEN_HOME", str(tmp_path / "home"))
    return tmp_path / "home" / "styles"


@pytest.fixture
def examples(tmp_path):
    (tmp_path / "examples.txt").write_text("\n".join(EXAMPLES), encoding="utf-8")
    return tmp_path / "examples.txt"


def printed(style, entry_type="article", **changes):
    fields = {name: value for name, value in (ARTICLE | changes).items() if value}
    [reference] = stylegen.render([Entry("key", entry_type, fields)], str(style))
    return reference.text


def test_it_reproduces_its_examples_and_says_what_was_guessed(learnt):
    assert (learnt.reproduced, learnt.examples) == (12, 12)
    assert (learnt.kinds["article-journal"], learnt.kinds["book"]) == (9, 3)
    assert "thesis" in learnt.guessed
    assert "book" not in learnt.guessed


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, PRINTED),
        ({"number": ""}, PRINTED.replace(" (3)", "")),
        ({"pages": ""}, PRINTED.replace(", pp. 153–8", "")),
        ({"pages": "153"}, PRINTED.replace("pp. 153–8", "p. 153")),
        ({"author": ARTICLE["author"] + " and Sato, Ken"}, PRINTED.replace(", Lind B & Roy M", " et al.")),
    ],
)
def test_it_prints_records_that_no_example_is_like(csl, changes, expected):
    assert printed(csl, **changes) == expected


def test_a_guessed_kind_opens_as_the_examples_do(csl):
    text = printed(csl, "phdthesis", journal="", volume="", number="", pages="", school="University of Otago")
    assert text.startswith("Okafor A, Lind B & Roy M [2021]: ")
    assert "; PhD thesis" in text
    assert "University of Otago" in text


def test_one_slip_does_not_become_the_rule(tmp_path):
    style = stylegen.learn_style([EXAMPLES[0].replace("vol. ", "Vol "), *EXAMPLES[1:]], "harbour")
    assert [(each.number, each.printed) for each in style.differences] == [(1, EXAMPLES[0])]
    assert "Vol 20" in style.report()


@pytest.mark.parametrize("style", ["ieee", "apa", "vancouver", "plain"])
def test_a_known_style_is_learnt_with_its_markers_and_order(style, home):
    entries = stylegen.read_bib(SAMPLE)
    articles = [entry for entry in entries if entry.type == "article"]
    references = list(stylegen.render(entries, style, sort=True))
    stylegen.learn_style([each.text for each in references], "copy", keep=True)
    assert printed("copy") == printed(style)
    orders = [[each.key for each in stylegen.render(articles, name, sort=True)] for name in (style, "copy")]
    assert orders[0] == orders[1]


def test_italics_are_learnt_from_a_word_file(tmp_path):
    document = docx.Document()
    for text in EXAMPLES:
        paragraph = document.add_paragraph()
        for place, part in enumerate(re.split(r"(Seasonal changes in northern \w+)", text)):
            paragraph.add_run(part).italic = place == 1
    document.save(tmp_path / "examples.docx")
    stylegen.learn_style(tmp_path / "examples.docx", "harbour").save(tmp_path / "harbour.csl")
    [reference] = stylegen.render([Entry("key", "article", ARTICLE)], str(tmp_path / "harbour.csl"))
    assert [reference.text[start:end] for start, end in reference.italics] == ["Quiet tides of Lagos"]


def test_a_mixed_list_is_refused_with_the_reason():
    entries = [entry for entry in stylegen.read_bib(SAMPLE) if entry.type == "article"]
    mixed = [each.text for style in ("apa", "ieee", "vancouver") for each in stylegen.render(entries[:5], style)]
    with pytest.raises(StylegenError, match=r"no consistent style: only \d+ of 15 .* have names like"):
        stylegen.learn_style(mixed, "mixed")


@pytest.mark.parametrize(
    ("source", "name", "message"),
    [
        (EXAMPLES[:3], "few", "at least 5 references"),
        ([], "none", "at least 5 references"),
        (EXAMPLES, "apa", "belongs to a built-in style"),
        (EXAMPLES, "../up", "cannot name a style"),
    ],
)
def test_a_wrong_call_is_refused(source, name, message):
    with pytest.raises(StylegenError, match=message):
        stylegen.learn_style(source, name)


def test_the_file_is_valid_csl(csl):
    schema = etree.RelaxNG(etree.parse(str(files("citeproc") / "data/schema/schemas/styles/csl.rng")))
    schema.assertValid(etree.parse(csl))
    assert not schema.validate(etree.fromstring(csl.read_bytes().replace(b"variable=", b"field=")))


@pytest.mark.skipif(not shutil.which("pandoc"), reason="needs pandoc")
def test_pandoc_prints_the_same(csl, tmp_path):
    items = tmp_path / "items.json"
    subprocess.run(["pandoc", SAMPLE, "--from=bibtex", "--to=csljson", "-o", items], check=True)
    command = ["pandoc", items, "--from=csljson", "--citeproc", f"--csl={csl}", "--to=plain", "--wrap=none"]
    theirs = subprocess.run(command, capture_output=True, encoding="utf-8", check=True).stdout.splitlines()
    usual = ("article-journal", "book", "chapter", "paper-conference", "thesis", "report")
    # We print an edition that is typed "Third" in the style's form, and pandoc leaves it.
    entries = [entry for entry in stylegen.read_bib(items) if entry.kind in usual and "edition" not in entry.fields]
    ours = [each.text for each in stylegen.render(entries, str(csl), sort=True)]
    assert len(ours) > 20
    assert [text for text in ours if text not in theirs] == []


def test_the_name_works_in_every_command(home, examples, cli, tmp_path):
    taught = cli("train", examples, "--name", "harbour", "--count", "600", "-o", tmp_path / "out.csl")
    assert "harbour reproduces 12 of 12 examples exactly." in taught.stdout
    assert printed("harbour") == printed(tmp_path / "out.csl") == PRINTED
    assert stylegen.convert(printed("apa"), to="harbour")[0].text == PRINTED
    assert stylegen.identify(examples).style == "harbour"
    assert stylegen.convert(printed("apa"), like=examples)[0].reference.style == "harbour"
    assert not stylegen.check(EXAMPLES, style="harbour").findings
    stranger = "Moss, E. (2013). Seasonal changes in bays. Journal of Coastal Research, 3(1), 15–21."
    review = stylegen.check([*EXAMPLES, stranger], style="harbour")
    assert {finding.number for finding in review.findings} == {13}
    assert re.search(r"^harbour +Learnt from examples +Lawrence S, Giles CL & ", cli("styles").stdout, re.MULTILINE)


def test_like_learns_when_no_known_style_fits(home):
    assert stylegen.convert(printed("apa"), like=EXAMPLES)[0].text == PRINTED
    assert not home.exists()


def test_the_server_offers_taught_styles_and_learns_from_an_example(home, start_server):
    stylegen.learn_style(EXAMPLES, "harbour", keep=True)
    with start_server() as client:
        assert "harbour" in client.get("/api/choices").json()["editions"]
        by_name = client.post("/api/convert", json={"text": printed("apa"), "to": "harbour"}).json()
        by_example = client.post("/api/convert", json={"text": printed("apa"), "like": "\n".join(EXAMPLES)}).json()
    assert by_name["references"][0]["text"] == by_example["references"][0]["text"] == PRINTED
    assert (by_example["style"], by_example["learnt"]["reproduced"]) == ("learnt", 12)
    assert by_example["learnt"]["csl"].startswith("<?xml")


def test_no_keep_stores_nothing(home, examples, cli, tmp_path):
    cli("train", examples, "--name", "harbour", "--no-keep", "-o", tmp_path / "out.csl")
    assert printed(tmp_path / "out.csl") == PRINTED
    assert not home.exists()


@pytest.mark.parametrize(
    "options", [("--name", "x", "--engine", "crf"), ("--name", "x", "-o", "x.npz"), ("-o", "x.csl")]
)
def test_options_that_would_be_ignored_are_refused(examples, cli, options, tmp_path):
    assert "--name" in cli("train", examples, *options, code=2, cwd=tmp_path).stderr


def test_a_taught_file_keeps_its_name_when_the_file_is_gone(home, csl, cli):
    cli("train", "--styles", csl, "--count", "100")
    csl.unlink()
    assert printed("harbour") == PRINTED


def test_a_taught_bst_prints_under_its_name(home, cli, tmp_path):
    (tmp_path / "gazette.bst").write_text(r"""ENTRY {author title year} {} {}
FUNCTION {default.type} {"\bibitem{" cite$ * "}" * write$ newline$
  author " / " * title * " / " * year * write$ newline$}
FUNCTION {article} {default.type}
READ
ITERATE {default.type}
""")
    cli("train", "--styles", tmp_path / "gazette.bst", "--count", "100")
    (tmp_path / "gazette.bst").unlink()
    assert printed("gazette", author="Ada Okafor") == "[1] Ada Okafor / Quiet Tides of Lagos / 2021"


def test_a_style_stored_in_format_1_still_prints(home):
    home.mkdir(parents=True)
    for suffix in (".style", ".csl"):
        shutil.copy(MODELS / f"learnt-v1{suffix}", home / f"harbour{suffix}")
    assert printed("harbour") == PRINTED
    book = printed(
        "harbour", "book", title="Tides as typed", journal="", volume="", number="", pages="", publisher="Ebb"
    )
    assert book == "Okafor A, Lind B & Roy M [2021]: Tides as typed; Ebb."


@pytest.mark.parametrize(
    ("change", "message"), [({"version": 2}, "needs a newer stylegen"), ({"language": "py"}, "a damaged one")]
)
def test_a_stored_style_that_cannot_be_read_says_why(home, change, message):
    home.mkdir(parents=True)
    (home / "harbour.style").write_text(json.dumps(json.loads((MODELS / "learnt-v1.style").read_bytes()) | change))
    with pytest.raises(StylegenError, match=message):
        printed("harbour")


def test_a_style_that_has_only_an_hmm_says_how_to_make_it_print(home):
    home.mkdir(parents=True)
    (home / "gazette.npz").touch()
    with pytest.raises(StylegenError, match="teach it again"):
        printed("gazette")

"""The record beside each text of a corpus: what it holds, the formats that store it, and scoring answers against it."""

import json
import re
import shutil
import subprocess

import pytest

import stylegen
from stylegen import Entry, NamePart, Reference, Span, StylegenError, evaluate_records, printed_record, write_corpus
from stylegen.corpora import SAMPLE

ARTICLE = Entry(
    "tides",
    "article",
    {
        "author": "Ada Okafor and Ilse van der Meer and King, Jr., Martin and {World Bank}",
        "title": "Tides",
        "journal": "Estuaries",
        "year": "2021",
        "month": "May",
        "volume": "4",
        "number": "2",
        "pages": "153--160",
        "publisher": "Harrow Press",
    },
)


@pytest.fixture(scope="module")
def noisy():
    return list(stylegen.render(SAMPLE, count=400, noise=0.8))


@pytest.fixture
def datasets(tmp_path, monkeypatch):
    monkeypatch.setenv("HF_HUB_OFFLINE", "1")
    monkeypatch.setenv("HF_HOME", str(tmp_path / "hub"))
    return pytest.importorskip("datasets")


def record_in(style, entry=ARTICLE, **options):
    return printed_record(next(stylegen.render([entry], style, **options)))


def rows_of(path):
    return [json.loads(line) for line in path.read_text(encoding="utf-8").split("\n") if line]


def labelled(*pieces, kind="book"):
    """A reference from texts and (label, text) pairs."""
    text, spans = "", []
    for piece in pieces:
        label, value = piece if isinstance(piece, tuple) else (None, piece)
        if label:
            spans.append(Span(label, len(text), len(text) + len(value)))
        text += value
    return Reference(text, tuple(spans), kind=kind)


@pytest.mark.parametrize("sort", [False, True])
def test_a_record_has_only_what_the_style_prints(sort):
    assert record_in("apa", sort=sort) == {
        "type": "article-journal",
        "author": [
            {"family": "Okafor", "given": "A."},
            {"family": "van der Meer", "given": "I."},
            {"family": "King", "given": "M.", "suffix": "Jr."},
            {"literal": "World Bank"},
        ],
        "title": "Tides",
        "container-title": "Estuaries",
        "volume": "4",
        "issue": "2",
        "page": "153–160",
        "issued": {"date-parts": [[2021]]},
    }


def test_names_that_are_cut_short_inverted_or_repeated():
    assert record_in("mla")["author"] == [{"family": "Okafor", "given": "Ada"}]  # and "et al."
    book = Entry("mud", "book", {"author": "Ilse van der Meer and Jo Bell", "title": "Mud", "year": "2001"})
    assert record_in("chicago", book)["author"][0] == {
        "family": "Meer",
        "given": "Ilse",
        "dropping-particle": "van der",
    }
    assert [name["family"] for name in record_in("gost", book)["author"]] == ["van der Meer", "Bell"]
    dash = Reference(
        "———. Mud", (Span("author", 0, 3), Span("title", 5, 8)), (NamePart("family", 0, 3, 0),), kind="book"
    )
    assert printed_record(dash) == {"type": "book", "title": "Mud"}


@pytest.mark.parametrize(
    ("pieces", "dates"),
    [
        ([("year", "2005b")], {"issued": {"date-parts": [[2005]]}, "year-suffix": "b"}),
        ([("day", "3"), " ", ("month", "maio"), " ", ("year", "2020")], {"issued": {"date-parts": [[2020, 5, 3]]}}),
        ([("month", "March/April"), " ", ("year", "2020")], {"issued": {"date-parts": [[2020, 3], [2020, 4]]}}),
        ([("month", "Autumn"), " ", ("year", "2020")], {"issued": {"date-parts": [[2020]], "season": "Autumn"}}),
        ([("day", "31"), " ", ("month", "Feb."), " ", ("year", "2020")], {"issued": {"literal": "31 Feb. 2020"}}),
        ([("year", "Ž¢©£")], {"issued": {"literal": "Ž¢©£"}}),
        ([("year", "¢©£¢")], {"issued": {"literal": "¢©£¢"}}),
        ([("year", "in press")], {"issued": {"literal": "in press"}}),
        ([("year", "n.d.")], {}),
        ([("urldate", "21 Sept. 2009")], {"accessed": {"date-parts": [[2009, 9, 21]]}}),
        ([("urldate", "01/02/2024")], {"accessed": {"literal": "01/02/2024"}}),
    ],
)
def test_a_date_is_in_numbers_only_if_it_can_be_read_in_one_way(pieces, dates):
    assert printed_record(labelled(*pieces)) == {"type": "book", **dates}


def test_after_noise_each_value_is_in_the_text_and_each_field_in_the_record(noisy):
    for reference in noisy:
        record = printed_record(reference)
        people = [name for role in ("author", "editor", "translator") for name in record.get(role, ())]
        texts = [value for name, value in record.items() if isinstance(value, str) and name != "type"]
        for value in [*texts, *(part for name in people for part in name.values())]:
            assert all(word.rstrip(";") in reference.text for word in value.split()), reference.text
        for label, start, end in reference.spans:
            if label in ("title", "journal", "booktitle", "website", "publisher", "address", "pages", "doi", "note"):
                assert any(reference.text[start:end] in value for value in texts), reference.text


@pytest.mark.skipif(not shutil.which("pandoc"), reason="needs pandoc")
def test_pandoc_reads_every_record(noisy):
    records = [printed_record(reference) | {"id": str(number)} for number, reference in enumerate(noisy)]
    command = ["pandoc", "--fail-if-warnings", "-f", "csljson", "-t", "csljson"]
    read = json.loads(
        subprocess.run(command, input=json.dumps(records), capture_output=True, text=True, check=True).stdout
    )
    for ours, theirs in zip(records, read, strict=True):
        variables = {name.lower() for name in ours}
        if in_note := re.match(r"([\w-]+):", ours.get("note", "")):  # pandoc reads "Erratum: ..." as a variable
            variables = variables - {"note"} | {in_note[1].lower()}
        assert variables == {name.lower() for name in theirs}
        assert len(ours.get("author", ())) == len(theirs.get("author", ()))
        if "date-parts" in ours.get("issued", {}):  # pandoc rewrites a literal date
            assert ours["issued"]["date-parts"] == theirs["issued"]["date-parts"]


@pytest.mark.parametrize("format", ["jsonl", "chat", "parquet"])
@pytest.mark.parametrize("measure", ["csl", "records"])
def test_perfect_answers_score_100(noisy, tmp_path, format, measure):
    write_corpus(noisy, tmp_path / "corpus", format=format)
    answers = [json.dumps(printed_record(reference)) for reference in noisy]
    scores = evaluate_records(tmp_path / "corpus", predictions=answers, measure=measure).scores
    assert (scores.references, scores.instance_accuracy, scores.field_accuracy) == (400, 100, 100)


def test_chat_has_the_text_and_the_record(cli, tmp_path):
    for format in ("chat", "jsonl"):
        cli("render", SAMPLE, "--count", 20, "--format", format, "-o", tmp_path / format)
    for chat, row in zip(rows_of(tmp_path / "chat"), rows_of(tmp_path / "jsonl"), strict=True):
        _, question, answer = chat["messages"]
        assert [message["role"] for message in chat["messages"]] == ["system", "user", "assistant"]
        assert (question["content"], json.loads(answer["content"])) == (row["text"], row["record"])
    assert "render the corpus as jsonl" in cli("train", tmp_path / "chat", "-o", tmp_path / "m.npz", code=1).stderr
    with pytest.raises(StylegenError, match="needs references with spans, names and a type"):
        write_corpus([Reference("Bell. Mud.", (Span("author", 0, 4),))], tmp_path / "foreign", format="chat")


def test_an_answer_that_is_not_json_is_wrong_and_stops_nothing(cli, tmp_path):
    write_corpus(list(stylegen.render([ARTICLE], "apa")) * 10, tmp_path / "corpus.jsonl")
    right = json.dumps(record_in("apa"))
    lines = [
        "Sure! Here is the record:",
        right,
        json.dumps(f"```json\n{right}\n```"),
        "",
        json.dumps({"prediction": f"[{right}]", "record": {}}),
        right[:-9],
        json.dumps({"messages": [{"role": "user", "content": "?"}, {"role": "assistant", "content": right}]}),
        json.dumps({"prediction": "No.", "record": json.loads(right)}),
        '{"type": 3, "author": [7, {"family": []}], "issued": {"date-parts": [{}]}, "title": {"a": null}}',
        "null",
    ]
    (tmp_path / "answers.txt").write_text("\n".join(lines) + "\n", encoding="utf-8")
    done = cli("evaluate", tmp_path / "corpus.jsonl", "--predictions", tmp_path / "answers.txt", "--format", "json")
    scores = json.loads(done.stdout)["scores"]
    assert (scores["instance_accuracy"], scores["unreadable"]) == (40, 5)
    assert "number 1, 4, 6, 8, 10" in done.stderr
    with pytest.raises(StylegenError, match="10 references, but there are 9"):
        evaluate_records(tmp_path / "corpus.jsonl", predictions=lines[1:])


@pytest.mark.parametrize(
    ("change", "wrong"),
    [
        ({"id": "x", "page": "153-160", "volume": 4, "issued": {"date-parts": [["2021"]]}, "DOI": None}, []),
        ({"DOI": "10.5555/invented"}, ["DOI"]),
        ({"issue": ""}, ["issue"]),
        ({"type": "book"}, ["type"]),
        ({"issued": {"date-parts": [[2021, 5]]}}, ["issued"]),
        ({"author": [{"family": "Okafor A."}, *record_in("apa")["author"][1:]]}, ["author"]),
    ],
)
def test_missing_invented_and_misdivided_values_are_wrong(change, wrong):
    result = evaluate_records(stylegen.render([ARTICLE], "apa"), predictions=[record_in("apa") | change])
    assert [name for error in result.errors for name in error.wanted] == wrong


def test_the_parser_is_measured_as_before_or_on_the_records(cli, tmp_path):
    corpus, texts, items = tmp_path / "corpus.jsonl", tmp_path / "refs.txt", tmp_path / "items.json"
    references = list(stylegen.render(SAMPLE, "apa"))[:6]
    write_corpus(references, corpus)
    write_corpus(references, texts, format="text")
    assert "exact measure" in cli("evaluate", corpus).stdout
    assert "exact measure" in cli("evaluate", corpus, "--predictions", corpus).stdout
    items.write_text("".join(stylegen.format_records(stylegen.parse(texts), "csl-json")), encoding="utf-8")
    assert evaluate_records(corpus, predictions=items, measure="records").scores.field_accuracy > 90
    assert evaluate_records(corpus).scores.field_accuracy > 90


def test_a_copy_of_the_corpus_is_not_scored_by_what_was_copied(cli, tmp_path):
    corpus, answers = tmp_path / "corpus.jsonl", tmp_path / "answers.jsonl"
    write_corpus(stylegen.render([ARTICLE], "apa"), corpus)
    [row] = rows_of(corpus)
    answers.write_text(json.dumps(row | {"record": "No idea."}), encoding="utf-8")
    assert "count as wrong: 1" in cli("evaluate", corpus, "--predictions", answers).stdout
    answers.write_text(json.dumps(row | {"llm": "No idea."}), encoding="utf-8")
    assert "and not its llm" in cli("evaluate", corpus, "--predictions", answers).stderr
    parsed = row | {"fields": {"title": "Mud"}}
    assert evaluate_records(corpus, predictions=[parsed], measure="records").scores.fields["title"] == 0


@pytest.mark.parametrize(
    "layout", ["```json\n{0}\n{0}\n```", "{0},\r\n{0},\r\n", "[\n{0},\n{0}\n]", "```{0}```\n```{0}```"]
)
def test_files_of_answers_as_people_save_them(tmp_path, layout):
    answer = json.dumps(record_in("apa") | {"volume": 4.0, "issued": {"date-parts": [[2021.0]]}})
    (tmp_path / "answers").write_text(layout.format(answer), encoding="utf-8-sig")
    result = evaluate_records(list(stylegen.render([ARTICLE], "apa")) * 2, predictions=tmp_path / "answers")
    assert result.scores.instance_accuracy == 100


def test_a_corpus_without_records_gets_them_from_its_labels(noisy, tmp_path):
    (tmp_path / "old.jsonl").write_text("".join(json.dumps(one.to_json()) + "\n" for one in noisy), encoding="utf-8")
    result = evaluate_records(tmp_path / "old.jsonl", predictions=map(printed_record, noisy))
    assert result.scores.instance_accuracy == 100


def test_parquet_reads_back_whole_and_so_do_its_earlier_columns(noisy, tmp_path):
    parquet = pytest.importorskip("pyarrow.parquet")
    write_corpus(noisy, tmp_path / "corpus.parquet")
    assert list(stylegen.read_corpus(tmp_path / "corpus.parquet")) == noisy
    earlier = parquet.read_table(
        tmp_path / "corpus.parquet", columns=["tokens", "tags", "text", "style", "key", "type"]
    )
    parquet.write_table(earlier, tmp_path / "earlier.parquet")
    read = stylegen.read_corpus(tmp_path / "earlier.parquet")
    assert [(one.text, one.spans) for one in read] == [(one.text, one.spans) for one in noisy]
    (tmp_path / "cut.parquet").write_bytes((tmp_path / "corpus.parquet").read_bytes()[:500])
    with pytest.raises(StylegenError, match=r"cut\.parquet: cannot be read as Parquet"):
        stylegen.read_corpus(tmp_path / "cut.parquet")


@pytest.mark.parametrize(("format", "option"), [("parquet", "-o"), ("jsonl", "-o"), ("chat", "--shards")])
def test_datasets_loads_a_folder_by_its_card(cli, datasets, tmp_path, format, option):
    folder = tmp_path / "corpus"
    folder.mkdir()
    target = folder / f"refs.{format}" if option == "-o" else folder
    cli("render", SAMPLE, "--count", 100, "--splits", "80,10,10", "--format", format, option, target)
    loaded = datasets.load_dataset(str(folder), cache_dir=str(tmp_path / "cache"))
    assert loaded.num_rows == {"train": 80, "validation": 10, "test": 10}
    if format == "parquet":
        row, classes = loaded["test"][0], loaded["test"].features["ner_tags"].feature
        assert classes.int2str(row["ner_tags"]) == row["tags"]
        assert json.loads(row["record"])["type"] == row["kind"]


def test_the_card_replaces_only_itself(cli, tmp_path):
    command = ["render", SAMPLE, "--styles", "apa", "--splits", "90,10", "-o", tmp_path / "refs.conll"]
    card = tmp_path / "README.md"
    cli(*command)
    cli(*command, "--seed", 7)
    edited = card.read_text(encoding="utf-8").replace("--seed 7", "--seed 7 (mine)")
    card.write_text(edited, encoding="utf-8")
    assert "refs.conll.README.md" in cli(*command).stderr
    assert "(mine)" in card.read_text(encoding="utf-8")


def test_a_drawn_corpus_has_variants_unless_it_is_a_plain_sample_of_named_styles():
    def variants_of_apa(*arguments, **options):
        return {one.variant for one in stylegen.render(SAMPLE, *arguments, **options) if one.style == "apa"}

    assert {"6", "7"} <= variants_of_apa("apa", count=60, noise=0.5)
    assert len(variants_of_apa("all", count=600)) > 1
    assert variants_of_apa("apa", count=60, noise=0.5, variants=False) == {"7"}
    assert variants_of_apa("apa:7", count=60, noise=0.5) == variants_of_apa("apa", count=60) == {"7"}
    best = stylegen.render(SAMPLE, "all,house", count=30, noise=0.5, variants=True)
    assert list(stylegen.render(SAMPLE, count=30)) == list(best)


def test_tei_warns_of_a_list_of_labels_that_does_not_fit(tmp_path, caplog):
    bibls = [
        '<bibl ana="#title #edition"><title level="m">Mud</title>,<lb/><note>2nd</note></bibl>',
        '<bibl ana="#edition"><title level="m">Mud</title>, <note>2nd</note></bibl>',
    ]
    (tmp_path / "corpus.tei.xml").write_text(f"<listBibl>{''.join(bibls)}</listBibl>", encoding="utf-8")
    read = stylegen.read_corpus(tmp_path / "corpus.tei.xml", harmonise=False)
    assert [one.spans[1].label for one in read] == ["edition", "note"]
    assert "reference 2: ana lists 1 labels for 2 fields" in caplog.text


def test_a_chat_services_reply_is_unwrapped_and_an_unknown_row_is_not_taken_for_a_record(cli, tmp_path):
    write_corpus(list(stylegen.render([ARTICLE], "apa")) * 4, tmp_path / "corpus.jsonl")
    message = {"role": "assistant", "content": json.dumps(record_in("apa"))}
    rows = [{"guess": message["content"]}, {"choices": [{"message": message}]}, {"message": message}, {"name": "Mud"}]
    (tmp_path / "answers.jsonl").write_text("\n".join(map(json.dumps, rows)), encoding="utf-8")
    done = cli("evaluate", tmp_path / "corpus.jsonl", "--predictions", tmp_path / "answers.jsonl", "--format", "json")
    scores = json.loads(done.stdout)["scores"]
    assert (scores["instance_accuracy"], scores["unreadable"]) == (50, 1)
    assert "no answer is read from guess" in done.stderr

"""What a person tries in a notebook either works or says what to do."""

import pickle
from dataclasses import replace
from functools import partial

import pytest

import stylegen

TEXTS = [
    "Bell, J. (2010). Teaching by example. Harrow Press.",
    "Okafor, A., & van der Meer, I. (2021). Ebb & flow. Estuaries, 4(2), 153–160.",
]
COMMANDS = [stylegen.parse, stylegen.identify, stylegen.check, stylegen.report, partial(stylegen.convert, to="mla")]


@pytest.fixture(scope="module")
def records():
    return list(stylegen.parse(TEXTS))


def test_an_identified_reference_has_its_text():
    assert [verdict.text for verdict in stylegen.identify(TEXTS).references] == TEXTS


@pytest.mark.parametrize("command", COMMANDS)
def test_the_name_of_a_file_is_not_a_reference(command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "refs.txt").write_text("\n".join(TEXTS), encoding="utf-8")
    with pytest.raises(stylegen.StylegenError, match=r"give pathlib\.Path\('refs\.txt'\)"):
        command("refs.txt")


def test_the_name_of_a_missing_file_gets_a_warning(caplog):
    list(stylegen.parse("no such refs.txt"))
    assert caplog.text.count("give a file as a pathlib.Path") == 1


@pytest.mark.parametrize("command", [*COMMANDS, stylegen.read_references])
def test_a_table_is_refused(command):
    pandas = pytest.importorskip("pandas")
    with pytest.raises(stylegen.StylegenError, match="give its column"):
        command(pandas.DataFrame({"text": TEXTS}))


def test_records_make_a_table_whose_column_can_be_parsed(records):
    pandas = pytest.importorskip("pandas")
    table = pandas.DataFrame(records)
    assert list(table.columns[:5]) == ["text", "type", "key", "fields", "confidence"]
    assert not [column for column in table.columns if column.startswith("_")]
    assert list(stylegen.parse(table["text"])) == records


def test_a_copied_record_keeps_what_is_private(records):
    for copy in (replace(records[1], item=2), pickle.loads(pickle.dumps(records[1]))):
        assert copy.to_json() == records[1].to_json()


def test_records_are_rendered(records):
    assert [reference.text for reference in stylegen.render(records, "apa")] == TEXTS
    assert next(stylegen.render(records[0], "apa")).text == TEXTS[0]
    with pytest.raises(stylegen.StylegenError, match="cannot render a dict: give files, entries or records"):
        stylegen.render([record.fields for record in records], "apa")

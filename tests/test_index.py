"""Building catalogues: the formats that ``index`` reads, adding, being killed, and files of earlier releases."""

import gzip
import json
import shutil
import sqlite3
import subprocess
import sys
import tarfile
import time
from contextlib import closing
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from invented_works import (
    BEES,
    BEES_APA,
    DBLP,
    GRAPHS,
    GRAPHS_IEEE,
    MOSS,
    RETRACTION_WATCH,
    SLEEP,
    SLEEP_APA,
    TIDES,
    TIDES_APA,
    WATER,
    WORKS,
    issued,
    write_jsonl,
)

import stylegen
from stylegen._verify.dumps.items import _read_fields
from stylegen._verify.dumps.plain_items import plain_fields

STORED = Path(__file__).with_name("models") / "catalogue-v1.db"


def verdicts(catalogue, *texts):
    return [result.verdict for result in stylegen.verify(texts, catalogue=catalogue)]


def test_a_catalogue_in_format_1_still_opens_and_can_be_added_to(tmp_path):
    """The file stands for users' catalogues: never make it again. Each reference is found by another kind of term."""
    catalogue = Path(shutil.copy(STORED, tmp_path))
    cited = {
        "doi = {10.5555/tide.2021.7}": TIDES["DOI"],
        "eprint = {1911.00042}, archiveprefix = {arXiv}": "dblp:journals/corr/abs-1911-00042",
        "title = {Über α-Wellen & Ærø’s Küste}, year = 1999": "waves",
        "author = {Okafor, A.}, volume = 12, pages = 153, journal = {J. Coast. Dyn.}": TIDES["DOI"],
        "author = {Okafor, A.}, year = 2021, pages = 153, journal = {J. Coast. Dyn.}": TIDES["DOI"],
        "year = 2021, volume = 12, pages = 153, journal = {J. Coast. Dyn.}": TIDES["DOI"],
        "title = {Thin Graphs Learn Faster Than Dense Ones}, author = {C. Duval and A. Roy}, year = 2019, "
        "journal = {NIPS}": GRAPHS["id"],
    }
    results = stylegen.verify(
        "\n".join(f"@misc{{k{n}, {fields}}}" for n, fields in enumerate(cited)), catalogue=catalogue
    )
    assert [result.match.ids[0] for result in results] == list(cited.values())
    assert [result.retracted for result in stylegen.verify([SLEEP_APA, MOSS, TIDES_APA], catalogue=catalogue)] == [
        True,
        True,
        False,
    ]
    summary = stylegen.index(write_jsonl(tmp_path / "works.jsonl", [TIDES, TIDES | {"DOI": "10.5555/new"}]), catalogue)
    assert (summary.added, summary.updated + summary.unchanged) == (1, 1)


def test_a_later_format_and_other_files_are_refused_and_left_alone(tmp_path):
    later, other, text = Path(shutil.copy(STORED, tmp_path)), tmp_path / "zotero.sqlite", tmp_path / "notes.txt"
    for path in (later, other):
        with closing(sqlite3.connect(path)) as connection:
            connection.execute("PRAGMA user_version = 99")
    text.write_text("mine")
    works = write_jsonl(tmp_path / "works.jsonl", WORKS)
    for path, message in (
        (later, "format 99, which needs a later release"),
        (other, "not a catalogue"),
        (text, "not a catalogue"),
    ):
        before = path.read_bytes()
        with pytest.raises(stylegen.StylegenError, match=message):
            stylegen.index(works, path)
        assert path.read_bytes() == before


def test_a_catalogue_that_was_cut_short_gives_an_error(tmp_path):
    (tmp_path / "cut.db").write_bytes(STORED.read_bytes()[:9000])
    with pytest.raises(stylegen.StylegenError, match=r"cut\.db: the catalogue cannot be used"):
        stylegen.verify(TIDES_APA, catalogue=tmp_path / "cut.db")


def test_dblp_is_read_with_its_entities_namesakes_and_preprints(cli, tmp_path):
    (tmp_path / "dblp.xml.gz").write_bytes(gzip.compress(DBLP.encode("latin-1")))
    assert "2 added" in cli("index", tmp_path / "dblp.xml.gz", "-o", tmp_path / "works.db").stderr
    [result] = stylegen.verify(WATER, catalogue=tmp_path / "works.db")
    assert (result.verdict, result.match.fields["author"]) == ("confirmed", "van Dam, René and Wang, Wei")
    assert result.match.ids == ("dblp:conf/icml/DamW20", "dblp:journals/corr/abs-1911-00042")


def test_a_dump_may_be_a_folder_or_a_tar_file(tmp_path):
    part = tmp_path / "dump" / "updated_date=2024-01-01" / "part_000.gz"
    part.parent.mkdir(parents=True)
    part.write_bytes(
        gzip.compress(
            write_jsonl(tmp_path / "rows", [BEES, BEES | {"doi": "10.5555/bees.4", "title": "Wasps"}]).read_bytes()
        )
    )
    (tmp_path / "dump" / "manifest").write_text('{"entries": []}')
    (tmp_path / "dump" / "0.json.gz").write_bytes(gzip.compress(json.dumps({"items": [SLEEP]}, indent=1).encode()))
    with tarfile.open(tmp_path / "dump.tar.gz", "w:gz") as archive:
        archive.add(tmp_path / "dump", "dump")
    for name in ("dump", "dump.tar.gz"):
        summary = stylegen.index(tmp_path / name, tmp_path / f"{name}.db")
        assert (summary.added, summary.failures) == (3, {})
        assert verdicts(tmp_path / f"{name}.db", BEES_APA, SLEEP_APA) == ["confirmed"] * 2


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_retraction_watch_marks_works_with_and_without_a_doi(encoding, tmp_path):
    (tmp_path / "retractions.csv").write_text(RETRACTION_WATCH, encoding=encoding)
    sources = [write_jsonl(tmp_path / "works.jsonl", WORKS), tmp_path / "retractions.csv"]
    bees, moss, tides = stylegen.verify([BEES_APA, MOSS, TIDES_APA], catalogue=sources)
    assert (bees.retracted, moss.retracted, tides.retracted) == (True, True, False)
    assert bees.notes == (
        "There is a notice of retraction (2017-03-09; doi:10.5555/bees.90; Error in Data; Unreliable Results).",
    )
    assert moss.match.fields["author"] == "Petit, Inès and Vale, Tom"


def test_an_unknown_kind_of_notice_is_reported(tmp_path, caplog):
    (tmp_path / "r.csv").write_text(
        RETRACTION_WATCH.replace("0,Retraction,+Error", "0,Recall,+Error"), encoding="utf-8"
    )
    assert not stylegen.verify(BEES_APA, catalogue=tmp_path / "r.csv")[0].retracted
    assert "r.csv:3: the RetractionNature “recall” is unknown" in caplog.text


def test_crossref_may_give_a_version_as_an_object(tmp_path):
    assert verdicts(write_jsonl(tmp_path / "w.jsonl", [SLEEP | {"version": {"version": "v1"}}]), SLEEP_APA) == [
        "confirmed"
    ]


def test_a_reinstated_work_is_not_retracted(tmp_path):
    reinstated = "3,Bees,,,1/5/2018 0:00,,,10.5555/bees.3,0,Reinstatement,,,\n"
    (tmp_path / "retractions.csv").write_text(RETRACTION_WATCH + reinstated, encoding="utf-8")
    [result] = stylegen.verify("10.5555/bees.3", catalogue=tmp_path / "retractions.csv")
    assert not result.retracted
    assert result.notes[1] == "There is a notice of reinstatement (2018-01-05)."


def test_our_list_of_retractions_and_the_marks_in_records(tmp_path, caplog):
    rows = [
        {"doi": TIDES["DOI"], "retracted": True, "title": f"Retraction Note to: {TIDES['title']}", "notices": []},
        {"doi": "10.5555/sleep.5", "retracted": False, "notices": [{"type": "expression_of_concern"}]},
        {"doi": "10.5555/bad", "retracted": "no"},
        SLEEP,
        BEES | {"is_retracted": True},
        GRAPHS | {"title": f"RETRACTED: {GRAPHS['title']}"},
    ]
    results = stylegen.verify(
        [TIDES_APA, SLEEP_APA, BEES_APA, GRAPHS_IEEE], catalogue=write_jsonl(tmp_path / "r.jsonl", rows)
    )
    assert [result.retracted for result in results] == [True, False, True, True]
    assert [result.verdict for result in results] == ["not-checked", "confirmed", "confirmed", "confirmed"]
    assert results[1].notes == ("There is a notice of expression of concern.",)
    assert "r.jsonl:3: expected a doi, retracted as true or false" in caplog.text


def test_adding_replaces_a_record_that_has_changed(tmp_path):
    works, catalogue = tmp_path / "works.jsonl", tmp_path / "works.db"
    stylegen.index(write_jsonl(works, [TIDES | {"issued": issued(2012)}, GRAPHS]), catalogue)
    assert verdicts(catalogue, TIDES_APA, SLEEP_APA) == ["differs", "not-found"]
    summary = stylegen.index(write_jsonl(works, [TIDES, GRAPHS, SLEEP]), catalogue)
    assert (summary.added, summary.updated, summary.unchanged) == (1, 1, 1)
    assert verdicts(catalogue, TIDES_APA, TIDES_APA.replace("2021", "2012"), SLEEP_APA) == [
        "confirmed",
        "differs",
        "confirmed",
    ]


def test_bad_records_and_files_cost_only_themselves(cli, tmp_path):
    rows = [TIDES, GRAPHS, 5, SLEEP | {"update-to": "?"}, {"id": "\ud800", "title": 'A "half" \ud800 sign NEAR(x*'}]
    (tmp_path / "a.jsonl").write_text(write_jsonl(tmp_path / "a.jsonl", rows).read_text() + '{"cut": \n')
    (tmp_path / "b.xml.gz").write_bytes(gzip.compress(DBLP.encode("latin-1"))[:-40])
    shown = cli(
        "index", tmp_path / "a.jsonl", tmp_path / "b.xml.gz", "absent.bib", "-o", tmp_path / "works.db", code=1
    ).stderr
    for problem in (
        "a.jsonl:3: ",
        "a.jsonl:4: ",
        "a.jsonl:6: not valid JSON",
        "b.xml.gz: a damaged",
        "absent.bib: No such",
        "3 added",
    ):
        assert problem in shown
    cli("index", "absent.bib", "-o", tmp_path / "none.db", code=1)
    assert not list(tmp_path.glob("*none.db*"))


def test_a_killed_index_leaves_the_catalogue_as_it_was(tmp_path):
    catalogue = Path(shutil.copy(STORED, tmp_path))
    command = [sys.executable, "-m", "stylegen", "index", "-", "-o", catalogue]
    # Long records fill SQLite's cache soon, and then it writes into the file itself.
    rows = (json.dumps(GRAPHS | {"id": str(n), "URL": "https://example.org/" + "x" * 3000}) for n in range(11_000))
    with subprocess.Popen(command, stdin=subprocess.PIPE) as process:
        process.stdin.write("\n".join(rows).encode())
        while catalogue.stat().st_size == STORED.stat().st_size and process.poll() is None:
            time.sleep(0.05)
        process.kill()
    assert catalogue.read_bytes() != STORED.read_bytes()
    assert verdicts(catalogue, TIDES_APA) == ["confirmed"]
    assert catalogue.read_bytes() == STORED.read_bytes()


WORDS = st.lists(
    st.sampled_from(
        [
            *[
                "Ab",
                "van",
                "É",
                "JR",
                "and",
                ".",
                "-",
                "'",
                "’",
                ",",
                ";",
                "&",
                "%",
                "$",
                "~",
                "_",
                "--",
                "(",
                "1",
                "CoRR",
                "Jr.",
                "A.B.",
                "others",
            ],
            " ",
            " ",
        ]
    ),
    max_size=4,
).map("".join)


@settings(max_examples=400)
@given(
    st.sampled_from(["title", "container-title", "volume", "page", "DOI", "URL", "family", "given"]),
    WORDS,
    st.booleans(),
)
def test_the_fast_path_gives_what_the_readers_give(name, text, is_added):
    person = {"family": "Roy", "given": "Amit"}
    value = (person | TIDES).get(name, "") * is_added + text
    item = TIDES | ({"author": [person | {name: value}]} if name in person else {name: value})
    assert plain_fields(TIDES)
    assert plain_fields(item) in (None, _read_fields(item, "item", print))

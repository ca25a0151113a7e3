import csv
import io
import json
import shutil
import subprocess

import pytest

import stylegen
from stylegen import StylegenError

BELL = "Bell, J. (2010). Teaching by example. Harrow Press."
APA = f"{BELL}\nPike, R., & Roy, A. (2003). The flood. History of Risk, 5(2), 1–20.\n"
IEEE = "[1] A. Okafor, “Tides,” Coastal Review, vol. 3, no. 2, pp. 15–21, 2021.\n"
GOOD = ["papers/a_1.txt", "papers/c.txt", "papers/more/d.txt"]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "papers/more").mkdir(parents=True)
    texts = {"a_1.txt": APA, "b.pdf": "no PDF", "c.txt": IEEE, "more/d.txt": BELL, ".hidden.txt": BELL, "f.png": ""}
    for name, text in texts.items():
        (tmp_path / "papers" / name).write_text(text, encoding="utf-8")
    return tmp_path.joinpath("papers").relative_to(tmp_path)


def test_parse_names_files_and_goes_past_a_bad_one(cli):
    done = cli("parse", "papers", "--format", "jsonl", code=1)
    rows = [json.loads(line) for line in done.stdout.splitlines()]
    assert [(row["file"], row["item"]) for row in rows] == [(GOOD[0], 1), (GOOD[0], 2), (GOOD[1], 1), (GOOD[2], 1)]
    assert (rows[0]["key"], rows[3]["key"]) == ("bell2010teaching", "bell2010teaching-2")
    assert "papers/b.pdf: damaged" in done.stderr
    assert "1 of 4 files" in done.stderr
    assert "passed over 1 of its files (.png)" in done.stderr
    in_parallel = cli("parse", "papers", "--format", "jsonl", "--jobs", "2", code=1)
    assert (in_parallel.stdout, in_parallel.stderr) == (done.stdout, done.stderr)


@pytest.mark.parametrize("format", ["bibtex", "biblatex", "csl-json", "ris", "csv", "jsonl", "sgml"])
def test_each_format_names_the_file(folder, format):
    paths = [folder / "a_1.txt", folder / "c.txt"]
    text = "".join(stylegen.format_records(stylegen.parse(paths), format))
    assert (text.count(GOOD[0]), text.count(GOOD[1])) == (2, 1)
    if format == "csv":
        assert [row["file"] for row in csv.DictReader(io.StringIO(text))] == [GOOD[0], *GOOD[:2]]
    assert "file" not in "".join(stylegen.format_records(stylegen.parse(paths[0]), format))


@pytest.mark.skipif(not shutil.which("pandoc"), reason="needs pandoc")
@pytest.mark.parametrize(("format", "reader"), [("csl-json", "csljson"), ("bibtex", "bibtex")])
def test_pandoc_reads_records_that_name_their_file(folder, format, reader):
    text = "".join(stylegen.format_records(stylegen.parse(folder), format))
    done = subprocess.run(
        ["pandoc", "-f", reader, "-t", "csljson"], input=text.encode(), capture_output=True, check=True
    )
    assert len(json.loads(done.stdout)) == 4


def test_from_python(folder):
    records = stylegen.parse(folder)
    assert [record.file for record in records] == [GOOD[0], *GOOD]
    verdicts, reviews = stylegen.identify(folder), stylegen.check(iter(sorted(folder.glob("[a-c]*"))))
    assert {file: verdicts[file].style for file in GOOD[:2]} == {GOOD[0]: "apa", GOOD[1]: "ieee"}
    assert {file: review.count for file, review in reviews.items()} == {GOOD[0]: 2, GOOD[1]: 1}
    report = stylegen.report(folder)
    assert (report.counts.total, report.duplicates, report.publications[1].files) == (3, 1, [GOOD[0], GOOD[2]])
    for result in (records, verdicts, reviews, report):
        assert list(result.failures) == ["papers/b.pdf"]
    with pytest.raises(StylegenError, match="no file could be read"):
        list(stylegen.parse([folder / "b.pdf", folder / "missing.txt"]))


def test_dashes_do_not_reach_into_another_file(folder, caplog):
    (folder / "e.txt").write_text("———. 2012. Quiet Cities. Leeds: Linden Books.", encoding="utf-8")
    *_, last = stylegen.parse([folder / "a_1.txt", folder / "e.txt"])
    assert "Pike" not in last.fields["author"]
    assert "papers/e.txt: reference 1: its dashes" in caplog.text


def test_identify_gives_each_file_a_verdict(cli):
    first, second = cli("identify", *GOOD[:2]).stdout.splitlines()
    assert first.startswith(f"{GOOD[0]}: ") and "apa" in first
    assert second.startswith(f"{GOOD[1]}: ") and "ieee" in second
    files = json.loads(cli("identify", GOOD[1], "missing.txt", "--format", "json", "-j", "2", code=1).stdout)["files"]
    assert (files[0]["style"], files[1]["file"], "error" in files[1]) == ("ieee", "missing.txt", True)


def test_check_and_fix(cli, folder, tmp_path):
    (folder / "c.txt").write_text(APA.replace(", &", " &"), encoding="utf-8")
    verdicts = cli("check", *GOOD, "--style", "apa", "-j", "2", code=1).stdout.splitlines()[-3:]
    assert [line.rpartition(" ")[2] for line in verdicts] == ["0.", "1.", "0."]
    cli("check", *GOOD, "--style", "apa", "--fix", "-o", "fixed")
    assert (tmp_path / "fixed/c.txt").read_text(encoding="utf-8") == APA
    assert (tmp_path / "fixed/more/d.txt").exists()
    with pytest.raises(StylegenError, match="could replace their originals"):
        stylegen.check(folder, fix=folder)


def test_shards_resume_and_remember_failures(cli, tmp_path):
    arguments = ("parse", "papers", "--format", "jsonl", "--shards", "out", "--shard-size", "1")
    cli(*arguments, code=1)
    last = tmp_path / "out/part-000003.jsonl"
    whole = last.read_text()
    last.unlink()
    assert "resuming after 3" in cli(*arguments, code=1).stderr
    assert last.read_text() == whole


def test_a_citation_in_place_of_a_file(cli):
    linked = f"{BELL} https://example.org/{'long/' * 60}bell.pdf"
    assert "url = {https://example.org/long" in cli("parse", linked).stdout
    assert "put it in quotation marks" in cli("identify", *BELL.split(), code=1).stderr
    assert "nothing is fetched" in cli("parse", "https://example.org/paper", code=1).stderr
    assert "No such file" in cli("parse", "Bell et al., second draft.docx", code=1).stderr


def test_only_a_file_name_given_as_text_is_warned_of(caplog):
    list(stylegen.parse(["Bell, J. (2010). Teaching by example. harrow.example.org/bell.pdf"]))
    assert not caplog.text
    list(stylegen.parse(["my paper.pdf"]))
    assert "pathlib.Path" in caplog.text

"""Matching, verdicts, ``--fix``, and the completion of records, against a catalogue of invented works."""

import json

import pytest
from invented_works import (
    GRAPHS,
    GRAPHS_IEEE,
    GRAPHS_PREPRINT,
    SLEEP_APA,
    TIDES,
    TIDES_APA,
    UNKNOWN,
    WORKS,
    issued,
    people,
    write_jsonl,
)

import stylegen
from stylegen.corpora import SAMPLE

TIDES_FIELDS = {
    "author": r"Ada Okafor and Ilse van der Meer and J{\"o}rg M{\"u}ller",
    "title": "Tidal Mixing in Shallow Creeks: A Seasonal Study of Colour",
    "journal": "Journal of Coastal Dynamics", "volume": "12", "number": "4", "pages": "153--160", "year": "2021",
}  # fmt: skip
GRAPHS_FIELDS = {
    "author": "Claire Duval and Amit Roy",
    "title": GRAPHS["title"],
    "booktitle": "NeurIPS",
    "year": "2019",
}


@pytest.fixture(scope="module")
def catalogue(tmp_path_factory):
    folder = tmp_path_factory.mktemp("catalogue")
    stylegen.index(write_jsonl(folder / "works.jsonl", WORKS), folder / "works.db")
    return folder / "works.db"


def entry(fields, **changes):
    values = ", ".join(f"{name} = {{{value}}}" for name, value in (fields | changes).items() if value)
    return f"@{'inproceedings' if 'booktitle' in fields else 'article'}{{key, {values}}}"


def verify_one(text, catalogue):
    [result] = stylegen.verify(text, catalogue=catalogue, split="lines")
    return result


def differing(result):
    return [difference.field for difference in result.differences]


@pytest.mark.parametrize("style", ["apa", "ieee", "vancouver", "aps", "nature", "mla", "aas", "abnt"])
def test_a_correct_reference_is_confirmed_in_any_style_with_or_without_a_title(style):
    entries = [each for each in stylegen.read_bib(SAMPLE) if each.type == "article"]
    texts = [reference.text for reference in stylegen.render(entries, style)]
    results = stylegen.verify(texts, catalogue=SAMPLE)
    assert [(result.verdict, result.differences) for result in results] == [("confirmed", ())] * len(entries)
    assert {result.match.fields["title"] for result in results} == {each.text("title") for each in entries}


@pytest.mark.parametrize(
    "changes",
    [
        {"author": "Okafor, A. and Meer, I. van der and Mueller, J."},
        {"author": "Okafor, A. and others"},
        {"title": "Tidal mixing in shallow creeks"},
        {"title": "Tidal mixing in shallow creeks -- a seasonal study of color"},
        {"journal": "J. Coast. Dyn."},
        {"pages": "153--60"},
        {"pages": "157"},
        {"title": None},
        {"doi": "https://doi.org/10.5555/TIDE.2021.7"},
    ],
    ids=str,
)
def test_other_forms_of_the_same_value_are_no_difference(changes, catalogue):
    result = verify_one(entry(TIDES_FIELDS, **changes), catalogue)
    assert (result.verdict, result.match.ids) == ("confirmed", (TIDES["DOI"],))


@pytest.mark.parametrize(
    ("field", "value", "explanation"),
    [
        ("year", "2012", ""),
        ("volume", "21", ""),
        ("number", "2", ""),
        ("pages", "153--168", ""),
        ("journal", "Journal of Coastal Research", ""),
        ("title", "Tidal Mixing in Deep Creeks: A Seasonal Study of Colour", ""),
        ("author", "Okafor, A. and Müller, J.", "Left out: van der Meer."),
        ("author", "Okafor, A. and van der Meer, I. and Müller, J. and Bell, J.", "Not in the record: Bell."),
        ("author", "Okafor, Ben and van der Meer, I. and Müller, J.", "With another given name: Okafor."),
        ("author", "van der Meer, I. and Okafor, A. and Müller, J.", "The order is different."),
        ("author", "Bell, J.", "Not in the record: Bell. Left out: Okafor, van der Meer, Müller."),
        ("doi", "10.5555/tide.2021.8", "The DOI 10.5555/tide.2021.8 is not the record's."),
    ],
)
def test_each_wrong_field_is_named(field, value, explanation, catalogue):
    result = verify_one(entry(TIDES_FIELDS, **{field: value}), catalogue)
    assert result.verdict == "differs"
    assert [(each.field, each.given, each.explanation) for each in result.differences] == [(field, value, explanation)]
    assert result.differences[0].found == result.match.fields[field]


@pytest.mark.parametrize(
    ("given", "found", "is_same"),
    [
        ("NIPS", GRAPHS["container-title"], True),
        ("Adv. Neural Inf. Process. Syst.", "NeurIPS", True),
        ("Proc. CVPR", "2016 IEEE Conference on Computer Vision and Pattern Recognition", True),
        ("Int. Conf. Mach. Learn.", "Proceedings of the 34th International Conference on Machine Learning", True),
        ("NAACL", "Conference of the North American Chapter of the Association for Computational Linguistics", True),
        ("ACL", "Conference of the North American Chapter of the Association for Computational Linguistics", False),
        ("ICCV", "2016 IEEE Conference on Computer Vision and Pattern Recognition", False),
        ("ICML", GRAPHS["container-title"], False),
        ("Machine Learning", "Proceedings of the 34th International Conference on Machine Learning", False),
        ("Symposium on Sparse Learning", GRAPHS["container-title"], False),
        ("Phys. Rev. B", "Physical Review A", False),
    ],
)
def test_venues(given, found, is_same, tmp_path):
    works = write_jsonl(tmp_path / "works.jsonl", [GRAPHS | {"container-title": found}])
    assert differing(verify_one(entry(GRAPHS_FIELDS, booktitle=given), works)) == ([] if is_same else ["booktitle"])


def test_proceedings_may_be_cited_by_the_year_of_their_printing(catalogue):
    cited = [("2020", "Harrow Press"), ("2020", None), ("2018", "Harrow Press")]
    results = [verify_one(entry(GRAPHS_FIELDS, year=year, publisher=name), catalogue) for year, name in cited]
    assert list(map(differing, results)) == [[], ["year"], ["year"]]


def test_a_misparse_does_not_lose_the_match(catalogue):
    text = "okafor a van der meer i muller j tidal mixing in shal- low creeks a seasonal study of colour 2021"
    assert verify_one(text, catalogue).verdict == "confirmed"
    [record] = stylegen.parse(text, catalogue=catalogue)
    assert (record.type, record.fields["title"], record.people("author")[0].given) == ("article", TIDES["title"], "Ada")


def test_a_doi_of_another_work_is_said_to_be_so(catalogue):
    known, unknown = (verify_one(f"{text} https://doi.org/10.5555/bees.3", catalogue) for text in (TIDES_APA, UNKNOWN))
    for result in (known, unknown):
        assert (result.verdict, differing(result)) == ("differs", ["doi"])
        assert "belongs to another work: Foss, “Bees prefer blue" in result.differences[0].explanation
    assert (known.differences[0].found, unknown.match) == (TIDES["DOI"], None)


def test_a_doi_that_no_record_has_is_confirmed_only_if_it_fits_the_venue(tmp_path):
    other = GRAPHS | {"id": "other", "title": "Wide Networks", "DOI": "10.5555/neurips.2019.1"}
    works = write_jsonl(tmp_path / "works.jsonl", [GRAPHS, other])
    fitting, foreign = (
        verify_one(entry(GRAPHS_FIELDS, doi=doi), works) for doi in ("10.5555/neurips.2019.2", "10.9999/x.2")
    )
    assert (fitting.verdict, foreign.verdict) == ("confirmed", "not-checked")
    assert fitting.notes == ("No record of the work has the DOI 10.5555/neurips.2019.2, so that was not checked.",)


def test_a_preprint_and_its_published_version_are_one_work(catalogue):
    published = verify_one(GRAPHS_IEEE, catalogue)
    preprint = verify_one(
        "Duval, C., & Roy, A. (2018). Sparse graphs learn faster than dense ones. arXiv:1805.01234.", catalogue
    )
    assert (published.verdict, preprint.verdict) == ("confirmed", "confirmed")
    assert published.match.ids == preprint.match.ids[::-1] == (GRAPHS["id"], "10.48550/arxiv.1805.01234")
    assert preprint.notes[0].startswith("The preprint has been published: Duval et al.")


def test_a_preprint_does_not_confirm_a_publication(tmp_path):
    result = verify_one(GRAPHS_IEEE, write_jsonl(tmp_path / "works.jsonl", [GRAPHS_PREPRINT]))
    assert result.verdict == "not-checked"
    assert result.notes[0].startswith("Only a preprint was found")


@pytest.mark.parametrize(
    "other",
    [
        {"title": f"Erratum: {TIDES['title']}", "page": "900"},
        {"type": "peer-review", "page": None},
        {"type": "dataset", "container-title": None, "volume": None, "page": None},
        {"type": "paper-conference", "container-title": "Workshop on Mud", "page": "1-4", "issued": issued(2019)},
        {"title": "Tidal mixing in shallow creeks: a yearly study of salt", "page": "301-309"},
    ],
    ids=["erratum", "review", "data set", "conference paper", "sequel"],
)
def test_another_work_with_the_same_title_is_no_match(other, tmp_path):
    other = TIDES | {"DOI": "10.5555/other"} | other
    alone = verify_one(TIDES_APA, write_jsonl(tmp_path / "alone.jsonl", [other]))
    assert (alone.verdict, alone.match) == ("not-found", None)
    assert verify_one(TIDES_APA, write_jsonl(tmp_path / "both.jsonl", [other, TIDES])).match.ids == (TIDES["DOI"],)


def test_a_common_title_is_found_by_its_author(tmp_path):
    works = [
        TIDES | {"DOI": f"10.5555/{n}", "title": "Introduction", "author": people(f"{name}, Ann")}
        for n, name in enumerate(["Roy"] + ["Bell"] * 40)
    ]
    result = verify_one(
        "@article{a, author = {Roy, A.}, title = {Introduction}, year = 2021}", write_jsonl(tmp_path / "w.jsonl", works)
    )
    assert result.match.ids == ("10.5555/0",)


def test_a_retraction_is_shown_and_either_year_of_an_article_is_right(catalogue):
    for text in (SLEEP_APA, SLEEP_APA.replace("2012", "2011")):
        result = verify_one(text, catalogue)
        assert (result.verdict, result.retracted, result.match.ids) == ("confirmed", True, ("10.5555/sleep.5",))
        assert result.notes == ("There is a notice of retraction (2014-02-01; doi:10.5555/sleep.99).",)


def test_the_command_says_where_it_looked_and_exits_by_its_findings(cli, catalogue):
    def run(text, code, *options):
        return cli("verify", "-", "--catalogue", catalogue, *options, stdin=text, code=code).stdout

    shown = run(f"{TIDES_APA}\n{UNKNOWN}", 0)
    assert "No record of it is in works.db." in shown
    assert "2 references: 1 confirmed, 1 not found.\nA work that was not found may well exist" in shown
    assert "RETRACTED" in run(SLEEP_APA, 1)
    row = json.loads(run(TIDES_APA.replace("2021", "2012"), 1, "--format", "jsonl"))
    assert (row["verdict"], row["retracted"], row["match"]["ids"]) == ("differs", False, [TIDES["DOI"]])
    assert row["differences"] == [{"field": "year", "given": "2012", "found": "2021", "explanation": ""}]


def test_wrong_calls_are_refused(catalogue, tmp_path):
    (text := tmp_path / "refs.txt").write_text(TIDES_APA, encoding="utf-8")
    for message, options in {
        "say where to look": {},
        "only sent with --online": {"catalogue": catalogue, "mailto": "me@example.org"},
        "corrects one .bib file": {"catalogue": catalogue, "fix": tmp_path / "fixed.bib"},
        "absent.db: No such file": {"catalogue": tmp_path / "absent.db"},
    }.items():
        with pytest.raises(stylegen.StylegenError, match=message):
            stylegen.verify(text, **options)


def test_a_folder_may_mix_lists_bibliographies_and_bad_files(catalogue, tmp_path):
    (tmp_path / "a.txt").write_text(TIDES_APA, encoding="utf-8")
    (tmp_path / "b.bib").write_text(entry(GRAPHS_FIELDS), encoding="utf-8")
    (tmp_path / "c.pdf").write_bytes(b"%PDF-1.4 cut short")
    results = stylegen.verify(tmp_path, catalogue=catalogue)
    assert [(result.file[-5:], result.verdict) for result in results] == [
        ("a.txt", "confirmed"),
        ("b.bib", "confirmed"),
    ]
    assert [name[-5:] for name in results.failures] == ["c.pdf"]


def test_a_broken_entry_keeps_its_place_and_is_not_checked(catalogue):
    results = stylegen.verify(f"@book{{open, title = {{Tides\n{entry(GRAPHS_FIELDS)}", catalogue=catalogue)
    assert [(result.key, result.verdict) for result in results] == [("open", "not-checked"), ("key", "confirmed")]


BIB = """\
% My library
@string{jcd = "J. Coast. Dyn."}

@Article{mine,
    Author  = "Okafor, A. and others",  % fill in later
    title   = {Tidal Mixing in Shallow Creeks},
    journal = jcd,
    date    = {2012-05}, % or so
    owner   = {me},
    pages   = "153--160"
}
@article{graphs, author = {Duval, C.}, title = {Sparse Graphs Learn Faster Than Dense Ones},
  journal = {ICML}, year = 2019}
@book{unknown, author = {Bell, J.}, title = {Teaching by Example}, year = 2010}
"""


def test_fix_changes_only_what_is_wrong_or_missing(cli, catalogue, tmp_path):
    (tmp_path / "refs.bib").write_bytes(BIB.replace("\n", "\r\n").encode())
    shown = cli("verify", tmp_path / "refs.bib", "--catalogue", catalogue, "--fix").stdout
    expected = (
        BIB.replace('"Okafor, A. and others"', r"{Okafor, Ada and van der Meer, Ilse and M{\"u}ller, J{\"o}rg}")
        .replace("2012", "2021")
        .replace("    pages", "    volume = {12},\n    number = {4},\n    doi = {10.5555/tide.2021.7},\n    pages")
        .replace(
            "@article{graphs, author = {Duval, C.}", "@inproceedings{graphs, author = {Duval, Claire and Roy, Amit}"
        )
        .replace("journal = {ICML}, ", f"booktitle = {{{GRAPHS['container-title']}}}, pages = {{410--421}}, ")
    )
    assert (tmp_path / "refs-fixed.bib").read_bytes().decode() == expected.replace("\n", "\r\n")
    assert "changed: year 2012 → 2021" in shown
    assert "changed: entry type article → inproceedings" in shown
    again = stylegen.verify(tmp_path / "refs-fixed.bib", catalogue=catalogue, fix=tmp_path / "again.bib")
    assert [(result.verdict, result.changes) for result in again] == [
        ("confirmed", ()),
        ("confirmed", ()),
        ("not-found", ()),
    ]
    assert "exists already" in cli("verify", tmp_path / "refs.bib", "--catalogue", catalogue, "--fix", code=2).stderr


def test_fix_leaves_alone_what_is_unsure_or_has_no_key_of_its_own(catalogue, tmp_path):
    unsure = entry(GRAPHS_FIELDS, author="Bell, J.").replace("{key", "{unsure")
    text = "\n".join([unsure, entry(TIDES_FIELDS, year="2012"), entry(GRAPHS_FIELDS, year="2020")])
    (tmp_path / "refs.bib").write_text(text, encoding="utf-8")
    results = stylegen.verify(tmp_path / "refs.bib", catalogue=catalogue, fix=tmp_path / "fixed.bib")
    assert [result.is_finding for result in results] == [True] * 3
    assert (tmp_path / "fixed.bib").read_text(encoding="utf-8") == text


def test_fix_escapes_a_record_for_latex_and_keeps_an_inherited_value_for_the_others(tmp_path):
    title = "Tidal mixing at 50% & more: the {unclosed case of $5_a"
    works = write_jsonl(tmp_path / "works.jsonl", [TIDES | {"title": title}])
    child = "@article{a, doi = {10.5555/tide.2021.7}, crossref = {issue}}\n@misc{issue, year = 2012}\n"
    (tmp_path / "refs.bib").write_text(child, encoding="utf-8")
    stylegen.verify(tmp_path / "refs.bib", catalogue=works, fix=tmp_path / "fixed.bib")
    fixed, parent = stylegen.read_bib(tmp_path / "fixed.bib", strict=True)
    assert (fixed.text("title"), fixed.text("year"), parent.text("year")) == (title, "2021", "2012")


def test_parse_completes_a_record_and_says_what_changed(cli, catalogue):
    text = "Okafor, A., et al. (2012). Tidal mixing in shallow creeks. J. Coast. Dyn., 12, 153–160."
    done = cli("parse", "-", "--catalogue", catalogue, "--format", "jsonl", stdin=f"{text}\n{UNKNOWN}")
    completed, unknown = map(json.loads, done.stdout.splitlines())
    assert completed["key"] == "okafor2021tidal"
    assert completed["fields"]["author"] == "Okafor, Ada and van der Meer, Ilse and Müller, Jörg"
    assert {"field": "year", "before": "2012", "after": "2021"} in completed["changes"]
    assert "year 2012 → 2021; added number, doi" in done.stderr
    assert unknown == next(stylegen.parse(UNKNOWN)).to_json() | {"item": 2}


def test_a_list_of_bare_dois_becomes_records(catalogue, caplog):
    dois = (
        "10.5555/tide.2021.7\nhttps://doi.org/10.5555/data.1\ndoi:10.5555/sleep.5\n10.5555/absent\n10.5555/tide.2021.7"
    )
    records = list(stylegen.parse(dois, catalogue=catalogue))
    assert [record.kind for record in records[:3]] == ["article-journal", "dataset", "article-journal"]
    assert (records[0].key, records[4].key, records[0].doubtful) == ("okafor2021tidal", "okafor2021tidal-2", False)
    assert records[3].fields == {"doi": "10.5555/absent"}
    assert "reference 3: the work is retracted" in caplog.text
    assert "reference 4: not completed" in caplog.text


def test_convert_completes_lists_and_bibliographies(catalogue, tmp_path):
    (tmp_path / "refs.bib").write_text(entry(TIDES_FIELDS, year="2012", volume=None), encoding="utf-8")
    for source in (TIDES["DOI"], tmp_path / "refs.bib"):
        [conversion] = stylegen.convert(source, to="apa", catalogue=catalogue)
        assert conversion.text == f"{TIDES_APA} https://doi.org/{TIDES['DOI']}"
        assert "year" in [change["field"] for change in conversion.to_json()["changes"]]


def test_many_files_are_completed_and_shards_remember_the_catalogue(cli, catalogue, tmp_path):
    for name in "ab":
        (tmp_path / f"{name}.txt").write_text(TIDES_APA, encoding="utf-8")
    call = ("parse", tmp_path / "a.txt", tmp_path / "b.txt", "--format", "jsonl", "--shards", tmp_path / "shards")
    cli(*call, "--catalogue", catalogue)
    assert (tmp_path / "shards/part-000000.jsonl").read_text(encoding="utf-8").count(f'"doi": "{TIDES["DOI"]}"') == 2
    assert "other settings" in cli(*call, code=1).stderr


def test_jobs_give_the_same_results_for_a_long_list_and_for_many_files(cli, catalogue, tmp_path):
    entries = [entry(TIDES_FIELDS, year=2021 - number % 3).replace("{key", f"{{key{number}") for number in range(120)]
    (tmp_path / "long.bib").write_text("\n".join(entries), encoding="utf-8")
    (tmp_path / "short.txt").write_text(TIDES_APA, encoding="utf-8")
    for source, count in (tmp_path / "long.bib", 120), (tmp_path, 121):
        alone = [result.to_json() for result in stylegen.verify(source, catalogue=catalogue)]
        shared = cli("verify", source, "--catalogue", catalogue, "--jobs", 2, "--format", "json", code=1).stdout
        assert (json.loads(shared), len(alone)) == (alone, count)
    assert "only in catalogues from" in cli("verify", "-", "--catalogue", SAMPLE, "-j", 2, stdin=TIDES_APA).stderr


def test_fix_says_why_it_leaves_a_difference(cli, tmp_path):
    parts = [TIDES | {"DOI": f"10.5555/part.{number}", "page": None} for number in (1, 2)]
    works = write_jsonl(tmp_path / "works.jsonl", parts)
    (tmp_path / "refs.bib").write_text(entry(TIDES_FIELDS, year="2012"), encoding="utf-8")
    shown = cli("verify", tmp_path / "refs.bib", "--catalogue", works, "--fix", code=1).stdout
    assert "not corrected: another work fits as well" in shown


def test_fix_defines_the_signs_that_pdflatex_lacks(tmp_path):
    title = "Tidal mixing of CO₂ in shallow creeks"
    works = write_jsonl(tmp_path / "works.jsonl", [TIDES | {"title": [title]}])
    (tmp_path / "refs.bib").write_text(entry(TIDES_FIELDS, title="", doi=TIDES["DOI"]), encoding="utf-8")
    stylegen.verify(tmp_path / "refs.bib", catalogue=works, fix=tmp_path / "fixed.bib")
    preamble = (tmp_path / "fixed.bib").read_text(encoding="utf-8").partition("@preamble")[2]
    assert r"{₂}\endcsname{\textsubscript{2}}" in preamble
    assert [each.text("title") for each in stylegen.read_bib(tmp_path / "fixed.bib", strict=True)] == [title]

import json
import pickle
import re

import pytest
from pybtex.database import Person, parse_file

from stylegen import Entry, StylegenError, read_bib, render
from stylegen._bib.entry import ENTRY_TYPES
from stylegen._bib.reader import read_bib_folder
from stylegen.corpora import COLLECTION, SAMPLE


@pytest.fixture
def read(tmp_path):
    def read_text(text, **options):
        (tmp_path / "refs.bib").write_text(text, encoding="utf-8")
        return read_bib(tmp_path / "refs.bib", **options)

    return read_text


def test_sample_reads_as_in_pybtex():
    theirs = parse_file(SAMPLE).entries
    entries = read_bib(SAMPLE, strict=True)
    assert [entry.key for entry in entries] == list(theirs)
    for entry in (entry.written or entry for entry in entries):
        fields = {name: value for name, value in entry.fields.items() if name not in ("author", "editor")}
        assert (entry.type, fields) == (theirs[entry.key].type, dict(theirs[entry.key].fields))


@pytest.mark.parametrize("path", [SAMPLE, COLLECTION])
def test_bundled_files_have_every_type_and_no_latex_is_left(path):
    entries = read_bib(path, strict=True)
    assert {entry.type for entry in entries} == set(ENTRY_TYPES)
    assert not [entry.key for entry in entries for name in entry.fields if re.search(r"[\\{}]", entry.text(name))]


@pytest.mark.parametrize(
    "name",
    ["Ludwig van Beethoven", "de la Vallee Poussin, Charles", "King, Jr., Martin Luther", "J.-P. Serre", "Plato"],
)
def test_names_divide_as_in_pybtex(name):
    theirs = Person(name)
    parts = theirs.bibtex_first_names, theirs.prelast_names, theirs.last_names, theirs.lineage_names
    assert Entry("key", "misc", {"author": name}).people("author") == (tuple(map(" ".join, parts)),)


def test_braces_and_accents_in_names():
    entry = Entry("key", "misc", {"author": r"{Food and Drug Administration} AND {\'E}mile Mu\~noz and J. \v Sima"})
    assert list(map(str, entry.people("author"))) == ["Food and Drug Administration", "Muñoz, Émile", "Šima, J."]
    assert pickle.loads(pickle.dumps(entry)) == entry


def test_strings_preamble_and_crossref_work_across_files(tmp_path):
    (tmp_path / "z.bib").write_text('@STRING(conf = "Tides") @string{N = {3}}')
    (tmp_path / "a.bib").write_text(r"""
        @preamble{"\newcommand{\sea}[1]{North #1}"}
        @inproceedings{paper, title = "The \sea{Sea}", month = sep, crossref = {PROC}}
        @proceedings{proc, title = conf # " " # n, year = 2021}
    """)
    paper, _ = entries = read_bib([tmp_path / "z.bib", tmp_path / "a.bib"], strict=True)
    assert paper.fields == {"title": "The North Sea", "month": "September", "booktitle": "Tides 3", "year": "2021"}
    assert read_bib_folder(tmp_path) == entries


def test_a_circle_of_crossrefs_ends(read):
    first, _ = read("@book{a, title={A}, crossref={b}}\n@book{b, year={2001}, crossref={a}}")
    assert first.fields == {"title": "A", "year": "2001"}


def test_repeated_keys_lose_no_work(read, caplog):
    entries = read("@misc{a, title={1}} @misc{a, title={2}} @misc{a, title={1}} @misc{a-2, title={3}}")
    assert {entry.key: entry.text("title") for entry in entries} == {"a": "1", "a-3": "2", "a-2": "3"}
    assert "a-3" in caplog.text


def test_biblatex(read):
    online, article, thesis, chapter = read("""
        @online{a, title={Tides}, subtitle={A Guide}, date={2021-03-09}, url={http://a.org/x\\_y}}
        @article{b, journaltitle={Ocean &amp; Coast}, date={1999/2001}, doi={https://doi.org/10.1/x}}
        @thesis{c, type={mathesis}, institution={MIT}, location={Boston}}
        @inbook{d, title={On <i>Ulva</i>}, booktitle={Algae}}
    """)
    assert [online.type, *map(online.text, ("title", "year", "month", "day", "url"))] == (
        ["misc", "Tides: A Guide", "2021", "March", "9", "http://a.org/x_y"]
    )
    assert article.fields == {"journal": r"Ocean \& Coast", "year": "1999--2001", "doi": "10.1/x"}
    assert (thesis.type, thesis.fields) == ("mastersthesis", {"school": "MIT", "address": "Boston"})
    assert (chapter.type, chapter.fields["title"]) == ("incollection", r"On \emph{Ulva}")


def test_csl_json(read, caplog):
    item = {
        "id": "a",
        "type": "article-journal",
        "title": "50% of mRNA",
        "container-title": ["Cell"],
        "author": [{"given": "Ilse", "non-dropping-particle": "van der", "family": "Meer"}, {"literal": "R and D"}],
        "issued": {"date-parts": [["2021", 3]]},
        "page": "153-160",
        "issue": 3,
    }
    (entry,) = read(json.dumps([item, {"id": "b", "author": 7}]))
    assert entry.type == "article"
    assert entry.fields == {
        "author": "van der Meer, Ilse and {R and D}",
        "title": r"50\% of {mRNA}",
        "journal": "Cell",
        "number": "3",
        "pages": "153--160",
        "year": "2021",
        "month": "March",
        "options": "useprefix=true",
        "titlecase": "kept",
    }
    assert "item 2" in caplog.text


@pytest.mark.parametrize(
    "broken",
    [
        "@book{b, title={Open, year=1}",
        '@book{b, title="Open}',
        "@book{b, title={T}",
        "@book{b, title}",
        "@book b,",
        "@book{b title={T}}",
    ],
)
def test_a_broken_entry_is_reported_and_its_neighbours_are_kept(read, caplog, broken):
    text = f"@book{{a, title={{A}}}}\n\n{broken}\n@book{{c, title={{C}}}}"
    assert [entry.key for entry in read(text)] == ["a", "c"]
    assert "refs.bib:3: " in caplog.text
    with pytest.raises(StylegenError, match=r"refs\.bib:3: "):
        read(text, strict=True)


def test_comments_hide_records(read):
    text = "% @misc{a, title={A}}\n@comment{\n@misc{b, title={B}}\n}\n@misc{c, % why\n title={5% C},\n %year=1\n}"
    assert read(text, strict=True) == [Entry("c", "misc", {"title": "5% C"})]


@pytest.mark.parametrize(("text", "message"), [("", "no BibTeX"), ("Just prose.", "no BibTeX"), ('[{"id":\n', ":2: ")])
def test_a_file_without_entries_is_refused(read, text, message):
    with pytest.raises(StylegenError, match=message):
        read(text)


def test_a_code_page_can_be_named(cli, tmp_path):
    (tmp_path / "refs.bib").write_bytes("@book{a, author={Иванов, Пётр}, title={Реки}, year=1999}".encode("cp1251"))
    assert "Реки" in cli("render", tmp_path / "refs.bib", "--styles", "apa", "--encoding", "cp1251").stdout


@pytest.mark.parametrize(
    ("source", "people"),
    [
        ("Smith, John; Doe, Jane", ["Smith, John", "Doe, Jane"]),
        (r"Smith, J. \& D{\"o}e, K.", ["Smith, J.", "Döe, K."]),
        ("Smith, J., Doe, K., et al.", ["Smith, J.", "Doe, K.", "others"]),
        ("A. Smith, B. Jones, C. Brown, and D. White", ["Smith, A.", "Jones, B.", "Brown, C.", "White, D."]),
        ("Lee, AB and Diaz, Eva MT and King, Al III", ["Lee, A. B.", "Diaz, Eva M. T.", "King, Al III"]),
        ("Lee AB and van Dam EJA and Diaz C", ["Lee, A. B.", "van Dam, E. J. A.", "Diaz, C."]),
        (r"D{\"o}e A.B., Serre J.-P.", ["Döe, A. B.", "Serre, J.-P."]),
        ("JK Lee and Wei LI and SMITH, IAN and SMITH, JB", ["Lee, J. K.", "LI, Wei", "SMITH, IAN", "SMITH, J. B."]),
        ("Ann Lee, Bo Chan, Cy Diaz", ["Lee, Ann", "Chan, Bo", "Diaz, Cy"]),
        ("A. Lee, B. Chan and C. Diaz", ["Lee, A.", "Chan, B.", "Diaz, C."]),
        ("Ruiz Soto, Ana Luz and Lee, Bo, Jr.", ["Ruiz Soto, Ana Luz", "Lee, Jr., Bo"]),
        ("{Dune AG} and {UK TV}", ["Dune AG", "UK TV"]),
        ("Wei Wang 0001 and Doe, Jane and", ["Wang, Wei", "Doe, Jane"]),
        ("family=Berg, given=Jan, prefix=van den, useprefix=true and Ann Lee", ["van den Berg, Jan", "Lee, Ann"]),
        (
            r"{Food, Drug, Health, \& Co; Ltd} and King, Jr., Martin",
            ["Food, Drug, Health, & Co; Ltd", "King, Jr., Martin"],
        ),
    ],
)
def test_name_lists_that_bibtex_would_garble(read, source, people):
    (entry,) = read(f"@book{{key, author = {{{source}}}}}")
    assert list(map(str, entry.people("author"))) == people


def test_journal_commands_of_ads_are_known(read):
    assert read(r"@article{key, journal = {\aap}}")[0].text("journal") == "A&A"


def test_csl_names_may_be_plain_strings(read):
    entries = read('[{"id": "a", "author": "Lee, Ann"}, {"id": "b", "author": ["Ann Lee"]}]')
    assert [list(map(str, entry.people("author"))) for entry in entries] == [["Lee, Ann"], ["Lee, Ann"]]


@pytest.mark.parametrize(
    "source",
    [
        "@article{k, journal={arXiv preprint arXiv:2203.04567}",
        "@article{k, journal={CoRR}, volume={abs/2203.04567}",
        "@article{k, journal={ArXiv}, volume={abs/2203.04567}",
        "@article{k, journal={arXiv e-prints}, eid={arXiv:2203.04567}, pages={arXiv:2203.04567}, eprint={2203.04567}",
        "@misc{k, eprint={2203.04567}, archivePrefix={arXiv}",
        "@misc{k, publisher={arXiv}, note={arXiv:2203.04567}",
        "@online{k, eprinttype={arxiv}, eprint={2203.04567}",
        "@unpublished{k, note={arXiv:2203.04567}",
    ],
)
def test_a_preprint_has_one_reading(read, source):
    (entry,) = read(source + ", title={Silt}}")
    assert entry.type == "misc"
    assert entry.fields == {"title": "Silt", "eprint": "2203.04567", "archiveprefix": "arXiv", "kind": "article"}


@pytest.mark.parametrize(
    ("source", "kind", "expected"),
    [
        ("@article{k, journal={Silt}, note={arXiv:2203.04567}}", "article-journal", {"eprint": "2203.04567"}),
        ("@article{k, journal={Corrosion}, volume={2203.04567}}", "article-journal", {"eprint": ""}),
        ("@article{k, journal={bioRxiv}, pages={2022--04}}", "article", {"website": "bioRxiv", "pages": ""}),
        (
            r"@misc{k, howpublished={Available at \url{http://a.org/b_c}}, note={[Online; accessed 3-May-2020]}}",
            "webpage",
            {"url": "http://a.org/b_c", "urldate": "2020-05-03", "howpublished": "", "note": ""},
        ),
        (r"@misc{k, note={Errata at \url{http://a.org}}}", "document", {"note": "Errata at http://a.org"}),
        ("@online{k, organization={Dune}, date={2020-05-03}}", "webpage", {"website": "Dune", "day": "3"}),
        ("@misc{k, journal={Dune}, url={http://a.org}}", "webpage", {"website": "Dune", "journal": ""}),
        ("@web_page{k, title={Silt}}", "webpage", {}),
        ("@book_section{k, booktitle={Silt}, city={Hull}}", "chapter", {"address": "Hull"}),
        ("@article{k, entrysubtype={magazine}, date={2020-22}}", "article-magazine", {"month": "Summer"}),
        ("@software{k, version={1.2}, organization={Dune}}", "software", {"version": "1.2", "publisher": "Dune"}),
        ("@patent{k, type={patentus}, holder={{Dune}}}", "patent", {"type": "U.S. Patent", "institution": "Dune"}),
        (
            '@misc{k, note={US Patent 7,000,001}, month=mar # "~4"}',
            "patent",
            {"number": "7,000,001", "month": "March", "day": "4"},
        ),
        ("@book{k, origdate={1899-03}, month={JUL-AUG}}", "book", {"origyear": "1899", "month": "July–August"}),
        ("@conference{k, journal={Proc. Silt}}", "paper-conference", {"booktitle": "Proc. Silt"}),
        ("@inproceedings{k, eventtitle={Silt Days}, venue={Hull}}", "speech", {"address": "Hull"}),
        (
            '[{"type": "article-newspaper", "publisher": "Dune", "issued": {"raw": "May 3, 2020"}}]',
            "article-newspaper",
            {"journal": "Dune", "year": "2020", "month": "May", "day": "3"},
        ),
        (
            '[{"type": "post-weblog", "container-title": "Dune", "accessed": {"raw": "3 May 2020"}}]',
            "post-weblog",
            {"website": "Dune", "urldate": "2020-05-03"},
        ),
        ('[{"type": "legal_case", "authority": "2d Cir."}]', "legal_case", {"institution": "2d Cir."}),
    ],
)
def test_kinds_of_work_get_their_fields(read, source, kind, expected):
    (entry,) = read(source, strict=True)
    assert (entry.kind, {name: entry.text(name) for name in expected}) == (kind, expected)
    assert pickle.loads(pickle.dumps(entry)).written == entry.written


@pytest.mark.parametrize(
    ("source", "printed"),
    [
        ('[{"type": "book", "title": "Eels of the Irish Sea"}]', "Eels of the Irish Sea"),
        ("@book{k, title={Vie de Jules Verne}, langid={french}}", "Vie de Jules Verne"),
        (r"@book{k, title={\"Uber Ebbe und Flut}}", "Über Ebbe und Flut"),
        (r"@book{k, title={$\{$Eel-Net$\}$:$\{$Low-Cost$\}$ Traps}}", "Eel-Net: Low-Cost traps"),
        (r"@book{k, title={On {\textless}i{\textgreater}{Ulva}{\textless}/i{\textgreater}}}", "On Ulva"),
        (r"@book{k, title={Eels {\&}amp$\mathsemicolon$ CO<sub>2</sub> &eacute;}}", "Eels & CO₂ é"),
        ("@software{k, title={eelcount}}", "eelcount"),
        ("@book{k, title={Eels},\n Research Areas-All = {Fish}, type={Book}, note={Cited by: 3}}", "Eels. (n.d.)."),
    ],
)
def test_titles_print_as_they_were_meant(read, source, printed):
    (reference,) = render(read(source, strict=True), "apa")
    assert reference.text.startswith(printed)
    assert "Cited" not in reference.text


def test_a_particle_does_not_make_a_title_german(read):
    (entry,) = read("@book{k, title={Van der Waals Forces}, language={English}}")
    assert not any(run.protected for run in entry.runs("title"))


def test_a_date_of_its_own_beats_the_parents(read):
    _, volume = read("@mvbook{a, title={Works}, year=1970, month=may} @book{b, crossref={a}, title={B}, date={1985}}")
    assert volume.fields == {"title": "B", "maintitle": "Works", "series": "Works", "year": "1985"}


def test_doubts_get_one_warning_of_each_kind(read, caplog):
    read(r"""
        @book{a, title={\eel{} and \emph{\net{x}}}, abstract={\unprinted}, note={\url{C:\folder}}}
        @book{b, title={\eel}, author={Ann Lee, Bo Chan and Cy Diaz}}
    """)
    commands, names = caplog.messages
    assert commands.endswith(r": \eel (in a), \net (in a)")
    assert names.endswith("“Ann Lee, Bo Chan” (in b)")


def test_a_bst_gets_the_record_as_it_was_written(read, tmp_path):
    (tmp_path / "echo.bst").write_text(r"""
        ENTRY {author title journal year} {} {}
        FUNCTION {put} { duplicate$ empty$ {pop$} {write$ ". " write$} if$ }
        FUNCTION {default.type} { "\bibitem{" cite$ * "}" * write$ newline$ author put title put journal put year put }
        FUNCTION {inbook} { default.type "Part." write$ }
        FUNCTION {all} { call.type$ newline$ }
        READ ITERATE {all}
    """)
    entries = read("@article{a, title={A}, journal={arXiv:2203.04567}} @inbook{b, title={B}, booktitle={C}}")
    texts = [reference.text for reference in render(entries, tmp_path / "echo.bst")]
    assert texts == ["[1] A. arXiv:2203.04567.", "[2] B. Part."]

import csv
import io
import json
import re

import pytest

import stylegen
from stylegen import Entry

LIST = """\
1. C. C. Lee and S. D. Lin, "Robust audio marks," Journal of Information Science, vol. 22, no. 3, pp. 535-543, 2003.
2. Lee, C.-C., & Tan, J. (2004). Diagnosis of matching networks. IEEE Transactions on Computers, 53(8), 1064-1069.
3. CCLee, LBLin, "Scheduling video servers under load," IEEE Trans. Comput., vol. 54, pp. 11-19, 2005.
4. Lee CC, Tan J. Diagnosis of matching networks. IEEE Trans Comput. 2004;53(8):1064-9.
5. C.C.Lee, Y.H.Chin, "Value-based scheduling," Journal of Obscure Results, vol. 3, pp. 1-9, 2002.
6. C. H. Lee, "Markets for spectrum," Management Science, vol. 50, no. 1, pp. 1-14, 2004.
7. C. C. Lee, "An early result," IEEE Transactions on Computers, vol. 46, no. 2, pp. 100-110, 1997.
"""
TABLE = """\
Journal,Category
IEEE Transactions on Computers,"SCI, EI"
Journal of Information Science,SCI
Management Science,SSCI
"""


def articles(**columns):
    rows = (dict(zip(columns, values, strict=True)) for values in zip(*columns.values(), strict=True))
    return [Entry(f"k{n}", "article", {"title": f"Study {n}", "year": "2003"} | row) for n, row in enumerate(rows)]


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "list.txt").write_text(LIST, encoding="utf-8")
    (tmp_path / "table.csv").write_text(TABLE, encoding="utf-8")
    return tmp_path


def test_the_papers_inquiry(cli, folder):
    inquiry = "report", "list.txt", "--author", "CCLee", "--years", "2001-2005", "--categories", "table.csv"
    done = cli(*inquiry, "--format", "csv", cwd=folder)
    assert list(csv.reader(io.StringIO(done.stdout))) == [
        ["year", "SCI", "EI", "SSCI", "no category", "not in a journal", "total"],
        ["2001", "0", "0", "0", "0", "0", "0"],
        ["2002", "0", "0", "0", "1", "0", "1"],
        ["2003", "1", "0", "0", "0", "0", "1"],
        ["2004", "1", "1", "0", "0", "0", "1"],
        ["2005", "1", "1", "0", "0", "0", "1"],
        ["all", "3", "2", "0", "1", "0", "4"],
    ]
    assert "Journal of Obscure Results" in done.stderr
    text = cli(*inquiry, cwd=folder).stdout
    assert re.search(r"^all +3 +2 +0 +1 +0 +4$", text, re.MULTILINE)
    assert "Journals with no category:\n  Journal of Obscure Results (1)" in text


def test_a_bib_on_standard_input(cli):
    bib = "@article{a, author={Lee, C. C.}, title={Tides}, journal={Nature}, date={2003-05}}"
    found = json.loads(cli("report", "-", "--format", "json", stdin=bib + bib.replace("{a,", "{b,")).stdout)
    assert (found["read"], found["duplicates"], found["years"]["2003"]["total"]) == (2, 1, 1)


LEES = ["C. C. Lee", "Lee, C.-C.", "CCLee", "C.C.Lee", "Lee CC", "Chang-Chou Lee", "LEE, CHANG-CHOU", "Lee, CC"]


@pytest.mark.parametrize("asked", [*LEES, "Lee Chang-Chou", "c. c. lee"])
def test_one_person_under_many_spellings(asked):
    entries = articles(author=[*LEES, "C. H. Lee", "C. C. Leeds", "C. C. Li"])
    [(person, counts)] = stylegen.report(entries, author=asked).authors.items()
    assert (person.title(), counts.total) == ("Lee, Chang-Chou", len(LEES))


@pytest.mark.parametrize(
    ("asked", "written"),
    [("Godel", r"Kurt G{\"o}del"), ("I. Meer", "van der Meer, Ilse"), ("van der Meer", "I. {Van Der Meer}")],
)
def test_accents_and_particles(asked, written):
    assert stylegen.report(articles(author=[written, "A. Other"]), author=asked).counts.total == 1


def test_a_name_that_fits_two_people_goes_to_neither(caplog):
    entries = articles(author=["Chang-Chou Lee", "Chin-Chen Lee", "C. C. Lee"])
    assert len(stylegen.report(entries).authors) == 3
    assert stylegen.report(entries, author="C. C. Lee").counts.total == 3
    assert stylegen.report(entries, author="Chin-Chen Lee").counts.total == 1
    assert "Lee, C. C." in caplog.text


@pytest.mark.parametrize(
    ("one", "other", "same"),
    [
        ("IEEE TRANSACTIONS ON COMPUTERS", "IEEE Trans Comput", True),
        ("The Journal of Chemical Physics", "J. Chem. Phys.", True),
        ("Proceedings of the National Academy of Sciences", "Proc. Natl. Acad. Sci. U.S.A.", True),
        ("Information and Management", "Information & Management", True),
        ("Zeitschrift für Physik", "Z. Phys.", True),
        ("MIS Quarterly", "MIS Q.", True),
        ("Journal of the ACM", "JACM", True),
        ("Physica A: Statistical Mechanics and its Applications", "Physica A", True),
        ("Physical Review B", "Phys. Rev. A", False),
        ("Physical Review Applied", "Phys. Rev. A", False),
        ("Physical Review Letters", "Phys. Rev.", False),
        ("Nature Physics", "Nature", False),
        ("Journal of Neurochemistry", "J Nutr", False),
        ("Japanese Journal of Ophthalmology", "Jpn J Ophthalmol", True),
        ("Cells", "Cell", False),
        ("Journal of Physiology", "Journal of Physics", False),
        ("Journal of Artillery", "Journal of Art", False),
    ],
)
def test_journals_match_their_abbreviations(one, other, same):
    for listed, cited in (one, other), (other, one)[:: -1 if other.isupper() else 1]:
        entries = [Entry.from_text("k", "article", {"journal": cited})]
        assert stylegen.report(entries, categories={listed: "SCI"}).counts.categories == {"SCI": same}


def test_an_ambiguous_abbreviation_is_listed_and_not_guessed():
    table = {"Journal of Physics": "SCI", "Journal of Physiology": "MEDLINE"}
    [unmatched] = stylegen.report(articles(journal=["J. Phys."]), categories=table).unmatched
    assert (unmatched.journal, unmatched.candidates) == ("J. Phys.", list(table))


def test_filters():
    entries = articles(
        journal=["Nature", "Nature Physics", "Nat. Phys.", "IEEE Micro"],
        year=["1999", "2003a", "2005", "in press"],
        title=["Tides", "Tidal {W}aves", "Dunes", "Waves"],
    )

    def titles(**filters):
        return [publication.title for publication in stylegen.report(entries, **filters).publications]

    assert titles(journal="nature") == ["Tides"]
    assert titles(journal="Nat Phys") == titles(years="2000-") == titles(years="2003–2005") == ["Tidal Waves", "Dunes"]
    assert titles(journal="IEEE") == ["Waves"]
    assert titles(title="waves") == ["Tidal Waves", "Waves"]
    assert titles(years=1999) == titles(years="-2000") == ["Tides"]
    assert titles(author="Nobody") == []
    assert stylegen.report(entries).years["no year"].total == 1


@pytest.mark.parametrize("filters", [{"years": "2005-2001"}, {"years": "recent"}, {"author": " "}])
def test_bad_filters(filters):
    with pytest.raises(stylegen.StylegenError, match=next(iter(filters))):
        stylegen.report(articles(journal=["Nature"]), **filters)


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("Journal,Category\r\nÉtudes,SCI\r\nÉtudes,EI\r\n,\r\n", "utf-8-sig"),
        ("Our list;\n;\nCategory;Journal title\nSCI/EI;Études\n", "cp1252"),
        ("sep=;\nJournal;Index\nÉtudes;SCI, EI\n", "utf-8"),
        ("Journal\tISSN\tSCI\tSSCI\tEI\r\nÉtudes\t\tx\t\tyes\r\n", "utf-16"),
        ('Études,"SCI; EI"\n', "utf-8"),
        ("Source title,Abbreviation,Publisher,Category\nLes belles lettres,Études,Okafor,SCI|EI\n", "utf-8"),
        ("Journal,ISSN,Category\nRenamed,0014-1941,SCI; EI\n", "utf-8"),
        ('#,Journal,Category\n1, "Études" , "SCI, EI" \n', "utf-8"),
    ],
)
def test_tables_as_spreadsheets_save_them(tmp_path, text, encoding):
    (tmp_path / "table.csv").write_bytes(text.encode(encoding))
    result = stylegen.report(articles(journal=["Etudes"], issn=["00141941"]), categories=tmp_path / "table.csv")
    assert result.publications[0].categories == ["SCI", "EI"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Nature\nScience\n", "no categories"),
        ("Journal,Publisher,Rank\nNature,Springer,A\n", ":1: cannot tell which column"),
        ("Journal,Category\nMind, Brain,SSCI\n", ":2: more cells"),
        ('Journal,Category\n"Nature,SCI\nScience,SCI\n', ":2: a quotation mark"),
    ],
)
def test_bad_tables(tmp_path, text, message):
    (tmp_path / "table.csv").write_text(text)
    with pytest.raises(stylegen.StylegenError, match=message):
        stylegen.report(articles(journal=["Nature"]), categories=tmp_path / "table.csv")


def test_the_page_stands_alone_and_its_bars_are_to_scale(cli, folder):
    cli("report", "list.txt", "--categories", "table.csv", "-o", "report.html", cwd=folder)
    page = (folder / "report.html").read_text(encoding="utf-8")
    assert not re.search(r"<script|src=|href=|url\(", page)
    bars = re.findall(r'height="([\d.]+)" fill="#\w+"><title>(\d+), (.*?): 1<', page)
    assert [bar[1:] for bar in bars if bar[1] == "2004"] == [("2004", "SCI + EI"), ("2004", "SSCI")]
    assert (len(bars), len({bar[0] for bar in bars})) == (6, 1)


def test_a_utf8_list_with_a_table_in_a_code_page(folder):
    (folder / "list.txt").write_text(LIST.replace("Management Science", "Études Économiques"), encoding="utf-8")
    (folder / "table.csv").write_text("期刊,類別\nEtudes Economiques,核心\n", encoding="big5")
    result = stylegen.report(folder / "list.txt", categories=folder / "table.csv", encoding="big5")
    assert result.counts.categories == {"核心": 1}


def test_text_stays_text():
    entries = [Entry.from_text("k", "article", {"title": "<b>Tides", "journal": "=Sea <b>", "year": "2003"})]
    result = stylegen.report(entries, title="<b>", categories={"=Sea <b>": "<b>"})
    assert result.counts.categories == {"<b>": 1}
    assert "<b>" not in result.to_html()
    assert "\n'=Sea" in result.to_csv(by="journal")


def test_the_report_does_not_replace_its_input(cli, folder):
    cli("report", "list.txt", "--categories", "table.csv", "-o", "table.csv", cwd=folder, code=2)
    assert (folder / "table.csv").read_text(encoding="utf-8") == TABLE


def test_an_abbreviation_that_saves_one_letter_and_an_acronym_in_lower_case(tmp_path):
    path = tmp_path / "works.bib"
    path.write_text("@article{a, author={C. Lee}, title={Oil}, journal={J. Bank. Financ.}, year=2008}")
    result = stylegen.report(path, journal="jbf", categories={"Journal of Banking & Finance": ["SSCI", "EI"]})
    assert result.counts.categories == {"SSCI": 1, "EI": 1}

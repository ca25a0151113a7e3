"""The habits of each database and reference manager. Every record is invented, in the shape that its exporter gives."""

import json

import pytest

from stylegen import read_bib, render


@pytest.fixture
def read(tmp_path):
    def read_text(text):
        (tmp_path / "export").write_text(text, encoding="utf-8")
        return read_bib(tmp_path / "export", strict=True)

    return read_text


def ris(*lines):
    return "".join(f"{line[:2]}  - {line[3:]}\n" for line in (*lines, "ER"))


def eric(*lines):
    return "".join("{:4}- {}\n".format(*line.split(" ", 1)) for line in ("OWN ERIC", *lines))


def endnote(ref_type, xml):
    return f'<xml><records><record><ref-type name="{ref_type}"/>{xml}</record></records></xml>'


def csl(**variables):
    return json.dumps([{"type": "book", "title": "Eels"} | variables])


def bibtex(fields, entry_type="book"):
    return f"@{entry_type}{{key, title={{Eels}}, {fields}}}"


OVID = ("TY JOUR", "T1 Eels in creeks.", "Y1 2004//")
CASES = {
    "Embase": (
        ris("TY JOUR", "JF Fish : a journal", "DB Medline", "DB Embase", "M1 (Lee B.) Hull", "C5 1234"),
        {"journal": "Fish", "number": "", "pmid": "1234"},
    ),
    "EndNote's issue": (ris("TY JOUR", "TI Eels", "M1 Suppl 2", "DB Embase"), {"number": "Suppl 2"}),
    "Ovid MEDLINE": (
        "1.\n" + ris(*OVID, "ID 77", "JF Fish", "M1 abc, 0123", "L2 http://ovidsp.example/?a&D=med") + "NL  - Fish",
        {"title": "Eels in creeks", "number": "", "pmid": "77"},
    ),
    "Ovid PsycInfo": (
        ris("TY CHAP", *OVID[1:], "DB APA PsycInfo", "A2 Lee, Bo [Ed]", "A2 Roy, A., Roy", "M3 Learning [2343]"),
        {"editor": "Lee, Bo", "type": ""},
    ),
    "Ovid ERIC": (
        ris(*OVID, "DB ERIC", "A1 Lee, Bo, Ed", "Y2 2004-03//", "PB Harrow, 12 Quay Road, Hull", "PT Books, Guides"),
        {"kind": "book", "editor": "Lee, Bo", "author": "", "publisher": "Harrow", "urldate": ""},
    ),
    "a DOI in a link": (ris(*OVID, "L1 https://dx.doi.org/10.5555/a%2Fb"), {"doi": "10.5555/a/b"}),
    "Wiley": (
        ris("TY JOUR", "TI Eels", "VL n/a", "IS n/a", "SP n/a", "EP n/a"),
        {"volume": "", "number": "", "pages": ""},
    ),
    "Cochrane": (
        ris("TY JOUR", "TI Eels", "AN CN-01", "JA Fish", "SP 12\u201019", "C3 PUBMED 55,EMBASE 66"),
        {"journal": "Fish", "pages": "12–19", "pmid": "55"},
    ),
    "Scopus": (
        ris("TY SER", "TI Eels", "AU [No author name available]", "T2 Notes", "SP 3", "EP 9", "M3 Conference Paper",
            "Y2 7 June 2015 through 9 June 2015", "DB Scopus"),
        {"kind": "paper-conference", "booktitle": "Notes", "pages": "3–9", "urldate": "", "author": ""},
    ),
    "Web of Science": (
        ris("TY CHAP", "AU Lee, B", "A1 World Eel Council", "PU HARROW", "PI HULL", "AN WOS:01"),
        {"author": "Lee, B and World Eel Council", "publisher": "HARROW", "address": "HULL"},
    ),
    "authors given twice": (ris("TY JOUR", "AU Lee, Bo", "A1 Lee, B."), {"author": "Lee, Bo"}),
    "a wrapped title": ("TY  - JOUR\nTI  - Eels in\n  creeks\nER  -", {"title": "Eels in creeks"}),
    "a web page from EndNote": (ris("TY ELEC", "TI Eels", "VL 2020", "M1 June 3"), {"urldate": "2020-06-03"}),
    "only the year of access": (endnote("Blog", "<volume>2020</volume>"), {"urldate": "2020", "volume": ""}),
    "EndNote's Symbol font": (
        endnote("Book", '<titles><title><style font="Symbol">g</style><style>-rays</style></title></titles>'),
        {"title": "γ-rays"},
    ),
    "EndNote's DOI": (bibtex("doi={10.5555/eel\nS01(02)3 [pii]}"), {"doi": "10.5555/eel"}),
    "EndNote's article number": (bibtex("doi={ARTN e12 10.5555/eel}"), {"doi": "10.5555/eel", "pages": "e12"}),
    "no DOI at all": (bibtex("doi={S01(02)3 [pii]}"), {"doi": ""}),
    "an ERIC article": (
        eric("TI Eels", "AU Lee, Bo C., Jr.", "JT Fish", "OID EJ1", "ISSN EISSN-1234-5678", "AID http://doi.org/10.5555/e"),
        {"author": "Lee, Jr., Bo C.", "journal": "Fish", "issn": "1234-5678", "doi": "10.5555/e"},
    ),
    "an ERIC thesis": (
        eric("TI Eels", "JT Reprints", "SO Ed.D. Dissertation, Hull University", "OID ED2", "PT Dissertations/Theses"),
        {"kind": "thesis", "school": "Hull University", "type": "Ed.D. Dissertation", "journal": ""},
    ),
    "an ERIC report": (eric("TI Eels", "JT Dune", "OID ED3"), {"kind": "report", "institution": "Dune"}),
    "PubMed": ("PMID- 1\nTI  - [Not Available].\nTT  - Aale.\nLID - e31", {"title": "Aale", "pages": "e31"}),
    "Zotero's Extra in CSL": (
        csl(note="DOI: 10.5555/eel\nOCLC: 12\noriginal-date: 1901\ntex.ids: x\nReprinted"),
        {"doi": "10.5555/eel", "origyear": "1901", "note": "Reprinted"},
    ),
    "Zotero's Extra in BibTeX": (
        bibtex("journal={Fish}, note={Number: 3\nPublisher: Dune\n\\_eprint: http://a.org\nPMID: 8}", "article"),
        {"number": "3", "publisher": "", "pmid": "8", "note": ""},
    ),
    "a note that someone typed": (bibtex("note={DOI: 10.5555/eel}"), {"note": "DOI: 10.5555/eel"}),
    "a label inside a sentence": (bibtex("note={Reprint. Publisher: Dune}"), {"note": "Reprint. Publisher: Dune"}),
    "JSON in a Markdown fence": (f"```json\n{csl()}\n```\n", {"title": "Eels"}),
    "DataCite": (csl(publisher={"name": "Dune"}), {"publisher": "Dune"}),
    "a state for a date": (csl(status="In press"), {"year": "in press"}),
    "escapes before capitals": (csl(title="On A_B, C&D and 5%Eel"), {"title": "On A_B, C&D and 5%Eel"}),
    "OpenAlex": (
        json.dumps({"title": "Eels", "authorships": [
            {"author": {"display_name": "Bo van Lee III"}},
            {"author": {"display_name": "Ana Sanz Ruiz"}, "raw_author_name": "Sanz Ruiz, Ana"},
        ]}),
        {"author": "van Lee, III, Bo and Sanz Ruiz, Ana"},
    ),
    "a suffix at the end": (bibtex("author={Bo Lee, Jr. and Al Roy Sr}"), {"author": "Lee, Jr., Bo and Roy, Sr, Al"}),
    "ADS": (bibtex(r"booktitle={\aaps}, note={also \mnras, 3}"), {"booktitle": "A&AS", "note": "also MNRAS, 3"}),
    "INSPIRE": (
        bibtex('author="Lee, Bo and others", collaboration="EEL, Reef Group", reportNumber="R-1"', "techreport"),
        {"author": "EEL Collaboration and Reef Group and Lee, Bo and others", "number": "R-1"},
    ),
    "a group that is named": (
        bibtex("author={{EEL Collaboration}}, collaboration={EEL}"),
        {"author": "EEL Collaboration"},
    ),
    "not yet in an issue": (bibtex("volume={0}, number={0}, pages={null}"), {"volume": "", "number": "", "pages": ""}),
    "a real issue 0": (bibtex("volume={3}, number={0}"), {"number": "0"}),
    "biblatex's lists": (
        bibtex("location={Hull and York and Bonn}, publisher={Dune and {Ash and Oak} and others}"),
        {"address": "Hull; York; Bonn", "publisher": "Dune and Ash and Oak et al."},
    ),
    "BibTeX has no lists": (bibtex("publisher={Art and Craft and Design}"), {"publisher": "Art and Craft and Design"}),
    "biblatex's titles": (
        bibtex("subtitle={A life}, titleaddon={Notes}, volume=2, part=1, series={newseries}"),
        {"title": "Eels: A life. Notes", "volume": "2.1", "series": "new series"},
    ),
    "biblatex-gost": (
        bibtex("type={docthesis}, science={биол. наук}, specialitycode={03.02.06}", "thesis"),
        {"type": "дис. … д-ра биол. наук : 03.02.06"},
    ),
    "a director": (bibtex("editora={Lee, Bo}, editoratype={director}", "movie"), {"author": "Lee, Bo"}),
}  # fmt: skip


@pytest.mark.parametrize("name", CASES)
def test_each_value_reaches_its_field(read, caplog, name):
    text, expected = CASES[name]
    (entry,) = read(text)
    assert {field: entry.kind if field == "kind" else entry.text(field) for field in expected} == expected
    assert not caplog.text


def test_records_without_a_pmid_stay_apart(read):
    entries = read(
        "PMID- 1\nOWN - NLM\nTI  - Cod\n\n" + "\n".join(eric(f"TI {word}", f"OID EJ{word}") for word in "AB")
    )
    assert [(entry.key, entry.text("title")) for entry in entries] == [("pmid1", "Cod"), ("EJA", "A"), ("EJB", "B")]


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (ris("TY JOUR", "TI Eels", "M1 " + "Read this again. " * 3), "export:1: left out the tag M1"),
        (csl(**{"volume-title": "Mud"})[1:-1] + "\n", "export:1: left out the CSL variable volume-title"),
        (ris("TY GRANT", "TI Creeks"), "export:1: left out the type “GRANT”"),
        (csl(type="grant")[1:-1] + "\n", "export:1: left out the type “grant”"),
        (bibtex("commentator={Lee, Bo}") + "\n", "export:1: left out the field commentator"),
    ],
)
def test_what_is_left_out_is_told_once(read, caplog, text, warning):
    read(text * 3)
    [message] = caplog.messages
    assert warning in message
    assert message.endswith("(and in 2 more places)")


@pytest.mark.parametrize(
    ("text", "style", "printed"),
    [
        (bibtex("author={Lee, Bo}, maintitle={Fish}, volume=2"), "apa", "Fish: Eels (Vol. 2)"),
        (bibtex("maintitle={Fish}, volume=2"), "plain", "Eels, volume 2 of Fish"),
        (bibtex("maintitle={Fish}, volume=2, series={Tracts}"), "plain", "Fish: Eels, volume 2 of Tracts"),
        (bibtex("maintitle={Fish}, booktitle={Rivers}", "inbook"), "apa", "In Fish: Rivers"),
        ("@article{key, title={东海鳗鱼的 DNA 分析}, journal={鱼}}", "plain", "的 DNA 分析"),
        ("@article{key, title={Анализ DNA угрей}, journal={Рыбы}}", "plain", "Анализ DNA угрей"),
        (bibtex("year=2001, doi={10.5555/eel}", "article"), "vancouver", ". doi: 10.5555/eel"),
    ],
)
def test_what_a_style_prints(read, text, style, printed):
    (reference,) = render(read(text), style)
    assert printed in reference.text


def test_endnotes_tagged_text_is_read_as_records_and_never_parsed_as_prose(read, cli):
    text = (
        "%0 Journal Article\n%A Lind, B.\nRoy, C.\n%T Sand and\n silt\n%J Ocean Letters\n%D 2011\n%V 9\n%N 2\n%P 5-9\n"
        "%X An abstract\nof two lines\n%R 10.5555/silt\n%F lind11\n\n"
        "%0 Book Section\n%A Bell, J.\n%E Roy, C.\n%T Mud\n%B Creeks\n%I Harrow Press\n%D 2001\n"
    )
    entries = read(text)
    assert entries[0].key == "lind11"
    assert [reference.text for reference in render(entries, "apa")] == [
        "Lind, B., & Roy, C. (2011). Sand and silt. Ocean Letters, 9(2), 5–9. https://doi.org/10.5555/silt",
        "Bell, J. (2001). Mud. In C. Roy (Ed.), Creeks. Harrow Press.",
    ]
    assert "EndNote records, not printed references" in cli("parse", "-", stdin=text, code=1).stderr

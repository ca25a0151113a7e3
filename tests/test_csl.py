import json
import pickle
import shutil
import subprocess

import pytest

from stylegen import Entry, StylegenError, read_bib, render
from stylegen._render.csl.files import packaged_style
from stylegen._render.csl.renderer import CslRenderer
from stylegen.corpora import SAMPLE

ENTRIES = {entry.key: entry for entry in read_bib(SAMPLE)}
STYLE = '<style xmlns="http://purl.org/net/xbiblio/csl" version="1.0">{}</style>'
ENDLESS = '<macro name="m"><text macro="m"/></macro><bibliography><layout><text macro="m"/></layout></bibliography>'
WORKS = r"""
@article{a, author={van der Meer, Ilse and Jean-Paul A. Roy and {Tide Board}}, journal={Ocean Science}, year=2021,
  title={Why ``Slack Water'' Lingers: \emph{Zostera} in the {Baltic}'s Bays},
  volume=14, number=3, pages={153--160}}
@book{b, author={Okafor, Ada B.}, title={Do Tides Matter?}, publisher={Harbour Press}, address={Lagos}, year=2019,
  edition=2}
@book{c, author={Okafor, Ada B.}, title={Reefs of the North-West}, publisher={Harbour Press}, year=2019}
@incollection{d, author={A. Ay and B. Bee and C. Cee and D. Dee and E. Eff and G. Gee and H. Aitch}, title={Mud},
  booktitle={The Book of Shores}, editor={Yumi Tanaka and Colm Brennan}, publisher={Pier}, year=2003, pages={7--19}}
@phdthesis{e, author={Young, Jr., Zeb}, title={Currents in Bays}, school={University of Lagos}, year=1999}
@book{f, editor={Yumi Tanaka}, title={Shores}, publisher={Pier}, address={Cork}, year=2005}
"""
ITEMS = [
    {
        "id": "a", "type": "article-journal", "title": "Crabs of the Baltic Sea: a count", "volume": "9",
        "author": [{"family": "Meer", "given": "Ilse", "non-dropping-particle": "van der"}], "page": "101-109",
        "container-title": "Ocean Science", "container-title-short": "Ocean Sci.", "DOI": "10.1000/crab",
        "issued": {"date-parts": [[2021, 3]]},
    },
    {
        "id": "b", "type": "webpage", "title": "Today's tides", "author": [{"literal": "Tide Board"}],
        "container-title": "Tide Tables", "URL": "https://example.org/tides", "issued": {"date-parts": [[2020, 5, 9]]},
        "accessed": {"date-parts": [[2022, 9, 1]]},
    },
]  # fmt: skip
needs_pandoc = pytest.mark.skipif(not shutil.which("pandoc"), reason="needs pandoc")


def pieces(reference, spans):
    return [(span.label, reference.text[span.start : span.end]) for span in spans]


def test_a_packaged_style_gives_labels_names_and_italics():
    (reference,) = render([ENTRIES["maaten2008"]], ["csl:ieee"])
    assert pieces(reference, reference.spans) == [
        ("marker", "[1]"),
        ("author", "L. van der Maaten and G. Hinton"),
        ("title", "Visualizing data using t-SNE"),
        ("journal", "Journal of Machine Learning Research"),
        ("volume", "9"),
        ("pages", "2579–2605"),
        ("year", "2008"),
    ]
    names = [("given", "L."), ("family", "van der Maaten"), ("given", "G."), ("family", "Hinton")]
    assert pieces(reference, reference.names) == names
    assert reference.italics == (reference.spans[3][1:],)


def pandoc_prints(bibliography, style):
    options = ["--citeproc", "--bibliography", bibliography, "--csl", style, "--to", "plain", "--wrap", "none"]
    done = subprocess.run(["pandoc", *options], input="---\nnocite: '@*'\n---\n", capture_output=True, encoding="utf-8")
    return [" ".join(line.split()) for line in done.stdout.splitlines() if line]


def we_print(bibliography, style):
    return [reference.text for reference in CslRenderer(style).render_list(read_bib(bibliography), sort=True)]


@needs_pandoc
@pytest.mark.parametrize(
    "name",
    [
        "apa",
        "nature",
        "modern-language-association",
        "ieee",
        "elsevier-harvard",
        "cell",
    ],
)
def test_a_list_from_a_bib_is_what_pandoc_prints(tmp_path, name):
    (tmp_path / "works.bib").write_text(WORKS, encoding="utf-8")
    assert we_print(tmp_path / "works.bib", f"csl:{name}") == pandoc_prints(
        tmp_path / "works.bib", packaged_style(name)
    )


@needs_pandoc
@pytest.mark.parametrize("name", ["harvard-cite-them-right", "apa", "plos"])
def test_a_list_from_csl_json_is_what_pandoc_prints(tmp_path, name):
    path = tmp_path / "works.json"
    path.write_text(json.dumps(ITEMS), encoding="utf-8")
    assert we_print(path, f"csl:{name}") == pandoc_prints(path, packaged_style(name))


@needs_pandoc
@pytest.mark.parametrize("form", ["expanded", "minimal", "minimal-two", "chicago"])
def test_page_ranges_are_what_pandoc_prints(tmp_path, form):
    ranges = ["3--10", "71--72", "100--104", "107--108", "321--8", "1087--1089", "1496--1504", "xi--xiv", "12, 14--19"]
    bib = "".join(f"@article{{k{number}, title={{T}}, pages={{{pages}}}}}" for number, pages in enumerate(ranges))
    (tmp_path / "pages.bib").write_text(bib)
    layout = '<layout><label variable="page" form="short" suffix=" "/><text variable="page"/>{}</layout>'
    layout = layout.format('<text variable="title" prefix=" "/><names variable="author"/>')
    sections = f"<citation>{layout}</citation><bibliography>{layout}</bibliography>"
    style = tmp_path / "pages.csl"
    style.write_text(STYLE.replace(">", f' page-range-format="{form}">', 1).format(sections))
    assert we_print(tmp_path / "pages.bib", style) == pandoc_prints(tmp_path / "pages.bib", style)


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        ({"kind": "webpage", "website": "Tide Tables", "url": "https://a.org"}, ("website", "Tide Tables")),
        ({"kind": "software", "version": "2.1", "publisher": "Harbour"}, ("version", "2.1")),
        ({"kind": "book", "origyear": "1859", "publisher": "Harbour"}, ("origyear", "1859")),
        ({"kind": "article-newspaper", "journal": "The Pilot", "month": "May", "day": "9"}, ("day", "9")),
        ({"kind": "article", "eprint": "2101.00042", "website": "arXiv"}, ("eprint", "2101.00042")),
        ({"kind": "motion_picture", "type": "Film", "publisher": "Harbour"}, ("genre", "Film")),
        ({"kind": "speech", "booktitle": "Harbour days", "address": "Lagos"}, ("booktitle", "Harbour days")),
    ],
)
def test_the_fields_of_finer_kinds_are_printed_with_their_labels(fields, expected):
    entry = Entry("a", "misc", {"author": "A. Roy", "title": "Tides", "year": "2021"} | fields)
    reference = CslRenderer("csl:apa").render(entry)
    assert expected in pieces(reference, reference.spans)


@pytest.mark.parametrize(("name", "target"), [("vancouver", "nlm-citation-sequence"), ("nature-physics", "nature")])
def test_renamed_and_dependent_styles_resolve(name, target):
    entry = ENTRIES["maaten2008"]
    assert CslRenderer(f"csl:{name}").render(entry).text == CslRenderer(f"csl:{target}").render(entry).text


def test_variants_have_other_processors_ways():
    entry = Entry("a", "article", {"author": "A. Roy", "title": "Tides", "journal": "Ocean", "pages": "463--470"})
    dated = Entry("a", "article", {**entry.fields, "year": "2021", "month": "September"})
    assert "Sep. 2021" in CslRenderer("csl:modern-language-association").render(dated).text
    assert "Sept. 2021" in CslRenderer("csl:modern-language-association:current").render(dated).text
    assert "463–70" in CslRenderer("csl:chicago-author-date").render(entry).text
    assert "463–470" in CslRenderer("csl:chicago-author-date:pandoc").render(entry).text
    with pytest.raises(StylegenError, match="choose from default, current, pandoc"):
        CslRenderer("csl:ieee:zotero")


def test_an_editor_in_the_authors_place_is_labelled_once_as_editor():
    reference = pickle.loads(pickle.dumps(CslRenderer("csl:apa"))).render(ENTRIES["fellbaum1998"])
    assert reference.text == "Fellbaum, C. (Ed.). (1998). WordNet: An electronic lexical database. MIT Press."
    assert [span.label for span in reference.spans] == ["editor", "year", "title", "publisher"]


def test_a_dotted_number_keeps_its_zeros(tmp_path):
    layout = '<names variable="author"/><text variable="title" prefix=" "/><number variable="number" prefix=" "/>'
    (tmp_path / "a.csl").write_text(STYLE.format(f"<bibliography><layout>{layout}</layout></bibliography>"))
    entry = Entry("a", "techreport", {"author": "A. Roy", "title": "Tides", "number": "2101.00042"})
    assert CslRenderer(tmp_path / "a.csl").render(entry).text == "A. Roy Tides 2101.00042"


def test_others_count_towards_et_al():
    authors = " and ".join([*(f"A. {name}" for name in ("Ay", "Bee", "Cee", "Dee", "Eff", "Gee")), "others"])
    entry = Entry("a", "book", {"author": authors, "title": "Tides", "year": "2021"})
    assert CslRenderer("csl:ieee").render(entry).text.startswith("[1] A. Ay et al., ")


def test_an_access_date_is_one_span():
    entry = Entry("a", "misc", {"author": "A. Roy", "title": "Tides", "url": "http://a.org", "urldate": "2021-03-09"})
    reference = CslRenderer("csl:ieee").render(entry)
    assert ("urldate", "Mar. 09, 2021") in pieces(reference, reference.spans)


def test_a_list_is_sorted_and_its_years_get_letters():
    works = [("Zoe Young", "Reefs"), ("Ada Okafor", "Waves"), ("Ada Okafor", "Tides")]
    entries = [Entry(title, "book", {"author": author, "title": title, "year": "2021"}) for author, title in works]
    assert [reference.text for reference in CslRenderer("csl:apa").render_list(entries, sort=True)] == [
        "Okafor, A. (2021a). Tides.",
        "Okafor, A. (2021b). Waves.",
        "Young, Z. (2021). Reefs.",
    ]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("<style>\n<", r":2: not a CSL style"),
        ("<html/>", "not a CSL style"),
        (STYLE.format(""), "no layout"),
        (STYLE.format(ENDLESS), "a macro calls itself"),
        (STYLE.format(ENDLESS.replace('name="m"', 'name="n"')), "no macro named 'm'"),
    ],
)
def test_a_faulty_file_gets_a_clear_error(tmp_path, content, message):
    (tmp_path / "journal.csl").write_text(content)
    with pytest.raises(StylegenError, match=message):
        CslRenderer(tmp_path / "journal.csl")


def test_a_style_saved_as_utf_16_is_read(tmp_path):
    (tmp_path / "a.csl").write_text(packaged_style("nature").read_text(encoding="utf-8"), encoding="utf-16")
    entry = ENTRIES["maaten2008"]
    assert CslRenderer(tmp_path / "a.csl").render(entry).text == CslRenderer("csl:nature").render(entry).text


def test_a_misspelt_name_gets_suggestions():
    with pytest.raises(StylegenError, match="similar: nature"):
        CslRenderer("csl:natture")


@needs_pandoc
@pytest.mark.parametrize(
    ("name", "works"),
    [
        ("apa", "@book{a, author={Bueno de Silva, Ana}, title={Salt}, publisher={Harbour Press and Otago University}}"),
        ("alcohol-and-alcoholism", "@book{a, author={Ada Roy}, title={Salt}, publisher={Harrow}, year=2010}"),
        ("fishery-bulletin", "@book{a, author={Ada Roy and Bo Lee and others}, title={Salt}, year=2010}"),
        (
            "zeitschrift-fur-soziologie",
            r"@misc{a, author={Ada Roy}, title={Salt}, howpublished={\url{http://a.org/b}}, year=2010}",
        ),
        (
            "apa",
            "@inproceedings{a, author={Ada Roy}, title={Salt}, crossref={p}, pages={1--9}}"
            "@proceedings{p, editor={Bo Lee}, title={Third Meeting on Tides}, booktitle={Tides 3}, year=2010}",
        ),
    ],
)
def test_unusual_entries_are_what_pandoc_prints(tmp_path, name, works):
    (tmp_path / "works.bib").write_text(works)
    ours, theirs = (
        we_print(tmp_path / "works.bib", f"csl:{name}"),
        pandoc_prints(tmp_path / "works.bib", packaged_style(name)),
    )
    assert ours == theirs


@pytest.mark.parametrize("publisher", ["Simon and Schuster", "School of Art and Design, University of Otago"])
def test_one_publisher_keeps_its_and(publisher):
    entry = Entry("a", "book", {"author": "Ada Roy", "title": "Salt", "publisher": publisher, "year": "2010"})
    assert publisher in CslRenderer("csl:apa").render(entry).text


def test_a_range_of_months_is_printed():
    fields = {"author": "Ada Roy", "title": "Salt", "journal": "Tides", "year": "2010", "month": "July--August"}
    assert "Jul.–Aug. 2010" in CslRenderer("csl:ieee").render(Entry("a", "article", fields)).text

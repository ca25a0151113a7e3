import json
import pickle
import shutil
import subprocess

import pytest

from stylegen import Entry, StylegenError, read_bib, render
from stylegen._render.csl.renderer import CslRenderer
from stylegen._render.csl.style import packaged_style
from stylegen.corpora import SAMPLE

ENTRIES = {entry.key: entry for entry in read_bib(SAMPLE)}
STYLE = '<style xmlns="http://purl.org/net/xbiblio/csl" version="1.0">{}</style>'
ENDLESS = '<macro name="m"><text macro="m"/></macro><bibliography><layout><text macro="m"/></layout></bibliography>'


def pieces(reference, spans):
    return [(span.label, reference.text[span.start : span.end]) for span in spans]


def test_a_packaged_style_gives_labels_names_and_italics():
    (reference,) = render([ENTRIES["maaten2008"]], ["csl:ieee"])
    assert pieces(reference, reference.spans) == [
        ("marker", "[1]"),
        ("author", "L. van der Maaten and G. Hinton"),
        ("title", "Visualizing Data Using t-SNE"),
        ("journal", "Journal of Machine Learning Research"),
        ("volume", "9"),
        ("pages", "2579–2605"),
        ("year", "2008"),
    ]
    names = [("given", "L."), ("family", "van der Maaten"), ("given", "G."), ("family", "Hinton")]
    assert pieces(reference, reference.names) == names
    assert reference.italics == (reference.spans[3][1:],)


@pytest.mark.skipif(not shutil.which("pandoc"), reason="needs pandoc")
@pytest.mark.parametrize("name", ["apa", "ieee", "nature", "modern-language-association"])
def test_text_is_what_pandoc_prints(name):
    fields = {"title": "Tides", "volume": "14"}
    entry = Entry(
        "a",
        "article",
        fields | {"author": "Ada B. Okafor and Jean-Paul Roy", "journal": "Ocean", "pages": "153--160", "year": "2021"},
    )
    item = fields | {
        "id": "a",
        "type": "article-journal",
        "author": [{"given": "Ada B.", "family": "Okafor"}, {"given": "Jean-Paul", "family": "Roy"}],
        "container-title": "Ocean",
        "page": "153-160",
        "issued": {"date-parts": [[2021]]},
    }
    document = f"---\n{json.dumps({'nocite': '@*', 'references': [item]})}\n---\n"
    command = ["pandoc", "--citeproc", "--csl", packaged_style(name), "--to", "plain", "--wrap", "none"]
    theirs = subprocess.run(command, input=document, capture_output=True, encoding="utf-8", check=True).stdout
    assert CslRenderer(f"csl:{name}").render(entry).text.split() == theirs.split()


def test_an_editor_in_the_authors_place_is_labelled_once_as_editor():
    reference = pickle.loads(pickle.dumps(CslRenderer("csl:apa"))).render(ENTRIES["fellbaum1998"])
    assert reference.text == "Fellbaum, C. (Ed.). (1998). WordNet: An Electronic Lexical Database. MIT Press."
    assert [span.label for span in reference.spans] == ["editor", "year", "title", "publisher"]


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
        (STYLE.format(ENDLESS), "the style fails"),
    ],
)
def test_a_faulty_file_gets_a_clear_error(tmp_path, content, message):
    (tmp_path / "journal.csl").write_text(content)
    with pytest.raises(StylegenError, match=message):
        CslRenderer(tmp_path / "journal.csl")


def test_a_misspelt_name_gets_suggestions():
    with pytest.raises(StylegenError, match="similar: nature"):
        CslRenderer("csl:natture")

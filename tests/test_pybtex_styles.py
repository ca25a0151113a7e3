"""Our styles inside pybtex, and pybtex's styles inside ours."""

import tomllib
from importlib.metadata import EntryPoint
from pathlib import Path

import pybtex
import pytest
from pybtex.database import parse_string
from pybtex.plugin import find_plugin
from pybtex.style.formatting import unsrt
from pybtex.style.template import field, join, names, node

import stylegen
from stylegen import Entry, StylegenError
from stylegen._base.errors import Unrenderable
from stylegen._render.registry import load_style
from stylegen._render.style_names import BUILT_IN
from stylegen.corpora import SAMPLE

PLUGIN_GROUP = "pybtex.style.formatting"
PROJECT = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text(encoding="utf-8"))["project"]
PLUGINS = PROJECT["entry-points"][PLUGIN_GROUP]
BIB = r"""
@inproceedings{part, author = {M{\"u}ller, Ada and {Sea \& Sky}}, title = {Tides of {Lagos}}, pages = {3--9},
  crossref = {whole}, url = {http://example.org/a_b}}
@proceedings{whole, title = {Oceans}, booktitle = {Oceans}, year = 2021}
"""
ARTICLE = Entry(
    "okafor",
    "article",
    {"author": "Ada Okafor and Ilse van der Meer", "title": "Tides", "journal": "Sea", "year": "2021"},
)


def labelled(reference):
    return [(label, reference.text[start:end]) for label, start, end in reference.spans]


@pytest.mark.parametrize("style", BUILT_IN)
def test_a_built_in_style_is_a_pybtex_plugin(style):
    # The installed entry points are those of the day of installing, so a new style's is read from the project.
    name, target = f"stylegen-{style}", f"stylegen.styles.{style}:Style"
    assert PLUGINS.get(name) == target, f'add this to the entry points in pyproject.toml: {name} = "{target}"'
    plugin = EntryPoint(name, target, PLUGIN_GROUP).load()()
    formatted = {entry.key: entry for entry in plugin.format_bibliography(parse_string(BIB, "bibtex"))}
    fields = {"author": r"M{\"u}ller, Ada and {Sea \& Sky}", "title": "Tides of {Lagos}", "pages": "3--9"}
    fields |= {"booktitle": "Oceans", "year": "2021", "url": "http://example.org/a_b"}
    printed = str(formatted["part"].text)
    assert "müller" in printed.lower()
    assert load_style(style).render(Entry("part", "inproceedings", fields)).text.endswith(printed)


def test_pybtex_writes_our_italics_and_labels():
    page = pybtex.format_from_string(BIB, style="stylegen-alpha", citations=["part"], output_backend="html")
    assert "<dt>MS21</dt>" in page
    assert "Sea &amp; Sky. Tides of Lagos. In <em>Oceans</em>, pages 3–9, 2021." in page


def test_pybtex_may_choose_the_order():
    def keys(**options):
        plugin = find_plugin("pybtex.style.formatting", "stylegen-apa")(**options)
        return [entry.key for entry in plugin.format_bibliography(parse_string(BIB, "bibtex"), ["whole", "part"])]

    assert keys() == ["part", "whole"]
    assert keys(sorting_style="none") == ["whole", "part"]


def test_pybtexs_own_style_is_labelled():
    reference = load_style("pybtex:plain").render(ARTICLE, 4)
    assert reference.text == "[4] Ada Okafor and Ilse van der Meer. Tides. Sea, 2021."
    assert labelled(reference) == [
        ("marker", "[4]"), ("author", "Ada Okafor and Ilse van der Meer"), ("title", "Tides"), ("journal", "Sea"),
        ("year", "2021"),
    ]  # fmt: skip
    assert [reference.text[part.start : part.end] for part in reference.names] == [
        "Ada",
        "Okafor",
        "Ilse",
        "van der Meer",
    ]
    assert [reference.text[start:end] for start, end in reference.italics] == ["Sea"]


def test_pybtexs_own_style_labels_real_entries_as_ours_does():
    ours, theirs = load_style("plain"), load_style("unsrt")
    for entry in stylegen.read_bib([SAMPLE]):
        if entry.type == "article" and "others" not in entry.fields["author"]:
            expected, found = dict(labelled(ours.render(entry))), dict(labelled(theirs.render(entry)))
            assert all(found[label] == expected[label] for label in ("author", "journal", "volume", "year"))


def test_labels_come_from_the_rendering_and_not_from_a_search():
    @node
    def own_node(children, context):
        return field("title").format_data(context).upper()

    class Shouting(unsrt.Style):
        def __init__(self):
            super().__init__(name_style="lastfirst", abbreviate_names=True)

        def get_article_template(self, entry):
            return join(" / ")[field("journal"), names("author", sep="; "), own_node, field("year")]

    reference = load_style(Shouting).render(Entry("key", "article", {**ARTICLE.fields, "journal": "TIDES"}))
    assert labelled(reference)[1:] == [
        ("journal", "TIDES"), ("author", "Okafor, A.; van der Meer, I."), ("title", "TIDES"), ("year", "2021"),
    ]  # fmt: skip


def test_pybtex_is_left_as_it_is_while_a_style_runs():
    before, seen = dict(vars(type(field))), []

    class Watching(unsrt.Style):
        def get_article_template(self, entry):
            seen.append(dict(vars(type(field))))
            return join(" / ")[field("title"), field("year", apply_func=lambda year: year[-2:])]

    assert labelled(load_style(Watching).render(ARTICLE))[1:] == [("title", "Tides"), ("year", "21")]
    assert seen == [before]


def test_fields_that_a_style_formats_itself_are_labelled():
    class Eager(unsrt.Style):
        def get_article_template(self, entry):
            title, volume = (field(name).format_data({"entry": entry}) for name in ("title", "volume"))
            return join(" ")[title.capitalize().add_period(), volume]

    entry = Entry("key", "article", {"title": r"is 5\% of {DNA} Junk?", "volume": "7"})
    reference = load_style(Eager).render(entry)
    assert reference.text == "[1] Is 5% of DNA junk? 7"
    assert labelled(reference)[1:] == [("title", "Is 5% of DNA junk?"), ("volume", "7")]


def test_an_entry_that_a_pybtex_style_refuses_is_unrenderable():
    with pytest.raises(Unrenderable, match="missing journal"):
        load_style("unsrt").render(Entry("key", "article", {"author": "Ada Okafor", "title": "Tides"}))


def test_a_style_file_made_of_our_templates(tmp_path):
    path = tmp_path / "house.py"
    path.write_text(
        "from stylegen.styles import ieee\n"
        "class Style(ieee.Style):\n"
        "    article = '*{journal}* [vol. {volume}] ({year}): {title}'\n"
    )
    reference = load_style(path).render(ARTICLE)
    assert (reference.style, reference.text) == ("house", "[1] A. Okafor and I. van der Meer, Sea (2021): Tides.")
    assert "default" not in stylegen.list_styles()["ieee"]


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("def (", "SyntaxError"),
        ("x = 1", "expected a pybtex style"),
        ("from stylegen.styles import apa\nclass Style(apa.Style):\n    book = '[{title}'", "unbalanced"),
        ("from stylegen.styles import apa\nclass Style(apa.Style):\n    book = '{titel}'", "cannot print 'titel'"),
        ("from stylegen.styles import apa\nclass Style(apa.Style):\n    book = '$nothing'", "nothing"),
    ],
)
def test_a_faulty_style_file_is_explained(tmp_path, source, message):
    path = tmp_path / "house.py"
    path.write_text(source)
    with pytest.raises(StylegenError, match=f"house.*{message}"):
        load_style(path)


@pytest.mark.parametrize("setting", ['marker = "{numbr}."', 'names = "initials"'])
def test_a_wrong_setting_is_found_when_the_style_is_loaded(tmp_path, setting):
    (tmp_path / "mine.py").write_text(f"from stylegen.styles import apa\nclass Style(apa.Style):\n    {setting}")
    with pytest.raises(StylegenError, match="mine: a setting of this style is wrong"):
        load_style(tmp_path / "mine.py")

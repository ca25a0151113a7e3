"""How the built-in styles print web pages, data, films, law and the other kinds of work."""

import re
from pathlib import Path
from random import Random

import pytest

import stylegen
from stylegen import Entry
from stylegen._render.registry import load_style
from stylegen.styles import apa, mla

FORMS = [f"{name}:{variant}" for name, variants in stylegen.list_styles().items() for variant in variants]
WORKS = {entry.key: entry for entry in stylegen.read_bib([Path(__file__).with_name("kinds_of_work.bib")])}
# What a reader needs to find each work: one of these.
LOCATORS = {
    "webpage": ["example.org/tides", "Coast Watch"], "preprint": ["2101.00001"], "patent": ["7,654,321"],
    "biorxiv": ["10.1101/2021.03.09.000001"], "dataset": ["10.5281/zenodo.1"], "standard": ["9991"],
    "case": ["347"], "statute": ["1251", "117-58"], "newspaper": ["Courier"], "talk": ["Coastal Congress"],
    "film": ["Lagoon Pictures"], "video": ["example.org/watch", "YouTube"],
    "podcast": ["example.org/12", "Sea Stories"], "dictionary": ["Dictionary"],
}  # fmt: skip
PRINTED_ONCE = ("title", "url", "doi", "eprint", "pages", "address", "genre", "version")
LABELS = {
    "Coast Watch": "website", "YouTube": "website", "JSTOR": "website", "bioRxiv": "website", "2.1": "version",
    "1921": "origyear", "2101.00001": "eprint", "The Lagos Courier": "journal", "Lagoon Pictures": "publisher",
    "Data set": "genre", "Poster presentation": "genre", "Coastal Congress": "booktitle",
}  # fmt: skip


@pytest.mark.parametrize(
    ("style", "key", "text"),
    [
        ("apa", "webpage", "Okafor, A. (2021, March 9). How to read a tide table. Coast Watch. {url}"),
        (
            "apa", "organisation",
            "Harbour Safety Board. (n.d.). Storm warnings. Retrieved September 2, 2022, from {url}",
        ),
        ("apa", "dataset", "Okafor, A. (2021). Gauge readings (Version 2.1) [Data set]. Zenodo. https://doi.org/{doi}"),
        ("apa", "film", "Okafor, A. (Director). (2021). The long ebb [Film]. Lagoon Pictures."),
        ("apa", "case", "Okafor v. Harbour Board, 347 F.3d 483 (9th Cir. 2021)."),
        (
            "apa", "reprint",
            "Okafor, A. (2021). A life at sea (B. Lee, Trans.). Harbour Press. (Original work published 1921)",
        ),
        ("apa:6", "film", "Okafor, A. (Director). (2021). The long ebb [Motion picture]. Nigeria: Lagoon Pictures."),
        ("apa:6", "newspaper", "Okafor, A. (2021, March 9). Sea wall gives way. The Lagos Courier, p. A1."),
        ("mla", "video", "“Why Tides Turn.” YouTube, uploaded by Ada Okafor, 9 Mar. 2021, {url}."),
        ("mla", "reprint", "Okafor, Ada. A Life at Sea. 1921. Translated by Bo Lee, Harbour Press, 2021."),
        ("mla:8", "news", "“Ferry Service Ends.” The Lagos Courier, 9 Mar. 2021, example.org/ferry. Accessed {day}."),
        ("mla:7", "newspaper", "Okafor, Ada. “Sea Wall Gives Way.” The Lagos Courier 9 Mar. 2021: A1. Print."),
        ("mla:7", "database", "Okafor, Ada. “Salt Marshes.” Ocean Science 14.3 (2021): 153-60. JSTOR. Web. {day}."),
        ("mla:7", "film", "The Long Ebb. Dir. Ada Okafor. Lagoon Pictures, 2021. Film."),
        ("mla:7", "interview", "Okafor, Ada. Personal interview. 9 Mar. 2021."),
        ("harvard", "newspaper", "Okafor, A. (2021) ‘Sea wall gives way’, The Lagos Courier, 9 March, p. A1."),
        (
            "harvard", "anonymous",
            "Tide tables (2020) Coast Watch. Harbour Trust. Available at: {url} (Accessed: 2 September 2022).",
        ),
        ("ieee", "patent", "[1] A. Okafor, “Floating tide gauge,” U.S. Patent 7,654,321, Mar. 9, 2021."),
        ("ieee:manual", "preprint", "[1] A. Okafor and B. Lee, “Learning the tides,” 2021, arXiv:2101.00001."),
        (
            "vancouver", "news",
            "1. Ferry service ends. The Lagos Courier [Internet]. 2021 Mar 9 [cited 2022 Sep 2]. "
            "Available from: {url}.",
        ),
        (
            "vancouver:nlm", "patent",
            "1. Okafor A, inventor; Harbour Labs, assignee. Floating tide gauge. U.S. Patent 7,654,321. 2021 Mar 9.",
        ),
        (
            "vancouver:ama", "anonymous",
            "1. Tide tables. Coast Watch. Published 2020. Accessed September 2, 2022. {url}",
        ),
        ("plain", "patent", "[1] Ada Okafor. Floating tide gauge. U.S. Patent 7,654,321, Harbour Labs, March 2021."),
    ],
)  # fmt: skip
def test_forms_of_the_manuals(style, key, text):
    work = WORKS[key]
    expected = text.format(url=work.text("url"), doi=work.text("doi"), day="2 Sept. 2022")
    assert load_style(style).render(work).text == expected


@pytest.mark.parametrize(
    ("style", "text"),
    [
        ("vancouver:pubmed", "Okafor A, Lee B. {t}. {j}. 2021 Mar 9;14(3):153-60. doi: 10.1/x. PMID: 12; PMCID: PMC3."),
        ("vancouver:pubmed-ama", "Okafor A, Lee B. {t}. {j}. 2021;14(3):153-160. doi:10.1/x"),
        ("vancouver:scholar", "Okafor A, Lee B. {t}. {j}. 2021 Mar 9;14(3):153-60."),
        ("mla:pubmed", "Okafor, Ada, and Bo Lee. “{t}.” {j} vol. 14,3 (2021): 153-160. doi:10.1/x"),
        ("apa:pubmed", "Okafor, A., & Lee, B. (2021). {t}. {j}, 14(3), 153–160. https://doi.org/10.1/x"),
    ],
)
def test_forms_that_search_engines_offer(style, text):
    added = {"month": "March", "day": "9", "doi": "10.1/x", "pmid": "12", "pmcid": "PMC3"}
    work = Entry("key", "article", {**WORKS["online"].fields, **added})
    assert load_style(style).render(work).text == text.format(t="Silt in estuaries", j="Ocean Science")


@pytest.mark.parametrize("form", FORMS)
def test_every_form_keeps_what_locates_a_work_under_its_one_label(form):
    renderer = load_style(form)
    for key, work in WORKS.items():
        reference = renderer.render(work)
        for label, start, end in reference.spans:
            assert LABELS.get(reference.text[start:end], label) == label, reference.text
        once = [reference.text[start:end] for label, start, end in reference.spans if label in PRINTED_ONCE]
        assert len(set(once)) == len(once), reference.text
        if key in LOCATORS and form not in ("chicago:short-notes", "aaai:2026"):  # as their originals, these may not
            assert any(text.lower() in reference.text.lower() for text in LOCATORS[key]), (key, reference.text)


def test_a_subclass_has_its_own_templates_used_for_the_finer_kinds():
    class House(apa.Style):
        article = "Article {title} in {journal}"
        misc = "Other {title} at {howpublished}"

    class Linked(apa.Style):
        date = "in {year}"

    class WithPages(House):
        webpage = "Page {title}"

    def text(style, key):
        return load_style(style).render(WORKS[key]).text

    assert text(House, "newspaper") == "Okafor, A. (2021). Article Sea wall gives way in The Lagos Courier."
    assert text(House, "webpage").startswith("Okafor, A. (2021). Other How to read a tide table at Coast Watch.")
    assert text(Linked, "newspaper").startswith("Okafor, A. in 2021. Sea wall")
    assert "Page A week on the mudflats" in text(WithPages, "blog")
    assert House.known_as == ""


def test_what_a_manual_leaves_open_is_drawn_for_training_only():
    renderer, rng = load_style("mla:9"), Random(0)
    drawn = {renderer.render_varied(WORKS["webpage"], 1, None, rng).text for _ in range(200)}
    for form in ("^---\\. “How", "2021, example.org", "2021, https://", "Accessed 2 Sept", "tides.$"):
        assert any(re.search(form, text) for text in drawn), form
    first, second = renderer.render_list([WORKS["webpage"]] * 2)
    assert first.text == second.text


def test_every_form_has_a_name_that_people_know():
    names = [load_style(form).known_as() for form in FORMS]
    assert all(names) and len(set(names)) == len(names)
    assert mla.Seventh.known_as == "MLA 7"


def test_the_list_of_styles_shows_known_names_and_aliases(cli):
    def lines(*arguments):
        return {line.split()[0]: line for line in cli("styles", *arguments).stdout.splitlines()}

    assert "  APA 7  " in lines()["apa"]
    assert "ama (vancouver:ama)" in lines()["vancouver"]
    variants = lines("vancouver")
    assert "  AMA  " in variants["vancouver:ama"] and variants["vancouver:ama"].endswith("Aliases: ama")
    assert "Aliases" not in variants["vancouver"]


@pytest.mark.parametrize(
    ("style", "key", "form"),
    [
        ("apa:7", "anonymous", "Tide tables. Coast Watch. (2020). https://"),
        ("apa:7", "webpage", "Coast Watch. Retrieved from https://"),
        ("apa:6", "database", "Retrieved September 2, 2022, from JSTOR database."),
        ("mla:9", "newspaper", "p. A1. Print."),
        ("mla:7", "organisation", "N.p., n.d. Web. 2 September 2022."),
        ("harvard", "webpage", "[Online]. Available at https://"),
        ("ieee:manual", "webpage", "[Online]. Available: https://example.org/tides. [Accessed Sep. 2, 2022]."),
    ],
)
def test_peoples_habits_are_drawn_for_training_only(style, key, form):
    renderer, rng = load_style(style), Random(0)
    assert any(form in renderer.render_varied(WORKS[key], 1, None, rng).text for _ in range(200))
    assert form not in renderer.render(WORKS[key]).text


@pytest.mark.parametrize(
    "style", ["apa", "apa:apacite", "mla", "mla:7", "harvard", "harvard:bath", "nlm", "ama", "ieee"]
)
def test_a_chapters_translator_is_printed(style):
    chapter = Entry(
        "key", "incollection", {**WORKS["encyclopedia"].fields, "kind": "chapter", "translator": "Zed Quill"}
    )
    reference = load_style(style).render(chapter)
    (translator,) = (reference.text[start:end] for label, start, end in reference.spans if label == "translator")
    assert "Quill" in translator


@pytest.mark.parametrize(
    ("style", "fields", "part"),
    [
        ("apa", {"journal": "Tides A: Theory"}, "Tides A: Theory"),
        ("apa", {"title": "Tides of Type A"}, "Tides of type A."),
        ("apa", {"author": "Ruiz, Ana de Luz"}, "Ruiz, A. de L. (2021)"),
        ("mla", {"title": "A guide to Example.org"}, "A Guide to Example.org"),
        ("mla", {"title": "The kho\u0326ng river"}, "The Kho\u0326ng River"),
        ("acs", {"title": "Cu(ii) in silt"}, "Cu(ii) in Silt"),
        ("apa", {"author": "Ruiz, Jo-ann and Lee, Bo-Ra"}, "Ruiz, J., & Lee, B.-R. (2021)"),
        ("harvard", {"year": "n.d."}, "(no date)"),
        ("acm", {"year": "undated"}, "Bo Lee. [n. d.]. Silt"),
        ("plain", {"title": "The Σ State"}, "The Σ state"),
        ("mla", {"volume": "3-4"}, "vols. 3–4"),
        ("ieee", {"title": "Silt."}, "“Silt.” Ocean"),
    ],
)
def test_letters_particles_and_stops_keep_their_meaning(style, fields, part):
    assert part in load_style(style).render(Entry("key", "article", {**WORKS["online"].fields, **fields})).text


def test_no_style_loses_a_title_that_is_in_the_chapter_field(tmp_path):
    path = tmp_path / "refs.bib"
    path.write_text(
        "@inbook{a, author={Bell, Joan}, title={Teaching}, chapter={Northern Towns}, publisher={Harrow}, year=2010}"
    )
    texts = {each.style: each.text for each in stylegen.render(path, "apa,mla,harvard,vancouver,chicago,ieee,plain")}
    assert texts["apa"] == "Bell, J. (2010). Northern towns. In Teaching. Harrow."
    assert all("northern towns" in text.lower() and "Teaching" in text for text in texts.values())

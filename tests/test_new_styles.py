"""The national, legal and encyclopedic styles, Chicago's forms, and the names that styles go by."""

import re
import shutil
from pathlib import Path
from random import Random

import pytest

import stylegen
from stylegen import Entry
from stylegen._bib.entry import ENTRY_TYPES
from stylegen._render.registry import load_style
from stylegen._render.style_names import all_aliases
from stylegen._text.kinds import TYPE_OF_KIND

STYLES = ("chicago", "wikipedia", "cse", "abnt", "gost", "gb7714", "oscola", "bluebook", "aas")
FORMS = [f"{name}:{variant}" for name in STYLES for variant in load_style(name).variants]
SORTS = [(entry_type, "") for entry_type in ENTRY_TYPES] + [(TYPE_OF_KIND[kind], kind) for kind in TYPE_OF_KIND]
EVERY_FIELD = {
    "author": "Ada Okafor and van der Meer, Jr., Ilse", "editor": "Bo Lee", "translator": "Cy Kim", "title": "Tides",
    "journal": "Sea", "booktitle": "Oceans", "series": "Studies", "volume": "14", "number": "3", "pages": "53--60",
    "chapter": "5", "edition": "2", "year": "2021", "month": "May", "day": "9", "publisher": "Harbour",
    "institution": "Hydro", "school": "Ibadan", "address": "Lagos", "organization": "Union", "note": "Reprinted",
    "doi": "10.1/x", "url": "http://example.org", "urldate": "2022-01-02", "howpublished": "Leaflet",
    "eprint": "2101.00001", "website": "Coast", "version": "2.1", "origyear": "1921", "isbn": "9780000000002",
}  # fmt: skip
WORKS = {entry.key: entry for entry in stylegen.read_bib([Path(__file__).with_name("kinds_of_work.bib")])}
ARTICLE = {
    "author": "Ada B. Okafor and Bo Lee", "title": "Silt in estuaries", "journal": "Ocean Science", "volume": "14",
    "number": "3", "pages": "153--160", "year": "2021",
}  # fmt: skip
CHAPTER = {
    "author": "Ada Okafor", "title": "Silt", "booktitle": "Oceans", "editor": "Bo Lee and Cy Kim", "edition": "2",
    "pages": "53--60", "publisher": "Harbour", "address": "Lagos", "year": "2021",
}  # fmt: skip


def entry(entry_type, **fields):
    return Entry("key", entry_type, fields)


def labelled(reference):
    return [(label, reference.text[start:end]) for label, start, end in reference.spans]


def text(style, entry_type, **fields):
    return load_style(style).render(entry(entry_type, **fields)).text


@pytest.mark.parametrize(
    ("style", "expected"),
    [
        ("wikipedia", 'Okafor, Ada B.; Lee, Bo (2021). "{t}". {j}. 14 (3): 153–160.'),
        ("cs2", 'Okafor, Ada B.; Lee, Bo (2021), "{t}", {j}, 14 (3): 153–160'),
        ("cse", "Okafor AB, Lee B. 2021. {t}. {j}. 14(3):153–160."),
        ("informs", "Okafor AB, Lee B (2021) {t}. {j} 14(3):153–160."),
        ("abnt", "OKAFOR, Ada B.; LEE, Bo. {t}. {j}, v. 14, n. 3, p. 153-160, 2021."),
        ("abnt:journal", "OKAFOR, A.B.; LEE, B. {t}. {j}, v.14, n.3, p.153-160, 2021."),
        ("gost", "1. Okafor A. B., Lee B. {t} // {j}. 2021. Vol. 14, no. 3. P. 153–160."),
        ("gost:7.1", "1. Okafor, A. B. {t} / A. B. Okafor, B. Lee // {j}. – 2021. – Vol. 14, no. 3. – P. 153–160."),
        ("gost:scholar", "Okafor A. B., Lee B. {t} //{j}. – 2021. – Т. 14. – №. 3. – С. 153-160."),
        ("gb7714", "[1] OKAFOR A B, LEE B. {t}[J]. {j}, 2021, 14(3): 153-160."),
        ("gb7714:cnki", "[1] Okafor A B,Lee B.{t}[J].{j},2021,14(3):153-160."),
        ("oscola", "Okafor AB and Lee B, ‘{T}’ (2021) 14 {j} 153"),
        ("oscola:notes", "1 Ada B Okafor and Bo Lee, ‘{T}’ (2021) 14 {j} 153."),
        ("bluebook", "Ada B. Okafor & Bo Lee, {T}, 14 {j} 153 (2021)."),
        ("aas", "Okafor, A. B., & Lee, B. 2021, {j}, 14, 153"),
        ("mnras", "Okafor A. B., Lee B., 2021, {j}, 14, 153"),
        ("turabian", "Okafor, Ada B., and Bo Lee. “{T}.” {j} 14, no. 3 (2021): 153–60."),
        ("chicago:scholar", 'Okafor, Ada B., and Bo Lee. "{t}." {j} 14, no. 3 (2021): 153-160.'),
        ("chicago:notes", "1. Ada B. Okafor and Bo Lee, “{T},” {j} 14, no. 3 (2021): 153–60."),
        ("chicago:short-notes", "1. Okafor and Lee, “{T},” 153."),
        ("asa", "Okafor, Ada B., and Bo Lee. 2021. “{T}.” {j} 14(3):153–60."),
        ("apsa", "Okafor, Ada B., and Bo Lee. 2021. “{T}.” {j} 14(3): 153–60."),
    ],
)
def test_an_article(style, expected):
    assert text(style, "article", **ARTICLE) == expected.format(
        t="Silt in estuaries", T="Silt in Estuaries", j="Ocean Science"
    )


@pytest.mark.parametrize(
    ("style", "expected"),
    [
        ("cs1", 'Okafor, Ada (2021). "Silt". In Lee, Bo; Kim, Cy (eds.). Oceans (2nd ed.). Lagos: Harbour. pp. 53–60.'),
        ("cs2", 'Okafor, Ada (2021), "Silt", in Lee, Bo; Kim, Cy (eds.), Oceans (2nd ed.), Lagos: Harbour, pp. 53–60'),
        ("cse", "Okafor A. 2021. Silt. In: Lee B, Kim C, editors. Oceans. 2nd ed. Lagos: Harbour. p. 53–60."),
        ("abnt", "OKAFOR, Ada. Silt. In: LEE, Bo; KIM, Cy (org.). Oceans. 2. ed. Lagos: Harbour, 2021. p. 53-60."),
        ("gost", "1. Okafor A. Silt // Oceans / ed. by B. Lee, C. Kim. 2nd ed. Lagos : Harbour, 2021. P. 53–60."),
        ("gb7714", "[1] OKAFOR A. Silt[M]//LEE B, KIM C. Oceans. 2nd ed. Lagos: Harbour, 2021: 53-60."),
        ("oscola", "Okafor A, ‘Silt’ in Bo Lee and Cy Kim (eds), Oceans (2nd edn, Harbour 2021)"),
        ("bluebook", "Ada Okafor, Silt, in Oceans 53 (Bo Lee & Cy Kim eds., 2d ed. 2021)."),
        ("aas", "Okafor, A. 2021, in Oceans, 2nd edn., ed. B. Lee & C. Kim (Lagos: Harbour), 53–60"),
        (
            "chicago:notes",
            "1. Ada Okafor, “Silt,” in Oceans, ed. Bo Lee and Cy Kim, 2nd ed. (Lagos: Harbour, 2021), 53–60.",
        ),
    ],
)
def test_a_chapter(style, expected):
    assert text(style, "incollection", **CHAPTER) == expected


@pytest.mark.parametrize(
    ("style", "key", "expected"),
    [
        ("cs1", "news", '"Ferry service ends". The Lagos Courier. 9 March 2021. Retrieved 2 September 2022.'),
        ("wikipedia:mdy", "newspaper", 'Okafor, Ada (March 9, 2021). "Sea wall gives way". The Lagos Courier. p. A1.'),
        ("cs1", "preprint", 'Okafor, Ada; Lee, Bo (2021). "Learning the tides". arXiv:2101.00001 [cs.LG].'),
        ("chicago", "news", "The Lagos Courier. 2021. “Ferry Service Ends.” March 9, 2021. {url}."),
        ("chicago", "film", "Okafor, Ada, dir. 2021. The Long Ebb. Nigeria: Lagoon Pictures."),
        ("chicago:notes", "film", "1. The Long Ebb, directed by Ada Okafor (Nigeria: Lagoon Pictures, 2021)."),
        (
            "chicago:bibliography", "reprint",
            "Okafor, Ada. A Life at Sea. Translated by Bo Lee. 1921. Reprint, Lagos: Harbour Press, 2021.",
        ),
        (
            "cse", "patent",
            "Okafor A, inventor; Harbour Labs, assignee. 2021 Mar 9. Floating tide gauge. U.S. Patent 7,654,321.",
        ),
        (
            "abnt:2002", "news",
            "FERRY service ends. The Lagos Courier, 9 mar. 2021. Disponível em: <{url}>. Acesso em: 2 set. 2022.",
        ),
        ("gb7714", "webpage", "[1] OKAFOR A. How to read a tide table[EB/OL]. (2021-03-09)[2022-09-02]. {url}."),
        ("bluebook", "case", "Okafor v. Harbour Board, 347 F.3d 483 (9th Cir. 2021)."),
        ("bluebook", "newspaper", "Ada Okafor, Sea Wall Gives Way, The Lagos Courier, Mar. 9, 2021, at A1."),
        ("oscola", "dictionary", "‘Neap’, Sailor's Dictionary <{url}> accessed 2 September 2022"),
        ("bluebook", "film", "The Long Ebb (Lagoon Pictures 2021)."),
        ("abnt", "case", "9TH CIR. Okafor v. Harbour Board. F.3d, v. 347, p. 483, 2021."),
        ("cse", "anonymous", "Tide tables. 2020. Coast Watch. Harbour Trust; [accessed 2022 Sep 2]. {url}."),
        ("gost:7.1", "interview", "1. Okafor, A. Personal interview / A. Okafor. – 2021."),
        ("gb7714:full-width", "magazine", "[1] Okafor A．The last lighthouse[J]．Shoreline，2021，14(3)：53-60."),
        ("oscola", "case", "Okafor v Harbour Board (2021) 347 F3d 483 (9th Cir)"),
    ],
)  # fmt: skip
def test_kinds_of_work(style, key, expected):
    assert load_style(style).render(WORKS[key]).text == expected.format(url=WORKS[key].text("url"))


def test_wikipedia_prints_identifiers_languages_and_archives():
    added = {
        "doi": "10.1/x", "pmid": "12", "pmcid": "PMC3", "s2cid": "45", "oclc": "67", "language": "fr",
        "adsurl": "https://ui.adsabs.harvard.edu/abs/2021A&A...14..153O", "urldate": "2022-01-02",
        "url": "https://web.archive.org/web/20211231000000/http://example.org/silt.pdf",
    }  # fmt: skip
    reference = load_style("wikipedia").render(entry("article", **ARTICLE, **added))
    assert reference.text.partition("(2021). ")[2] == (
        '"Silt in estuaries" (PDF). Ocean Science (in French). 14 (3): 153–160. Bibcode:2021A&A...14..153O. '
        "doi:10.1/x. OCLC 67. PMC 3. PMID 12. S2CID 45. Archived from the original (PDF) on 31 December 2021. "
        "Retrieved 2 January 2022."
    )
    assert {("note", "S2CID 45"), ("note", "in French"), ("pmid", "12"), ("doi", "10.1/x")} <= set(labelled(reference))
    assert "(in " not in text("wikipedia", "article", **ARTICLE, language="en-GB")
    assert added["url"] in text("wikipedia:print", "article", **ARTICLE, **added)


def test_cue_words_follow_the_script_of_the_work():
    book = {"title": "Приливы", "address": "М.", "publisher": "Наука", "year": "2021", "edition": "2", "pages": "300"}
    assert text("gost", "book", author="Волнов, Иван Петрович", **book) == (
        "1. Волнов И. П. Приливы. 2-е изд. М. : Наука, 2021. 300 с."
    )
    assert text("gost:7.0.100", "book", author=" and ".join(["Волнов, Иван"] * 5), **book) == (
        "1. Приливы / И. Волнов, И. Волнов, И. Волнов [и др.]. – 2-е изд. – М. : Наука, 2021. – 300 с. "
        "– Текст : непосредственный."
    )
    book = {"title": "潮汐", "address": "北京", "publisher": "海洋出版社", "year": "2021", "edition": "2"}
    assert text("gb7714", "book", author="王, 海波 and 李潮 and 张, 江 and 陈, 河", **book) == (
        "[1] 王海波, 李潮, 张江, 等. 潮汐[M]. 2 版. 北京: 海洋出版社, 2021."
    )


def test_abnt_names_italics_and_missing_facts():
    authors = "da Silva, Jr., João and {Brasil. Ministério do Mar}"
    reference = load_style("abnt").render(entry("book", author=authors, title="Marés: um estudo", year="2021"))
    assert reference.text == "SILVA JR., João da; BRASIL. Ministério do Mar. Marés: um estudo. [S. l.: s. n.], 2021."
    assert [reference.text[start:end] for start, end in reference.italics] == ["Marés", "S. l.", "s. n."]
    assert [(part.label, reference.text[part.start : part.end]) for part in reference.names if part.person == 0] == [
        ("family", "SILVA"), ("suffix", "JR."), ("given", "João"), ("family", "da"),
    ]  # fmt: skip


def test_only_the_abnt_form_named_for_it_draws_a_line_for_a_repeated_author():
    works = [WORKS["newspaper"], WORKS["magazine"], WORKS["online"]]

    def authors(style):
        return [labelled(reference)[0][1] for reference in load_style(style).render_list(works)]

    assert authors("abnt:2002-repeated") == ["OKAFOR, Ada", "______", "OKAFOR, Ada; LEE, Bo"]
    assert authors("abnt:2002")[1] == "OKAFOR, Ada"


@pytest.mark.parametrize(
    ("title", "short"),
    [
        ("The long ebb: A history", "Long Ebb"),
        ("A general history of tides in the northern seas", "General History of Tides"),
        ("Why do tides turn? An answer", "Why Do Tides Turn?"),
    ],
)
def test_a_short_note_keeps_the_key_words_of_a_title(title, short):
    reference = load_style("chicago:short-notes").render(entry("book", author="Ada Okafor", title=title))
    assert labelled(reference)[1:] == [("author", "Okafor"), ("title", short)]


@pytest.mark.parametrize("form", FORMS)
def test_a_missing_field_takes_no_essential_one_with_it(form):
    style, rng = load_style(form), Random(form)
    essential = {"author", "title", "year", "journal"}
    for entry_type, kind in SORTS:
        whole = {**EVERY_FIELD, "kind": kind}
        if kind == "motion_picture":
            # It would decide between a film and a video.
            del whole["website"]
        printed = essential & {span.label for span in style.render(entry(entry_type, **whole)).spans}
        for share in (0, 0.3, 0.6, 0.9):
            kept = {
                name: value for name, value in whole.items() if name in (*essential, "kind") or rng.random() < share
            }
            reference = style.render(entry(entry_type, **kept))
            assert printed <= {span.label for span in reference.spans}, (entry_type, kind, reference.text)


@pytest.mark.parametrize("form", FORMS)
def test_drawn_forms_keep_the_title_and_leave_no_stray_marks(form):
    style, rng = load_style(form), Random(form)
    # ABNT's omission is three stops, and GOST has a space before a colon or semicolon.
    stray = re.compile(r"  |^[ ,.;:]|[ ,;:]$| [,.](?!\.)|[,;:–][,;:.]|\(\)|\[\]|[$|{}*]|, \(")
    for work in [*WORKS.values()] * 4:
        reference = style.render_varied(work, 1, None, rng)
        assert not stray.search(reference.text.replace("e.g.,", "eg")), reference.text
        plain, drawn = ({span.label for span in each.spans} for each in (style.render(work), reference))
        assert plain & {"author", "title"} <= drawn, reference.text


@pytest.mark.parametrize(
    ("style", "key", "form"),
    [
        ("cs1", "webpage", "Ada Okafor (9 March 2021)."),
        ("cs1", "webpage", '". example.org. Retrieved'),
        ("cs1", "online", "Okafor A, Lee B (2021)."),
        ("wikipedia:footnotes", "webpage", "^ a b Okafor"),
        ("abnt:2002", "webpage", "Acesso em: 02/09/2022."),
        ("abnt:journal", "online", "OKAFOR, A. & LEE, B. Silt in estuaries. Ocean Science, 14:153-160, 2021."),
        ("gost:7.0.5", "webpage", "(дата обращения: 02.09.2022)"),
        ("cse:8", "online", "Ocean Science 14(3):153-160."),
        ("oscola:bibliography", "online", "(2021) 14(3) Ocean Science"),
        ("bluebook:notes", "webpage", "available at https://"),
        ("aas:aasjournal", "preprint", "2021, arXiv e-prints, arXiv:2101.00001"),
        ("asa", "online", "Okafor, Ada and Bo Lee. 2021."),
    ],
)
def test_peoples_habits_are_drawn_for_training_only(style, key, form):
    renderer, rng = load_style(style), Random(0)
    assert any(form in renderer.render_varied(WORKS[key], 1, None, rng).text for _ in range(200))
    assert form not in renderer.render(WORKS[key]).text


@pytest.mark.parametrize(
    ("style", "fields", "start"),
    [
        ("gb7714", {"author": "Okafor, Jr., Ada"}, "[1] OKAFOR A, Jr. Tides[M]"),
        ("gb7714:author-year", {}, "Anon, 2021. Tides[M]"),
        ("abnt:journal", {"author": "Vieira, Ana da Costa"}, "VIEIRA, A. da C. Tides."),
        ("bluebook", {"volume": "3"}, "3 Tides (2021)."),
    ],
)
def test_the_start_of_a_book(style, fields, start):
    assert text(style, "book", title="Tides", year="2021", **fields).startswith(start)


def test_only_the_year_after_the_names_is_lettered():
    first, _ = load_style("chicago").render_list([WORKS["newspaper"], WORKS["blog"]])
    assert first.text == "Okafor, Ada. 2021a. “Sea Wall Gives Way.” The Lagos Courier, March 9, 2021."


@pytest.mark.parametrize("style", STYLES)
def test_a_part_of_the_wrong_type_keeps_its_book(style):
    chapter = text(style, "incollection", **CHAPTER)
    misnamed = {"journal" if name == "booktitle" else name: value for name, value in CHAPTER.items()}
    assert text(style, "article", **CHAPTER) == text(style, "incollection", **misnamed) == chapter


@pytest.mark.parametrize(("alias", "target"), all_aliases().items())
def test_an_alias_prints_as_its_style(alias, target):
    assert text(alias.upper(), "article", **ARTICLE) == text(target, "article", **ARTICLE)


@pytest.mark.parametrize(
    ("name", "style", "variant"),
    [
        ("APA 7th", "apa", "7"), ("mla-8", "mla", "8"), ("GB/T 7714", "gb7714", "numeric"), ("lncs:03", "splncs", "03"),
        ("Vancouver:AMA", "vancouver", "ama"), ("turabian:notes", "chicago", "notes"),
    ],
)  # fmt: skip
def test_spellings_of_a_name(name, style, variant):
    reference = load_style(name).render(WORKS["online"])
    assert (reference.style, reference.variant) == (style, variant)


def test_commands_take_aliases(cli, tmp_path):
    listed = tmp_path / "list.txt"
    listed.write_text(text("ama", "article", **ARTICLE), encoding="utf-8")
    assert cli("convert", listed, "--to", "ASA").stdout.startswith("Okafor, A. B., and B. Lee. 2021. “Silt in")
    cli("check", listed, "--style", "AMA")
    assert "Computer. 1999;32(6):67-71." in cli("styles", "ama").stdout


def test_a_bare_bst_is_found_in_tex(cli, tmp_path, monkeypatch):
    if not shutil.which("kpsewhich"):
        pytest.skip("needs TeX")
    monkeypatch.chdir(tmp_path)
    assert text("plain.bst", "article", **ARTICLE) == text("plain", "article", **ARTICLE)
    assert "here or in a TeX installation" in cli("styles", "no-such-style.bst", code=1).stderr
    assert "no such style file" in cli("styles", "./plain.bst", code=1).stderr

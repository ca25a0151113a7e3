"""The kinds of difference from an oracle in which a style's manual, or the entry itself, sides with stylegen.

style_differences.py says how they are applied.
"""

import re
from collections import Counter
from dataclasses import replace

from style_differences import Allowances, Difference, is_lost, rewritten, with_fields

from stylegen._bib.entry import Entry
from stylegen._text.capitalisation.language import is_english
from stylegen._text.capitalisation.sentence_case import is_title_case
from stylegen._text.capitalisation.species import sure_species_names
from stylegen._text.vocabulary import mentions

_PEOPLE = ("author", "editor")
_TITLES = ("title", "booktitle", "journal", "series", "website")
_LETTER = r"[^\W\d_]"
_LONE_CAPITAL = re.compile(r"(?<![\w\\{])[A-Z](?![\w}])(?:(?<=[A-Z])\. [A-Z][a-z]+)?")
_ONE_WORD_SENTENCE = re.compile(r"(?<=[:.?] )[A-Z]\w+$")
_UNUSUAL_YEAR = re.compile(
    r"\d{4} ?[-–/]+ ?(?:\d\d|\d{4})|\[?(?:ca?\. ?)?\d{4}\??\]?|forthcoming|in press", re.IGNORECASE
)
# BibTeX's own styles, and those made from them, have no manual but their code.
_WITH_MANUAL = (".csl", "IEEEtran.bst", "Format.bst", "vancouver.bst", "naturemag.bst", "apsrev4-2.bst")
_CHICAGO = ("chicago-author-date.csl", "fullnote-bibliography.csl")
_ASA, _CSE, _GOST = "sociological-association.csl", "name-year-8th-edition.csl", "2008-numeric.csl"
_LAW = ("oscola.csl", "law-review.csl")
_GB = ("gbt7714-numerical.bst", "gbt7714-author-year.bst")
_INITIAL = re.compile(r"[A-Z]\.|\b[A-Z]\b")
_AFTER_ELISION = re.compile(r"\b[dlDL]['’][A-Z]\w+")


ALLOWANCES = Allowances()
allowance = ALLOWANCES.rule


@allowance(".bst")
def unspaced_initials(entry: Entry, difference: Difference) -> Entry:
    """BibTeX reads "R.E. Asher" as one given name, and drops the E."""
    spaced = rewritten(entry, _PEOPLE, rf"(?<={_LETTER}\.)(?={_LETTER})", " ")
    return entry if re.findall(_INITIAL, difference.ours) == re.findall(_INITIAL, difference.theirs) else spaced


@allowance(".bst", ".csl")
def given_names_in_brackets(entry: Entry, difference: Difference) -> Entry:
    """A catalogue's "L. N. (Lev Nikolaevich)" has two initials. BibTeX prints four, and pandoc half a bracket."""
    return rewritten(entry, _PEOPLE, r"(?<=\.) \([^()]*\)", "")


@allowance(".bst", ".csl")
def edition_in_another_language(entry: Entry, difference: Difference) -> Entry:
    """The oracle adds its own word for an edition to one that has a word already: "Zweite Auflage edition"."""
    return with_fields(entry, edition="") if mentions(entry.text("edition"), "edition") else entry


@allowance(".bst")
def hyphenated_given_name(entry: Entry, difference: Difference) -> Entry:
    """BibTeX takes the second half of "Mao-chi" for a particle."""
    return rewritten(entry, _PEOPLE, r"(?<=[a-z])-(?=[a-z])", "")


@allowance(".bst")
def typed_dash(entry: Entry, difference: Difference) -> Entry:
    """BibTeX does not see a range in "19–38", so it prints "page", and it keeps the spaces in "19 - 38"."""
    return rewritten(entry, ("pages",), r" ?– ?| -+ ", "--")


@allowance(*_WITH_MANUAL)
def only_locator(entry: Entry, difference: Difference) -> Entry:
    """The oracle drops the URL, DOI, arXiv number or ``howpublished`` of a work that nothing else locates."""
    if entry.type != "misc" and entry.fields.keys() & {"volume", "pages", "publisher"}:
        return entry
    names = ("url", "doi", "eprint", "howpublished")
    return with_fields(entry, **{name: "" for name in names if is_lost(name, difference)})


@allowance("IEEEtran.bst", "Format.bst", "vancouver.bst", "naturemag.bst", "apsrev4-2.bst")
def day_of_a_newspaper(entry: Entry, difference: Difference) -> Entry:
    """An issue of a newspaper is found by its day, which the oracle drops."""
    return with_fields(entry, month="", day="") if entry.kind == "article-newspaper" else entry


@allowance("vancouver.bst")
def internet_source(entry: Entry, difference: Difference) -> Entry:
    """Citing Medicine asks for "[Internet]" and "[cited ...]", which vancouver.bst has not for misc or article."""
    is_online = "[Internet]" in difference.ours
    return with_fields(entry, kind="", website="", howpublished=entry.fields.get("website", "")) if is_online else entry


@allowance("vancouver.bst", "ACM-Reference-Format.bst")
def stray_punctuation(entry: Entry, difference: Difference) -> Entry:
    """vancouver.bst prints ";." for no year and ". ." for no pages. ACM's style doubles a note's full stop."""
    if ";." in difference.theirs and "year" not in entry.fields:
        return with_fields(entry, year="2000")
    if difference.theirs.endswith(". .") and "pages" not in entry.fields:
        return with_fields(entry, pages="1--9")
    return rewritten(entry, ("note",), r"\.$", "") if difference.theirs.endswith("..") else entry


@allowance("vancouver.bst", "apa.csl", "society.csl", "sciences.csl", *_CHICAGO, _ASA, _CSE, _GOST)
def name_for_a_thesis(entry: Entry, difference: Difference) -> Entry:
    """The manual has its own words, such as "Doctoral dissertation". pandoc has its reader's, vancouver.bst none."""
    is_unnamed = entry.kind == "thesis" and "type" not in entry.fields
    return with_fields(entry, type="Thesis") if is_unnamed else entry


@allowance(".csl")
def extras_of_a_thesis(entry: Entry, difference: Difference) -> Entry:
    """pandoc prints its length as "p. 165", and joins its printer to its university. No manual asks for either."""
    if entry.kind != "thesis":
        return entry
    return with_fields(entry, pages="", publisher="" if "school" in entry.fields else entry.fields.get("publisher", ""))


@allowance("modern-language-association.csl", "mis-quarterly.csl", "information-systems.csl", "law-review.csl")
def form_of_a_thesis(entry: Entry, difference: Difference) -> Entry:
    """These files never say that the work is a thesis, or say it twice. It is compared as a book."""
    if entry.kind != "thesis":
        return entry
    return replace(with_fields(entry, publisher=entry.fields.get("school", ""), school="", type=""), type="book")


@allowance(".csl")
def unusual_year(entry: Entry, difference: Difference) -> Entry:
    """pandoc drops or cuts a year such as "1970-71", "[1989?]" or "forthcoming"."""
    is_cut = _UNUSUAL_YEAR.fullmatch(entry.text("year")) and is_lost("year", difference)
    return with_fields(entry, year="2000") if is_cut else entry


@allowance(".csl")
def and_others(entry: Entry, difference: Difference) -> Entry:
    """pandoc prints BibTeX's "others" as a name, where every manual has "et al."."""
    return rewritten(entry, _PEOPLE, r" and others$", "") if "others" in difference.theirs else entry


@allowance(".csl")
def misread_name_list(entry: Entry, difference: Difference) -> Entry:
    """Unlike BibTeX, pandoc takes "AND" for part of a name, and "Ada Okafor," for one family name."""
    return rewritten(rewritten(entry, _PEOPLE, " AND ", " and "), _PEOPLE, r",(?= and |$)", "")


@allowance(".csl")
def lone_capital(entry: Entry, difference: Difference) -> Entry:
    """pandoc lowers a letter that is a symbol, a numeral or an initial, and the name after it: "Series d"."""
    return rewritten(entry, _TITLES, _LONE_CAPITAL, r"{\g<0>}") if _oracle_changed_case(difference) else entry


@allowance(".csl")
def foreign_small_word(entry: Entry, difference: Difference) -> Entry:
    """pandoc gives "für", "und" and "et" a capital, and takes that of the name in "d'Esch"."""
    if not _oracle_changed_case(difference):
        return entry
    return rewritten(rewritten(entry, _TITLES, r"\b(?:für|und|et)\b", "for"), _TITLES, _AFTER_ELISION, r"{\g<0>}")


@allowance(".csl")
def name_of_a_species(entry: Entry, difference: Difference) -> Entry:
    """Title case leaves the second word of "Escherichia coli" small, and pandoc raises it."""
    for word in sure_species_names(difference.entry.text("title")) if _oracle_changed_case(difference) else ():
        entry = rewritten(entry, ("title",), rf"\b{word.text}\b", r"{\g<0>}")
    return entry


@allowance(".csl")
def capital_of_a_subtitle(entry: Entry, difference: Difference) -> Entry:
    """pandoc lowers a subtitle or a sentence of one word, as in "Zoology: Serpents". Others keep their capital."""
    return rewritten(entry, _TITLES, _ONE_WORD_SENTENCE, r"{\g<0>}") if _oracle_changed_case(difference) else entry


@allowance(".csl")
def name_without_braces(entry: Entry, difference: Difference) -> Entry:
    """pandoc lowers the names in a title that was typed in sentence case, or that is not English: "south china"."""
    if not _oracle_changed_case(difference):
        return entry
    titles = {name: difference.entry.text(name) for name in ("title", "booktitle") if name in entry.fields}
    as_typed = [name for name, title in titles.items() if not is_title_case(title) or not is_english(title)]
    return rewritten(entry, tuple(as_typed), r"(?<=[ (-])[A-Z]\w+", r"{\g<0>}")


@allowance("apa.csl", "cite-them-right.csl")
def edition_in_words(entry: Entry, difference: Difference) -> Entry:
    """These manuals have "3rd ed." or "3rd edn", where the file prints "Third" alone."""
    return with_fields(entry, edition="") if entry.text("edition").isalpha() else entry


@allowance("cite-them-right.csl")
def title_in_place_of_an_author(entry: Entry, difference: Difference) -> Entry:
    """Cite Them Right has no full stop after the year. The file prints one where the title stands first."""
    is_anonymous = not entry.fields.keys() & set(_PEOPLE) and entry.type != "article"
    return with_fields(entry, author="Ada Okafor") if is_anonymous else entry


@allowance("cite-them-right.csl")
def no_preprint(entry: Entry, difference: Difference) -> Entry:
    """The file calls any article that has no volume or pages a preprint."""
    return with_fields(entry, volume="1") if "[Preprint]" in difference.theirs and entry.type == "article" else entry


@allowance(*_CHICAGO, _ASA, _CSE, *_LAW, *_GB, "abntex2-alf.bst", "cite-them-right.csl", "information-systems.csl")
def in_without_a_book(entry: Entry, difference: Difference) -> Entry:
    """The file prints "in" before nothing where a chapter's book is not named."""
    is_part = entry.type in ("incollection", "inproceedings")
    return (
        with_fields(entry, booktitle="Tides")
        if is_part and not {"booktitle", "journal"} & entry.fields.keys()
        else entry
    )


@allowance("sciences.csl", _ASA)
def editors_of_an_article(entry: Entry, difference: Difference) -> Entry:
    """The file runs an article's title into its editors' names, with no full stop."""
    return with_fields(entry, editor="") if entry.type == "article" and "author" in entry.fields else entry


@allowance("mis-quarterly.csl")
def pages_with_words(entry: Entry, difference: Difference) -> Entry:
    """For pages such as "xvi, 248" or "47 - 53" the file drops "pp.", and it prints "Xvi"."""
    has_words = re.search("[a-z]| -", entry.text("pages")) and "p. " + entry.text("pages")[:2] not in difference.theirs
    return with_fields(entry, pages="") if has_words else entry


@allowance(*_GB, "abntex2-alf.bst")
def accented_capital(entry: Entry, difference: Difference) -> Entry:
    """BibTeX cannot raise a letter outside ASCII, and prints "MüLLER"."""
    return rewritten(entry, _PEOPLE, rf"(?![A-Za-z]){_LETTER}", "e")


@allowance(*_CHICAGO, _ASA, _GOST)
def place_of_a_thesis(entry: Entry, difference: Difference) -> Entry:
    """The manuals name the university alone, where the file puts its town before it."""
    is_added = entry.kind == "thesis" and entry.text("address") + ":" not in difference.ours
    return with_fields(entry, address="") if is_added else entry


@allowance("fullnote-bibliography.csl")
def comma_after_a_question(entry: Entry, difference: Difference) -> Entry:
    """Chicago keeps the comma after a title that ends in a question or exclamation mark, and pandoc drops it."""
    return rewritten(entry, ("title",), r"[?!]$", "") if re.search(r'[?!],"', difference.ours) else entry


@allowance("oscola.csl", _GOST)
def length_as_a_page(entry: Entry, difference: Difference) -> Entry:
    """The file prints a book's number of pages as if one page were cited."""
    return with_fields(entry, pages="") if entry.kind in ("book", "thesis", "manuscript") else entry


@allowance("law-review.csl")
def link_to_a_printed_article(entry: Entry, difference: Difference) -> Entry:
    """The Bluebook cites what is in print, or an exact copy of it, with no address."""
    return with_fields(entry, url="", doi="") if {"journal", "volume"} <= entry.fields.keys() else entry


@allowance(_CSE)
def hyphen_in_initials(entry: Entry, difference: Difference) -> Entry:
    """CSE, like Citing Medicine, shortens Jean-Louis to JL. The file keeps the hyphen."""
    has_hyphen = re.search(r"\b[A-Z]+-[A-Z]\b", difference.theirs)
    given = r"(?<=\w)\.?-(?=[A-Z][^,]*?(?: and |$))"
    return rewritten(entry, _PEOPLE, given, " ") if has_hyphen else entry


@allowance(_CSE)
def series_of_a_book(entry: Entry, difference: Difference) -> Entry:
    """In CSE a series is a sentence of its own, with the volume. The file runs it on, and drops the volume."""
    return with_fields(entry, series="", volume="") if "series" in entry.fields and entry.type != "article" else entry


@allowance(*_CHICAGO, _ASA, _CSE, _GOST, *_LAW, *_GB, "aasjournal.bst")
def container_in_another_field(entry: Entry, difference: Difference) -> Entry:
    """The oracle drops or misprints the book of a part that has the wrong type for it, or a manuscript's collection."""
    has_journal, has_book = "journal" in entry.fields, "booktitle" in entry.fields
    if entry.type in ("incollection", "inproceedings") and has_journal and not has_book:
        return with_fields(entry, booktitle=entry.fields["journal"], journal="")
    if entry.type == "article" and has_book and not has_journal:
        return replace(entry, type="incollection")
    return with_fields(entry, booktitle="") if entry.type == "unpublished" else entry


@allowance(_ASA, _CSE, *_LAW)
def capitals_of_a_container(entry: Entry, difference: Difference) -> Entry:
    """The file leaves a book's or series' title as pandoc's reader lowered it, names and all: "on tai studies"."""
    changes = {}
    for name in {"booktitle", "series"} & entry.fields.keys():
        title = re.compile(re.escape(difference.entry.text(name) or entry.text(name)), re.IGNORECASE)
        if title.findall(difference.ours) != title.findall(difference.theirs):
            changes[name] = f"{{{entry.fields[name]}}}"
    return with_fields(entry, **changes)


@allowance("oscola.csl")
def stops_in_a_journals_name(entry: Entry, difference: Difference) -> Entry:
    """OSCOLA has no full stops in abbreviations. The file takes them only from a name that is marked as short."""
    return rewritten(entry, ("journal",), r"\.", "")


@allowance("oscola.csl")
def in_without_editors(entry: Entry, difference: Difference) -> Entry:
    """OSCOLA has "in" before a chapter's book. The file runs the two titles together if the book has no editor."""
    is_unedited = entry.type in ("incollection", "inproceedings") and "editor" not in entry.fields
    return with_fields(entry, editor="Bo Lee") if is_unedited else entry


@allowance(_ASA, _CSE, *_LAW)
def source_of_a_document(entry: Entry, difference: Difference) -> Entry:
    """Of a manuscript or other loose document the file prints the title and hardly more, not even where it is kept."""
    if entry.kind not in ("document", "manuscript"):
        return entry
    lost = (name for name in ("howpublished", "address", "publisher", "note", "year") if is_lost(name, difference))
    return with_fields(entry, pages="", **dict.fromkeys(lost, ""))


@allowance("law-review.csl")
def volume_of_a_collection(entry: Entry, difference: Difference) -> Entry:
    """The Bluebook has "in 2 History of Tides", and the file "2 in History of Tides"."""
    return with_fields(entry, volume="") if entry.type in ("incollection", "inproceedings") else entry


@allowance("law-review.csl")
def comma_before_an_ampersand(entry: Entry, difference: Difference) -> Entry:
    """The Bluebook has none in a list of names."""
    return rewritten(entry, _PEOPLE, r"(?s) and .*(?= and )", "") if ", & " in difference.theirs else entry


@allowance(_CSE)
def unknown_date(entry: Entry, difference: Difference) -> Entry:
    """CSE asks for "[date unknown]", where the file prints nothing."""
    return with_fields(entry, year="2000") if "[date unknown]" in difference.ours else entry


@allowance(_CSE)
def issue_without_a_volume(entry: Entry, difference: Difference) -> Entry:
    """The file then has no space after the journal: "Planning.(3):101"."""
    return (
        with_fields(entry, volume="1")
        if re.search(r"\.[(:]", difference.theirs) and "volume" not in entry.fields
        else entry
    )


@allowance(_CSE)
def doi_and_address(entry: Entry, difference: Difference) -> Entry:
    """The file prints an article's DOI and then an address for it, and drops the DOI of a chapter."""
    if "doi" not in entry.fields:
        return entry
    return with_fields(entry, doi="") if is_lost("doi", difference) else with_fields(entry, url="")


@allowance(_GOST)
def publisher_of_a_journal(entry: Entry, difference: Difference) -> Entry:
    """GOST describes the serial that holds an article without its publisher or place."""
    return with_fields(entry, publisher="", address="") if entry.type == "article" else entry


@allowance(".csl")
def protected_journal(entry: Entry, difference: Difference) -> Entry:
    """pandoc ignores the braces that keep a German journal's name as it is, and prints "Afrika Und Übersee"."""
    source = difference.entry.fields.get("journal", "")
    name = difference.entry.text("journal").lower()
    is_recased = is_lost("journal", difference) and name in difference.theirs.lower()
    return (
        with_fields(entry, journal="Tides") if is_recased and source.startswith("{") and source.endswith("}") else entry
    )


@allowance(_ASA)
def small_letter_after_a_stop(entry: Entry, difference: Difference) -> Entry:
    """The file starts a sentence with "in" for a chapter without pages, and with "edited" for an author's book."""
    if '." in ' in difference.theirs and "pages" not in entry.fields:
        return with_fields(entry, pages="1--9")
    return with_fields(entry, editor="") if ". edited by" in difference.theirs else entry


def _oracle_changed_case(difference: Difference) -> bool:
    """Whether a word is in the entry's own case in our text, and in another in the oracle's."""
    entry, *texts = difference
    typed = set(re.findall(r"\w+", " ".join(map(entry.text, _TITLES))))
    ours, theirs = (Counter(re.findall(r"\w+", text)) for text in texts)
    return not {word.lower() for word in ours - theirs if word in typed}.isdisjoint(map(str.lower, theirs - ours))

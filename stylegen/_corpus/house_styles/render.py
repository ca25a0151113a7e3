"""Renders an entry in a house style that is drawn at random. The factory calls this for ``--styles house``."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from itertools import groupby
from operator import itemgetter
from pathlib import Path
from random import Random

from stylegen._base.errors import Unrenderable
from stylegen._base.reference import PEOPLE_LABELS, NamePart, Reference
from stylegen._bib.entry import OTHERS, Entry
from stylegen._corpus.formats.segments import Segment, assemble
from stylegen._corpus.grammar import Grammar, GrammarWriter, load_grammar, parse_rule
from stylegen._corpus.house_styles.fields import LABEL_OF_EXTRA, house_fields
from stylegen._corpus.house_styles.names import HouseNameStyle
from stylegen._text.vocabulary import printed_rules

HOUSE = "house"

_FOLDER = Path(__file__).parent
_MARKER_RATE = 0.2
_INSIDE_QUOTES_RATE = 0.6
_SHORTEST_LAST_WORD = 4
_FIRST_PAGE_RATE = 0.7
_ENGLISH_HOUSE_RATE = 0.15
_LANGUAGES_CITED_IN_ENGLISH = ("de", "fr", "it", "es", "pt", "nl", "pl", "tr")
_TRADITIONAL_CHARACTERS = str.maketrans(
    "学报国书编译载页论研会华东经济历史义与为录于传体术语时间关对发现产业农电术万众刘张陈杨赵黄吴孙马罗台湾硕辑册图馆联"
    "师范丛选问题兴应统制环质机构计设实证视变进述评际杂志类区门汉简当价较征启庆龙凤刚辉凯泽鸿锡绍岩",
    "學報國書編譯載頁論研會華東經濟歷史義與為錄於傳體術語時間關對發現產業農電術萬眾劉張陳楊趙黃吳孫馬羅臺灣碩輯冊圖館聯"
    "師範叢選問題興應統制環質機構計設實證視變進述評際雜誌類區門漢簡當價較徵啟慶龍鳳剛輝凱澤鴻錫紹巖",
)
_SPELLINGS = {
    "arabic": str.maketrans(",;", "،؛"),
    "persian": str.maketrans(",;0123456789", "،؛۰۱۲۳۴۵۶۷۸۹"),
    "taiwanese": _TRADITIONAL_CHARACTERS,
}
_LABEL_OF_SEGMENT, _TEXT_OF_SEGMENT = itemgetter(0), itemgetter(1)
_CLOSING_QUOTES = tuple("”\"’'")
_QUOTE_THEN_STOP = re.compile(r"^([”\"’']+)([.,])")
_REPEATED_STOP = re.compile(r"(?<=\.)\.|(?<=[,:;.] )[,.:] ")

NameSegments = dict[str, list[tuple[Segment, int]]]
"""For each field of people, such as author, the segments of its list of names, each with its person's index."""


def house_writer(language: str, rng: Random) -> GrammarWriter:
    """A writer of the house styles' grammar, which has the vocabulary's cue words as rules too."""
    return GrammarWriter(_house_grammar(), rng, language)


@cache
def _house_grammar() -> Grammar:
    """The rules of this folder, and the vocabulary's phrases as rules such as ``cue_volume`` and ``cue_volume.de``."""
    cues = {
        f"cue_{meaning}" if language == "en" else f"cue_{meaning}.{language}": parse_rule(body)
        for (meaning, language), body in printed_rules().items()
    }
    return {**cues, **load_grammar(_FOLDER)}


def render_house(entry: Entry, number: int, rng: Random) -> Reference:
    """Render the entry as item ``number`` of a list, in a new random style.

    If the entry's ``language`` field is a code such as de, the style is most often one of that language.
    """
    writer = _writer_for(entry, rng)
    people = _name_segments(entry, HouseNameStyle(writer))
    fields = house_fields(entry, writer)
    if writer.style_group == "short":
        fields |= _short_form(fields, rng)
    for role, name_segments in people.items():
        fields[role] = "".join([text for (_, text), _ in name_segments])
    if rng.random() < _MARKER_RATE:
        fields["marker"] = _marker(entry, number, writer)
    reference, printed = _lay_out(fields, writer)
    names = tuple(_name_parts(reference, printed, people))
    return replace(reference, names=names, style=HOUSE, key=entry.key, type=entry.type)


def _name_segments(entry: Entry, style: HouseNameStyle) -> NameSegments:
    listed = {role: [person for person in entry.people(role) if person.family] for role in PEOPLE_LABELS}
    leading = {"author"} if listed["author"] else set(PEOPLE_LABELS)
    if entry.text("tradition") == "russian":  # GOST puts the first author before the title, and everyone after it
        listed |= {"first_author": listed["author"][:1], "later_author": listed["author"]}
        listed["later_editor"] = listed["editor"]
        leading.add("first_author")
    return {
        field: list(style.segments(people, leading=field in leading))
        for field, people in listed.items()
        if people and set(people) != {OTHERS}
    }


def _lay_out(fields: dict[str, str], writer: GrammarWriter) -> tuple[Reference, list[str]]:
    """Draw a layout from the grammar, and print the fields in it. Also return the field of each span."""
    segments = writer.segments("reference", fields)
    inside_quotes = writer.style_group != "wiki" and writer.rng.random() < _INSIDE_QUOTES_RATE
    punctuated = list(_punctuated(segments, inside_quotes))
    reference = assemble((LABEL_OF_EXTRA.get(name or "", name), text) for name, text in punctuated)
    if all(span.label == "marker" for span in reference.spans):
        raise Unrenderable("the entry has no field to print")
    if spelling := _SPELLINGS.get(writer.style_group):
        reference = replace(reference, text=reference.text.translate(spelling))
    return reference, [name for name, text in punctuated if name and text.strip()]


def _writer_for(entry: Entry, rng: Random) -> GrammarWriter:
    """Draw the style's language, which need not be the work's, and its group (see ``style_groups.txt``)."""
    language = entry.text("language")
    writer = house_writer(language if len(language) == 2 else "en", rng)
    if tradition := entry.text("tradition"):
        writer.style_group = tradition
        return writer
    if writer.language == "en":
        writer.language = writer.text("language_of_house")
    elif writer.language in _LANGUAGES_CITED_IN_ENGLISH and rng.random() < _ENGLISH_HOUSE_RATE:
        writer.language = "en"
    writer.style_group = writer.text("style_group", author=entry.text("author"), pages=entry.text("pages"))
    return writer


def _short_form(fields: dict[str, str], rng: Random) -> dict[str, str]:
    """The fields of a note on a work cited before: the first words of the title, and often only the first page."""
    words = re.split(r"[.:?,] ", fields.get("title", ""))[0].split()[: rng.randint(2, 5)]
    while len(words) > 1 and len(words[-1]) < _SHORTEST_LAST_WORD:
        words.pop()
    first_page = {"pages": re.split(r"\W", fields["pages"])[0], "range": ""} if rng.random() < _FIRST_PAGE_RATE else {}
    return {"title": " ".join(words), **first_page}


def _marker(entry: Entry, number: int, writer: GrammarWriter) -> str:
    """The reference's label in its list, such as "[3]", "3." or "[Oka21]"."""
    families = [person.family for person in entry.people("author") if person.family and person != OTHERS]
    letters = "".join(family[0] for family in families[:4]) if len(families) > 1 else "".join(families)[:3]
    year = entry.text("year")
    return writer.text(
        "marker", number=str(number), letters=letters, family="".join(families[:1]), year=year, yy=year[2:]
    )


def _punctuated(segments: list[Segment], inside_quotes: bool) -> Iterator[Segment]:
    """Join the literal text between fields, and remove the punctuation that doubles where two rules meet.

    With ``inside_quotes``, a comma or full stop moves inside the closing quotation mark before it.
    """
    previous = ""
    for name, group in groupby(segments, key=_LABEL_OF_SEGMENT):
        text = "".join(map(_TEXT_OF_SEGMENT, group))
        if name is None:
            text = _REPEATED_STOP.sub("", text)
            if inside_quotes and text.startswith(_CLOSING_QUOTES):
                text = _QUOTE_THEN_STOP.sub(r"\2\1", text)
            if not previous:
                text = text.lstrip(".,:; ")
            elif previous[-1] in ".?!":
                text = text.removeprefix(".")
        previous = text
        yield name, text


def _name_parts(reference: Reference, printed: list[str], people: NameSegments) -> Iterator[NamePart]:
    """Where each given name, family name and suffix stands in the text. People are numbered across all roles."""
    counted = 0
    for role, (_, at, _) in zip(printed, reference.spans, strict=True):
        for (part, text), index in people.get(role, ()):
            if part:
                yield NamePart(part, at, at + len(text), counted + index)
            at += len(text)
        counted += len({index for (part, _), index in people.get(role, ()) if part})

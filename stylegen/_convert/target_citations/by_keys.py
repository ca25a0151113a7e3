"""Writes citations as pandoc has them: [see @bell2010, p. 7; @roy2011], and @bell2010 [p. 7] for Bell (2010, p. 7)."""

import re
from collections.abc import Mapping, Sequence

from stylegen._convert.source_citations.brackets import brackets_round
from stylegen._convert.source_citations.citation import FoundCitations, TextCitation, WorkInCitation
from stylegen._convert.target_citations.placing import Replacement, on_the_line, reopened, start_as_noun
from stylegen._manuscripts.citations.works import name_key
from stylegen._manuscripts.copies import NewText
from stylegen._records.record import Record


class KeyWriter:
    """A ``CitationWriter`` for the citations that were ``found``. ``records`` has each work by its old place."""

    def __init__(self, text: str, records: Mapping[int, Record], found: FoundCitations) -> None:
        self._text, self._records, self._found = text, records, found

    def write(self, citation: TextCitation) -> list[Replacement]:
        if citation.names:
            return [self._narrative(citation)]
        if citation.setting == "inside":
            return self._inside(citation)
        noun_start = start_as_noun(self._text, citation) if citation.is_numeric else None
        if noun_start is not None:
            return [Replacement(noun_start, citation.end, [_markup(self._as_nouns(citation.works))])]
        written = _markup(f"[{citation.lead_in}{self._listed(citation.works)}]")
        return [on_the_line(self._text, citation, [written], moves_stop=citation.is_numeric)]

    def _key(self, work: WorkInCitation) -> str:
        key = self._records[work.number].key
        return f"@{key}" if re.fullmatch(r"\w+(?:[:.-]\w+)*", key) else f"@{{{key}}}"

    def _listed(self, works: Sequence[WorkInCitation]) -> str:
        return "; ".join(self._key(work) + _locator(work) for work in works)

    def _as_noun(self, works: Sequence[WorkInCitation]) -> str:
        """The first work's authors in the sentence, and the rest in its brackets."""
        rest = "; ".join(filter(None, (_locator(works[0]).removeprefix(", "), self._listed(works[1:]))))
        return self._key(works[0]) + (f" [{rest}]" if rest else "")

    def _as_nouns(self, works: Sequence[WorkInCitation]) -> str:
        nouns = [self._as_noun([work]) for work in works]
        return " and ".join(filter(None, (", ".join(nouns[:-1]), nouns[-1])))

    def _narrative(self, citation: TextCitation) -> Replacement:
        assert citation.names
        record = self._records[citation.works[0].number]
        people = record.people("author") or record.people("editor")
        typed = name_key(self._text[slice(*citation.names)])
        is_author = bool(people) and typed.startswith((name_key(people[0].surname), name_key(people[0].family)))
        tail = reopened(self._text, citation)
        # "@key’s" would print "Bell (2010)’s".
        if is_author and citation.names[1] == citation.start:
            return Replacement(citation.names[0], citation.end, [_markup(self._as_noun(citation.works)), *tail])
        written = f" [{'-' * is_author}{self._listed(citation.works)}]"
        return Replacement(citation.start, citation.end, [_markup(written), *tail])

    def _inside(self, citation: TextCitation) -> list[Replacement]:
        """The other words in the brackets become pandoc's prefixes and suffixes, if they can."""
        brackets = brackets_round(self._text, citation.start, citation.end)
        together = self._citations_in(*brackets) if brackets else []
        if not brackets or not together:
            return [Replacement(citation.start, citation.end, [_markup(self._as_nouns(citation.works))])]
        opening, closing = brackets
        following = next((one for one in together if one.start >= citation.end), None)
        needs_semicolon = following and ";" not in self._text[citation.end : following.start]
        end = citation.end + bool(needs_semicolon and self._text[citation.end] == ",")
        replacements = [
            Replacement(citation.start, end, [_markup(self._listed(citation.works) + ";" * bool(needs_semicolon))])
        ]
        if citation == together[0]:
            replacements += [
                Replacement(place, place + 1, [_markup(mark)]) for place, mark in ((opening, "["), (closing, "]"))
            ]
        return replacements

    def _citations_in(self, opening: int, closing: int) -> list[TextCitation]:
        """Empty if pandoc could not read the brackets as one citation, in which each semicolon parts two works."""
        together = [one for one in self._found.matched if one.end > opening and one.start <= closing]
        if any(one.setting != "inside" for one in together):
            return []
        edges = [opening + 1, *(edge for one in together for edge in (one.start, one.end)), closing]
        other_words = [self._text[start:end] for start, end in zip(edges[::2], edges[1::2], strict=True)]
        return together if _are_affixes(other_words) else []


def _are_affixes(other_words: list[str]) -> bool:
    """``other_words`` are those before, between and after the citations."""
    first, *between, last = other_words
    has_stray_semicolon = ";" in first + last or any(words.count(";") > 1 for words in between)
    return not has_stray_semicolon and not re.search(r"[][@()]", "".join(other_words))


def _markup(text: str) -> NewText:
    return NewText(text, is_markup=True)


def _locator(work: WorkInCitation) -> str:
    return work.locator.written(", p. {}", ", pp. {}") if work.locator else ""

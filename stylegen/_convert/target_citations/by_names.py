"""Writes citations by author and year, or by author and page: (Bell & Roy, 2010, p. 7), Bell (2010) and (Bell 7)."""

import re
from collections.abc import Mapping, Sequence
from itertools import groupby

from stylegen._convert.source_citations.citation import TextCitation, WorkInCitation
from stylegen._convert.target_citations.placing import Replacement, on_the_line, reopened, start_as_noun
from stylegen._convert.target_citations.work_names import WorkName
from stylegen._manuscripts.citations.mentions import is_inside_brackets
from stylegen._manuscripts.citations.works import name_key
from stylegen._manuscripts.copies import NewText
from stylegen._render.style_facts import NameCitations

Pieces = list[NewText]


class NameWriter:
    """A ``CitationWriter``. ``names`` has each work by its old place, in the new order."""

    def __init__(self, text: str, form: NameCitations, names: Mapping[int, WorkName]) -> None:
        self._text, self._form, self._names = text, form, names
        self._places = {number: place for place, number in enumerate(names)}
        self._cited: set[int] = set()

    def write(self, citation: TextCitation) -> list[Replacement]:
        replacements = self._narrative(citation) if citation.names else [self._in_brackets(citation)]
        self._cited.update(work.number for work in citation.works)
        return replacements

    def _in_brackets(self, citation: TextCitation) -> Replacement:
        if citation.setting == "inside":
            return Replacement(citation.start, citation.end, self._listed(citation.works))
        noun_start = start_as_noun(self._text, citation) if citation.is_numeric else None
        if not is_inside_brackets(self._text, citation.start):
            if noun_start is not None:
                return Replacement(noun_start, citation.end, self._as_nouns(citation.works))
        elif noun_start is not None or self._text.endswith(("(", "; "), 0, citation.start):
            return Replacement(noun_start or citation.start, citation.end, self._listed(citation.works))
        pieces = self._bracketed([NewText(citation.lead_in), *self._listed(citation.works)])
        return on_the_line(self._text, citation, pieces, moves_stop=citation.is_numeric)

    def _narrative(self, citation: TextCitation) -> list[Replacement]:
        """The names are put into the style's form too. If the list has the work under others, it is cited in full."""
        assert citation.names
        first = self._names[citation.works[0].number]
        typed = self._text[slice(*citation.names)]
        own = [work for work in citation.works if self._names[work.number].surnames() == first.surnames()]
        others = [work for work in citation.works if work not in own]
        if not _begins_with_name(typed, first):
            own, others = [], list(citation.works)
        inner = _joined([self._dates(own, opens=True), self._listed(others)], self._form.between_works)
        if not inner:
            dates = reopened(self._text, citation)
        elif citation.tail:
            dates = [NewText(f" {reopened(self._text, citation)[0].text[-1]}"), *inner, NewText(citation.tail)]
        else:
            dates = [NewText(" "), *self._bracketed(inner)]
        replacements = [Replacement(citation.start, citation.end, dates)]
        if own and first.people[0].given:
            names = self._authors(own[0].number, in_sentence=True, may_add_initials=not self._follows_name(citation))
            replacements.insert(0, Replacement(*citation.names, _as_typed_first(names, typed)))
        return replacements

    def _follows_name(self, citation: TextCitation) -> bool:
        """Whether the sentence has the given name or the initial already."""
        given = self._names[citation.works[0].number].people[0].given
        before = self._text[max(citation.first - 30, 0) : citation.first]
        return bool(re.search(rf"\b{re.escape(given[0])}\w*\.? (?:[A-Z]\. )*$", before))

    def _bracketed(self, pieces: Pieces) -> Pieces:
        return [NewText(self._form.brackets[0]), *pieces, NewText(self._form.brackets[1])]

    def _by_author(self, works: Sequence[WorkInCitation]) -> list[list[WorkInCitation]]:
        """In the style's order. The works of one author stand together, if the style names them only once."""
        works = list(dict.fromkeys(works))
        if self._form.order == "list":
            works.sort(key=lambda work: self._places[work.number])
        elif self._form.order != "as typed":
            works.sort(key=lambda work: self._names[work.number].date, reverse=self._form.order == "newest first")
        if self._form.between_years is None or self._form.before_year is None:
            return [[work] for work in works]
        authors = {work: tuple(self._authors(work.number)) for work in works}
        order = list(dict.fromkeys(authors.values()))
        works.sort(key=lambda work: order.index(authors[work]))
        return [list(group) for _, group in groupby(works, key=authors.__getitem__)]

    def _listed(self, works: Sequence[WorkInCitation]) -> Pieces:
        cited = [[*self._authors(group[0].number), *self._dates(group)] for group in self._by_author(works)]
        return _with_commas_in_quotes(_joined(cited, self._form.between_works), self._form)

    def _as_nouns(self, works: Sequence[WorkInCitation]) -> Pieces:
        nouns = []
        for group in self._by_author(works):
            dates = self._dates(group, opens=True)
            brackets = [NewText(" "), *self._bracketed(dates)] if dates else []
            nouns.append([*self._authors(group[0].number, in_sentence=True), *brackets])
        return _joined([_joined(nouns[:-1], ", "), nouns[-1]], " and ")

    def _authors(self, number: int, *, in_sentence: bool = False, may_add_initials: bool = True) -> Pieces:
        name, form = self._names[number], self._form
        if not name.people:
            return [name.title]
        count = name.shown_count(form, is_first=number not in self._cited)
        surnames = [person.surname for person in name.people[:count]]
        if form.has_capital_names and not in_sentence:
            surnames = [surname.upper() for surname in surnames]
        if name.has_initials and may_add_initials:
            surnames[0] = f"{_initials(name.people[0].given)} {surnames[0]}".lstrip()
        if count < len(name.people) or name.is_cut_short:
            return [NewText(form.between_names.join(surnames)), *_et_al(form, count)]
        return [NewText(_with_conjunction(surnames, form, in_sentence=in_sentence))]

    def _dates(self, works: Sequence[WorkInCitation], *, opens: bool = False) -> Pieces:
        """What follows the names of one author's ``works``. If it ``opens`` the brackets, it has no comma before it."""
        between = "; " if any(work.locator for work in works[:-1]) else self._form.between_years or "; "
        pieces: Pieces = []
        for previous, work in zip([None, *works], works, strict=False):
            own = self._after_names(work)
            if previous and (letter := self._letter_alone(previous, work)):
                own = [letter]
            elif own and (pieces or opens):
                own[0] = NewText(between * bool(pieces) + own[0].text.lstrip(",:; "))
            pieces += own
        return pieces

    def _letter_alone(self, previous: WorkInCitation, work: WorkInCitation) -> NewText | None:
        """The ",b" of "2010a,b", in a style that writes it so."""
        before, date = self._names[previous.number].date, self._names[work.number].date
        if self._form.between_letters is None or previous.locator or work.locator:
            return None
        is_same_year = re.fullmatch(r"(\d{4})[a-z] \1[a-z]", f"{before} {date}")
        return NewText(self._form.between_letters + date[-1]) if is_same_year else None

    def _after_names(self, work: WorkInCitation) -> Pieces:
        name, form = self._names[work.number], self._form
        pieces = [NewText(", "), name.title] if name.has_title else []
        if form.before_year is not None:
            pieces.append(NewText(form.before_year + name.date))
        if work.locator:
            pieces.append(NewText(work.locator.written(form.page, form.pages)))
        return pieces


def _begins_with_name(typed: str, name: WorkName) -> bool:
    """A person's name may be misspelt, or lack its particle. An organisation must be called as the list calls it."""
    if not name.people:
        return False
    key, surname = name_key(typed), name.surnames(1)[0]
    if not name.people[0].given:
        return key.removeprefix("the") == surname.removeprefix("the")
    return key.startswith((surname[:2], name_key(name.people[0].family)[:2]))


def _as_typed_first(names: Pieces, typed: str) -> Pieces:
    """Keep the capital of "Van der Meer" at the start of a sentence."""
    first = names[0].text
    return [NewText(first[0].upper() + first[1:]), *names[1:]] if typed[0] == first[0].upper() else names


def _initials(given: str) -> str:
    return " ".join(
        "-".join(f"{part[0]}." for part in word.split("-") if part) for word in given.replace(".", " ").split()
    )


def _et_al(form: NameCitations, count: int) -> Pieces:
    words = form.et_al.lstrip(", ")
    gap = form.et_al.removesuffix(words)
    has_serial_comma = count > 1 and form.last_conjunction.startswith(",")
    return [NewText(", " if has_serial_comma else gap), NewText(words, is_italic=form.has_italic_et_al)]


def _with_conjunction(surnames: list[str], form: NameCitations, *, in_sentence: bool) -> str:
    conjunction = form.conjunction if len(surnames) == 2 else form.last_conjunction
    if in_sentence and form.spells_and_in_sentence:
        conjunction = conjunction.replace("&", "and") if conjunction.strip(",; ") else " and "
    between = ", " if in_sentence else form.between_names
    return conjunction.join(filter(None, (between.join(surnames[:-1]), surnames[-1])))


def _joined(lists: Sequence[Pieces], between: str) -> Pieces:
    return [piece for pieces in lists if pieces for piece in (NewText(between), *pieces)][1:]


def _with_commas_in_quotes(pieces: Pieces, form: NameCitations) -> Pieces:
    """As in APA's (“Tides,” 2010). The styles that have a serial comma are American, and all do so."""
    for index in range(len(pieces) - 1) if form.last_conjunction.startswith(",") else ():
        title, following = pieces[index : index + 2]
        if title.text.endswith("”") and following.text.startswith(","):
            pieces[index : index + 2] = NewText(f"{title.text[:-1]},”"), NewText(following.text[1:])
    return pieces

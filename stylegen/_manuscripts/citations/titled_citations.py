"""Matches the citations that give more than names and a year, or other words, for the author-year system of ``check``.

Word's own citations have a short title, as in (Bell, Tides, 2010), or only that. People cite a web page by its site or
by the initials of its publisher, wherever those stand in the reference.
"""

import re
from collections.abc import Iterable, Iterator

from stylegen._manuscripts.citations.mentions import DatedMention
from stylegen._manuscripts.citations.works import CitableWork, acronyms_of, name_key
from stylegen._text.folding import comparable

_LONGEST_CITATION = 200
_SHORTEST_TITLE = 8
_SHORTEST_NAME = 3


def works_cited_otherwise(text: str, mention: DatedMention, works: Iterable[CitableWork]) -> tuple[int, list[int]]:
    """Where the citation begins, and the numbers of the ``works`` of its year that it names by a title or a source."""
    names_end = mention.names[-1][-1].end
    start = _start_in_brackets(text, names_end) if mention.setting != "narrative" else mention.names[-1][0].start
    words = text[start:names_end]
    same_year = [work for work in works if mention.date in work.dates]
    numbers = [work.number for work in same_year if _gives_title(words, work)]
    return start, numbers or [work.number for work in same_year if _gives_source(words, work)]


def _start_in_brackets(text: str, end: int) -> int:
    """After the bracket or the semicolon that comes last before ``end``."""
    first = max(end - _LONGEST_CITATION, 0)
    start = max(first, *(text.rfind(mark, first, end) + 1 for mark in "([;"))
    return start + 1 if text.startswith(" ", start) else start


def _gives_title(words: str, work: CitableWork) -> bool:
    """After the author's name, any words of the reference will do, since Word may give a site's name for a title."""
    title, whole = comparable(work.entry.record.fields.get("title", "")), comparable(work.entry.text)
    for names, short_title in _names_and_titles(words):
        if not names and len(short_title) >= _SHORTEST_TITLE and f"{title} ".startswith(f"{short_title} "):
            return True
        is_in_reference = f"{title} ".startswith(f"{short_title} ") or (" " in short_title and short_title in whole)
        if names and is_in_reference and _names_first_author(names, work):
            return True
    return False


def _names_and_titles(words: str) -> Iterator[tuple[str, str]]:
    """Each way to read the ``words`` as names, a comma and a title. The names may be lacking."""
    yield "", comparable(words)
    for comma in re.finditer(",", words):
        yield words[: comma.start()], comparable(words[comma.end() :])


def _names_first_author(names: str, work: CitableWork) -> bool:
    first = re.split(r",| and | & | et al", names)[0]
    return name_key(first) in work.first_author_keys or work.organisation_or_title.startswith(comparable(first))


def _gives_source(words: str, work: CitableWork) -> bool:
    """Only for a work that has no person as its author, since that person's name is what should be cited."""
    name = comparable(words)
    if len(name) < _SHORTEST_NAME:
        return False
    if work.entry.authors:  # unless it is "Mayo Clinic", which only looks like a person
        first = work.entry.authors[0]
        return len(work.entry.authors) == 1 and not first.is_family_first and name == comparable(first.given)
    if f" {name} " in f" {comparable(work.entry.text)} ":
        return True
    sentences = re.split(r"(?<=\w\w)\. ", work.entry.text)
    return words.isupper() and any(one.endswith(name) for sentence in sentences for one in acronyms_of(sentence))

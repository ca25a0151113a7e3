"""Recognises a CV by its headings, and cuts it into sections such as publications, talks and grants.

``report`` uses it to count only the publications. The words of the headings are in the vocabulary, under topics that
begin with ``cv_``.
"""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from stylegen._base.patterns import lazy_pattern
from stylegen._read.headings import is_list_heading
from stylegen._read.line import TextLine
from stylegen._read.reference_paragraphs import is_reference
from stylegen._text.vocabulary import has_only, mentions
from stylegen._text.years import YEAR

PUBLICATIONS, OTHER, UNKNOWN = "publications", "other", "unknown"

# The first meaning that a heading mentions decides: "Teaching publications" are publications, but "Best paper awards"
# are awards.
_TOPIC_OF_MEANING = {
    "cv_unpublished": "unpublished", "cv_publications": PUBLICATIONS, "cv_awards": "awards", "cv_grants": "grants",
    "cv_talks": "talks", "cv_teaching": "teaching", "cv_degrees": "degrees", "cv_service": OTHER,
    "cv_posts": "posts", "cv_works": PUBLICATIONS, "cv_other": OTHER,
}  # fmt: skip
_TOPICS_OF_CV_ONLY = ("awards", "grants", "talks", "teaching", "degrees", "posts")
_HEADING_DECORATION = lazy_pattern(
    r"^[#*_=\- ]*(?:(?:\d{1,2}(?:\.\d)?|[IVX]{1,4}|[A-Ha-h])[.)]? )?"  # before the words: "## 2. "
    r"|(?: ?\([^()]*\)|[#*_=:\- ])+$"  # after them: " (selected):"
)
_RUN_IN_HEADING = lazy_pattern(
    r"(?P<heading>[^:.,]{4,40}): "  # "Education: PhD, ..."
    r"|(?P<capitals>[A-ZÀ-Ý&]{4,}(?: [A-ZÀ-Ý&]{1,20}(?= \w))*?) (?=\d|\w+[a-z.])"  # "EDUCATION 2010 PhD, ..."
)
_UNDERLINE = lazy_pattern(r"[-=_~]{3,}")
_FEW_WORDS = lazy_pattern(r"[^\W\d]+(?:[ &/-]+[^\W\d]+){0,5}")
_LONGEST_HEADING = 80
_FEWEST_REFERENCES_OF_PAPER = 3


class CvSection(NamedTuple):
    what: str
    """Its topic, such as "publications" or "talks"."""
    heading: str | None
    """Empty before the first heading; None for a remark that was taken out of a section."""
    lines: list[TextLine]


def cv_sections(lines: Sequence[TextLine]) -> list[CvSection] | None:
    """Cut a CV into sections, or return None if the ``lines`` are not a CV.

    The topic is ``UNKNOWN`` before the first heading, and under a heading that the vocabulary lacks.
    """
    sections = [CvSection(UNKNOWN, "", [])]
    lines = list(_with_headings_apart(lines))
    for line, following in zip(lines, [*lines[1:], TextLine("")], strict=False):
        if topic := _topic_of_heading(line, following, sections[-1]):
            sections.append(CvSection(topic, _HEADING_DECORATION.sub("", line.text), []))
        elif not _UNDERLINE.fullmatch(line.text):
            sections[-1].lines.append(line)
    return [section for section in sections if section.lines] if _is_cv(sections) else None


def _is_cv(sections: Sequence[CvSection]) -> bool:
    if _has_reference_list(sections):
        return False
    topics = {section.what for section in sections if section.lines}
    if PUBLICATIONS in topics:
        return not topics.isdisjoint((*_TOPICS_OF_CV_ONLY, "unpublished"))
    return len(topics.intersection(_TOPICS_OF_CV_ONLY)) >= 2


def _has_reference_list(sections: Sequence[CvSection]) -> bool:
    """Whether works stand under "References". That shows a paper, since a CV names its referees there."""
    cited = [section for section in sections if is_list_heading(section.heading or "") and section.what != PUBLICATIONS]
    return sum(is_reference(line) for section in cited for line in section.lines) >= _FEWEST_REFERENCES_OF_PAPER


def _with_headings_apart(lines: Sequence[TextLine]) -> Iterator[TextLine]:
    """Give each run-in heading, as in "Education: PhD, ...", a line of its own.

    This is done only if they name two topics or more, because a single such line is probably a work's title.
    """
    openings = [_RUN_IN_HEADING.match(line.text) for line in lines]
    topics = [found and _topic_named(found["heading"] or found["capitals"], least_share=1) for found in openings]
    has_run_in_headings = len({*topics} - {None, OTHER}) > 1
    for line, found, topic in zip(lines, openings, topics, strict=True):
        if found and topic and has_run_in_headings:
            yield line.cut(0, len(found["heading"] or found["capitals"]))._replace(heading=True)
            yield line.cut(found.end())._replace(heading=False)
        else:
            yield line


def _topic_of_heading(line: TextLine, following: TextLine, current: CvSection) -> str | None:
    """Return the topic of the section that ``line`` begins, or None if it is a line of the ``current`` section."""
    title = _title(line)
    if not title:
        return None
    if _is_marked_as_heading(line, title, following):
        return _topic_of_marked_heading(title, current)
    if _continues_entry(line, current):
        return None
    return _topic_of_plain_line(line, title, current)


def _is_marked_as_heading(line: TextLine, title: str, following: TextLine) -> bool:
    """Whether the document's format, Markdown, an underline or capitals make the line a heading."""
    if line.heading or line.text.startswith("#") or _UNDERLINE.fullmatch(following.text):
        return True
    return title.isupper() and line.gap is not False and " " in following.text


def _topic_of_marked_heading(title: str, current: CvSection) -> str | None:
    if topic := _topic_named(title, least_share=0):
        return _topic_in_context(topic, title, current)
    if has_only(title, "cv_qualifier"):
        return current.what  # a subheading such as "International"
    # An unknown heading ends a list of works. In other sections, bold words are as likely an employer or a course.
    return UNKNOWN if current.what in (PUBLICATIONS, UNKNOWN) else None


def _topic_of_plain_line(line: TextLine, title: str, current: CvSection) -> str | None:
    """A line that is not marked as a heading is one if its words, or the space above it, say so."""
    stands_apart = _stands_apart_from_entries(line, title, current)
    if topic := _topic_named(title, least_share=0.3 if stands_apart else 1):
        return _topic_in_context(topic, title, current)
    if line.gap and has_only(title, "cv_qualifier"):
        return current.what
    return UNKNOWN if stands_apart else None


def _topic_in_context(topic: str, title: str, current: CvSection) -> str:
    """A subheading such as "Papers", straight under "Presentations", keeps the topic of the heading above it."""
    is_subheading = not current.lines and current.heading and not mentions(title, "cv_publications")
    if topic == PUBLICATIONS and is_subheading and current.what not in (UNKNOWN, OTHER):
        return current.what
    return topic


def _is_list_of_works(section: CvSection) -> bool:
    return section.what in (PUBLICATIONS, UNKNOWN) and bool(section.heading and section.lines)


def _continues_entry(line: TextLine, current: CvSection) -> bool:
    return _is_list_of_works(current) and line.gap is False and current.lines[-1].text[-1] in ",;:-&"


def _stands_apart_from_entries(line: TextLine, title: str, current: CvSection) -> bool:
    """Whether it is a few words after a gap, in a list whose entries do not begin with such a line."""
    if not (_is_list_of_works(current) and line.gap):
        return False
    return not _title(current.lines[0]) and bool(_FEW_WORDS.fullmatch(title))


def _title(line: TextLine) -> str:
    """Return a heading's words, without its number, Markdown or remarks in brackets.

    Empty if it cannot be a heading.
    """
    title = _HEADING_DECORATION.sub("", line.text) if len(line.text) < 2 * _LONGEST_HEADING else ""
    is_sentence = title[:1].islower() or title.endswith((".", ",")) or YEAR.search(title)
    return "" if is_sentence or len(title) > _LONGEST_HEADING or not any(map(str.isalpha, title)) else title


def _topic_named(title: str, *, least_share: float) -> str | None:
    """Return the topic that a heading names, if at least ``least_share`` of its words are known words of headings."""
    known = (*_TOPIC_OF_MEANING, "cv_qualifier")
    words = re.findall(r"[^\W_]+", title)
    if not has_only(title, *known) and sum(has_only(word, *known) for word in words) < least_share * len(words):
        return None
    return next((topic for meaning, topic in _TOPIC_OF_MEANING.items() if mentions(title, meaning)), None)

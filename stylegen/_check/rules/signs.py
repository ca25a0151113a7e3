"""Punctuation that belongs to no one field, and words that a manual does not want."""

import re
from collections.abc import Iterator

from stylegen._base.patterns import lazy_pattern
from stylegen._check.item import ARTICLE, BOOK, CHAPTER, Item
from stylegen._check.manuals import Manual
from stylegen._check.rules.fault import Fault, quoted, rewrite

_ENDS_SENTENCE = lazy_pattern(r"[.?!][”\"’']*$")
_NEEDS_NO_STOP = lazy_pattern(r"(?:[.?!] [(\[][^()]*[)\]]|(?:PMID|PMCID|arXiv|ISBN):? ?[\w./-]+|\.\))$")
_SLIPS = {
    "two full stops together": (r"(?<=[^\s.,]\.)\.(?![.,]| \.)", ""),
    "two commas together": (r"(?<=,) ?,", ""),
    "a full stop after a question or exclamation mark": (r"(?<=[a-z][?!])\.(?= )", ""),
    "a space before a full stop or a comma": (r"(?<=[\w)]) (?=[.,](?: [^.]|$))", ""),
    "no space after a full stop or a comma": (r"(?:(?<=\d\)\.)|(?<=[a-z]{2},))(?=[A-Z])", " "),
    "no space before the date": (r"(?<=[a-z.])(?=\(\d{4}[a-z]?[),])", " "),
}
_MEDIUM = lazy_pattern(r"(?<=[.?!]) (?P<words>Print|Web)\.?(?=$| \d| Accessed)")
_ISBN = lazy_pattern(r"(?<=\.) (?P<words>ISBN):? ?[\dX-]{10,17}\.?(?=$| )")
_PLACEHOLDER = lazy_pattern(r"(?<=[.,]) (?P<words>[Nn]\. ?[dp]\.|[Nn]\. ?pag\.),?(?= |$)")
_UNWANTED = {"no medium": _MEDIUM, "no ISBN": _ISBN, "no placeholders": _PLACEHOLDER}
_HONOURS = lazy_pattern(r"(?<![^ ])(?P<words>Dr|Prof|Mrs?|Ms)\.? (?=[A-Z][a-z.])|, (?P<degree>Ph\.? ?D)\b")
_DATABASE = lazy_pattern(r"Retrieved from [^.]{2,60}")
_IBID = lazy_pattern(r"(?i)ibid\b\.?|op\. cit\.")
_LONGEST_ENDING = 200
_ANY_MEDIUM = lazy_pattern(r"\b(?:Print|Web|[Ff]ile|PDF|CD|DVD|Kindle)\b")


def final_stop(item: Item, manual: Manual) -> Iterator[Fault]:
    text, end = item.text, len(item.text)
    link = item.links[-1] if item.links else None
    if link and not text[link.end :].strip(">.,;"):
        needs_stop = manual.stop_after_link or (
            "stop after DOI" in manual.extras and text.startswith("doi", link.start)
        )
        if manual.stop_after_link is False and text.endswith("."):
            message = f"has a full stop after the link, where {manual.name} has none"
            yield rewrite(item, "final-stop", message, end - 1, end, "")
    else:
        needs_stop = bool(manual.final_stop) and not _NEEDS_NO_STOP.search(text[-_LONGEST_ENDING:])
        needs_stop &= not (link and manual.stop_after_link is False)
    if needs_stop and not _ENDS_SENTENCE.search(text[-_LONGEST_ENDING:]) and len(item.spans) > 1:
        start = len(text.rstrip(",;:"))
        # Where stops go inside quotation marks, so does this one.
        start -= text.endswith(("”", '"')) and manual.quotes == "“”"
        yield rewrite(item, "final-stop", "has no full stop at its end", start, end, "." + text[start:].strip(",;:"))


def punctuation(item: Item, manual: Manual) -> Iterator[Fault]:
    if not manual.has_rules:  # other styles space and repeat their signs in ways of their own
        return
    for what, (pattern, right) in _SLIPS.items():
        for slip in re.finditer(pattern, item.text):
            is_titles_own = item.is_in_title(slip.start() + 1) and not item.text.endswith("..", 0, slip.end())
            if not item.is_in_link(slip.start()) and not is_titles_own:
                yield rewrite(item, "punctuation", f"has {what}", *slip.span(), right)
    body = item.text[item.start :]
    for opening, closing in "()", "[]", "“”":
        # "1)" and a straight mark that closes a curly one are no fault.
        if body.count(opening) > body.count(closing) + body.count('"') * (opening == "“"):
            start = item.text.rindex(opening)
            yield Fault("punctuation", f"has a {opening} that is never closed", start, start + 1)


def unwanted_words(item: Item, manual: Manual) -> Iterator[Fault]:
    patterns = (pattern for rule, pattern in _UNWANTED.items() if rule in manual.extras)
    for found in (match for pattern in patterns for match in pattern.finditer(item.text)):
        if item.is_in_title(found.start("words")):
            continue
        message = f"has {quoted(found['words'])}, which {manual.name} leaves out"
        fault = rewrite(item, "extra-words", message, *found.span(), "")
        # A date after "Web." would need a label, and a comma before "n.d." would be left hanging.
        is_last_sentence = found.end() == len(item.text) and item.text[found.start() - 1] != ","
        yield fault if is_last_sentence or found[0].endswith(",") else fault._replace(edits=())


def medium(item: Item, manual: Manual) -> Iterator[Fault]:
    if "medium" in manual.extras and item.form in (ARTICLE, BOOK, CHAPTER) and not _ANY_MEDIUM.search(item.text):
        message = f"has no medium, such as “Print.”, which {manual.name} gives"
        yield Fault("missing-field", message, len(item.text), len(item.text))


def misplaced_words(item: Item, manual: Manual) -> Iterator[Fault]:
    """Degrees, databases and the words of notes."""
    if not manual.has_rules:
        return
    if item.lead and (honour := _HONOURS.search(item.text, item.start, item.lead.end + len(", Ph.D"))):
        message = f"has {quoted(honour['words'] or honour['degree'])} with a name, which {manual.name} leaves out"
        yield Fault("extra-words", message, *honour.span())
    if manual.link_label == ("",) and not item.links and (database := _DATABASE.search(item.text)):
        message = f"has {quoted(database[0])} with no link, which {manual.name} leaves out"
        yield Fault("extra-words", message, *database.span())
    if ibid := _IBID.match(item.text, item.start):
        yield Fault("extra-words", f"has {quoted(ibid[0])}, which belongs in a note and not in a list", *ibid.span())

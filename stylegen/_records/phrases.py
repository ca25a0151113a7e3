"""Fields made of words: titles, journals, publishers, genres and notes."""

import re
from collections.abc import Callable
from functools import lru_cache

from stylegen._base.patterns import lazy_pattern
from stylegen._records.cleaning import Values, as_note, trim
from stylegen._records.dates import split_access_date
from stylegen._records.identifiers import PATENT_NUMBER, find_identifier
from stylegen._records.people import SAME_AUTHOR, leading_dashes
from stylegen._records.pointers import IBID
from stylegen._text.capitals import common_words
from stylegen._text.names.cues import et_al
from stylegen._text.vocabulary import THESES, has_only, is_phrase, mentions, phrases

# Words with these meanings say what a field is, and nothing about the work.
_CUES = (
    "in", "and", "editor", "edited_by", "translator", "translated_by", "edition", "volume", "number", "number_prefix",
    "pages", "chapter", "article_number", "series", "available", "online", "medium", "accessed", "date_link",
    "identifier", "link_label", "filler", "version", "first_published", "see",
)  # fmt: skip
_LETTER_OR_DIGIT = lazy_pattern(r"[^\W_]")
# Each of these is a cue in some language, but far more often the initial of a name.
_INITIAL = lazy_pattern(r"\b[CIRUWYZ]\b(?!:)")
TYPE_CODE = lazy_pattern(r"\[?\b([JNMCDRPSZ]|EB|D[BS]|CP)(?:/(?:OL|CD))?\]|^([JMCDR])$")
"""The kind of work as the Chinese standard GB/T 7714 prints it: "[J]", "[EB/OL]"."""
_FINAL_SIGNS = lazy_pattern(r"[?!+#%]+| [?!]")  # French sets a space before them
_BRACKETS = (("(", ")"), ("[", "]"), ("“", "”"))
_PRIMARY_CLASS = lazy_pattern(r"(?:cs|math|stat|physics|eess|econ|nlin|q-bio|q-fin|astro-ph|cond-mat)(?:\.[A-Za-z-]+)?"
                            r"|(?:hep|nucl)-(?:th|ph|ex|lat)|gr-qc|quant-ph|math-ph")  # fmt: skip
_LINK = lazy_pattern(r"(?:\b(?i:doi):? ?)?((?:\bhttps?://|\b10\.\d{4,9}/)\S+)")
_IN = lazy_pattern(r"^(?:[Ii]n ?: ?|in |In (?=Proc))")
_GENRE_NAME = r".*?[^\W\d_]{3}\.?"
_NUMBER_CUE = r"(?:[Nn]o|[Nn]r|[Nn]umber)\b\.? ?|[#№] ?"
_REPORT_NUMBER = r"(?:[A-Z/-]+ )??[^\s\d]*\d\S*"  # "91-2", "CS TR-17"
_NUMBERED_GENRE = lazy_pattern(rf"(?:({_GENRE_NAME}),? (?:{_NUMBER_CUE})?)?({_REPORT_NUMBER})")
_BROKEN_WORD = lazy_pattern(r"\b([^\W\d_]++)- (?!(?:and|or|to|und|oder|bzw|u|en|of|versus|vs)\b)([a-z]++)")
_LOOSE_STOP = lazy_pattern(r"(?<=\w) ([.,])(?: |$|(?=[A-Z](?![A-Z])))")
_LOOSE_HYPHEN = lazy_pattern(r"(?<=\w) -(?=\w)|(?<=\w)- (?=[A-Z])")
_BRACKET_ENDINGS = (")", "]", ").", "].")
_FINAL_REMARK = lazy_pattern(r"[(\[]([^()\[\]]{3,80})[)\]]\.?$")
_EXTENT = lazy_pattern(r"\[(?:[a-z]+\.? )?\d+ (?P<unit>[^\W\d_]+)\.?\]")  # "[about 3 screens]"
_FINAL_DESCRIPTION = lazy_pattern(r"(?<=.) ?\[(?P<genre>[^\[\],]+)(?:, (?P<school>[^\[\]]+))?\]\.?$")
_SENTENCE = lazy_pattern(r"[.?] (?P<first>[^\W\d_]+)(?P<link>[,:] | (?:by|from|de|do|e|vo[nm]|par|and) )?")
_PRESENTED = lazy_pattern(r"((?:\w+ )?)[Pp]resented at (?:the )?")  # "Poster presented at the"
_IN_LANGUAGE = lazy_pattern(r"[Ii]n ?((?:[A-Z][a-z]+ )?[A-Z][a-z]+)")
_ABBREVIATED_FIELDS = ("journal", "booktitle", "series", "address")
_LONGEST_GENRE = 120
_PLAIN_ENDS = frozenset({"", ".", ". ", ", ", ". In ", " ("})


def clean_title(text: str, after: str) -> Values:
    """The title in a span's ``text``. Its last sign may be in the text ``after`` the span: "Why", then "? "."""
    if after not in _PLAIN_ENDS:
        text += _closing(text, after)
    if text[-1:].isalnum() and ". " not in text and "? " not in text:
        return (("title", _clean_words(text)),)  # most titles
    if text.endswith(_BRACKET_ENDINGS) and (remark := _take_remark(text)):
        return clean_title(remark[0], "") + remark[1]
    if text.endswith(("]", "].")) and (degree := _FINAL_DESCRIPTION.search(text)) and _names_thesis(degree["genre"]):
        school = (("school", degree["school"]),) if degree["school"] else ()
        return (*clean_title(text[: degree.start()], ""), *clean_genre(degree["genre"]), *school)
    if (". " in text or "? " in text) and (start := _start_of_remark(text, after)):
        return clean_title(text[:start].rstrip(), "") + as_note(text[start:])
    if text.endswith(("]", "].")) and (code := TYPE_CODE.search(text[-9:])) and code[0].startswith("["):
        return (("title", _clean_words(text.rpartition("[")[0])), ("code", code[1]))
    return (("title", _clean_words(text)),)


def _start_of_remark(title: str, after: str = "") -> int:
    """Where a sentence about the work begins inside its ``title``: "Translated by ...", "Mimeo". 0 if none does."""
    for sentence in _SENTENCE.finditer(title):
        is_credit = sentence["link"] and is_phrase(sentence["first"], "contribution")
        rest = title[sentence.start("first") :]
        if is_credit or (rest + after).startswith(phrases("presented_at", "remark")) or is_phrase(rest, "unpublished"):
            return sentence.start("first")
    return 0


def _names_thesis(text: str) -> bool:
    """In few words: a longer text in brackets is the title's translation."""
    return text.count(" ") < 6 and mentions(text, *THESES)


def _take_remark(text: str) -> tuple[str, Values] | None:
    """``text`` without a final "(PDF)", "(Version 2)" or "(in German)", and the fields of that. None if it has none."""
    remark = _FINAL_REMARK.search(text)
    if not remark or not remark.start():
        return None
    cue, _, number = remark[1].partition(" ")
    is_version = number[:1].isdecimal() and len(cue) > 2 and is_phrase(cue, "version")
    values = (("version", number),) if is_version else _language(remark[1])
    if _is_extent(remark[0]) or remark[1].startswith(phrases("remark")):
        values = as_note(remark[1])
    if not values and not is_phrase(remark[1], "medium", "online"):
        return None
    return text[: remark.start()].rstrip(), values


def _is_extent(remark: str) -> bool:
    extent = _EXTENT.match(remark)
    return extent is not None and is_phrase(extent["unit"], "extent")


def _language(text: str) -> Values:
    named = _IN_LANGUAGE.fullmatch(text)
    return (("language", named[1]),) if named and is_phrase(named[1].split()[-1], "language") else ()


def _closing(value: str, after: str) -> str:
    """The end of a value that an engine took for a separator: as in "Why?" and "C++", or an open bracket's partner."""
    if not after or after[0] in ".,":
        is_quotation_open = after[1:2] == "”" and value.rfind("“") > max(value.rfind("”"), 0)
        return "”" if is_quotation_open else ""
    if after[0] == "’" and value.startswith("‘"):
        return "’"
    if signs := _FINAL_SIGNS.match(after):
        return signs[0]
    if after[:2] in ("'s", "’s"):
        return after[:2]
    if after[0] == "*" and (value[-1:].isupper() or value.count("*") % 2):  # "A*", not the end of Markdown's italics
        return "*"
    for opener, closer in _BRACKETS:
        if after[0] == closer and value.count(opener) > value.count(closer):
            return closer + _closing(value + closer, after[1:] if after[1:2] == closer else "")
    return ""


def _clean_words(text: str) -> str:
    text = trim(text)
    return _BROKEN_WORD.sub(_mend_word, text) if "- " in text else text


def _mend_word(match: re.Match[str]) -> str:
    """A word broken at the end of a line keeps its hyphen only if it is a compound."""
    head, tail = match.groups()
    is_compound = tail in common_words() and (head + tail).lower() not in common_words()
    return f"{head}-{tail}" if is_compound else head + tail


def name_cleaner(field: str) -> Callable[[str, str], Values]:
    """The cleaner for a ``field`` that holds a name, such as ``journal``. It takes a text and the text after it."""
    return lru_cache(maxsize=4096)(lambda text, after: _clean_named_field(field, text, after[:2]))


def _clean_named_field(field: str, text: str, after: str) -> Values:
    if "rXiv" in text and (eprint := find_identifier(text)):
        return eprint
    if field == "booktitle" and (end := leading_dashes(text)[1]) and text[end : end + 2] in (", ", ": "):
        return (("editor", SAME_AUTHOR), *_clean_named_field(field, text[end + 2 :], after))  # "in: Ders., ..."
    if field == "booktitle" and "resented at " in text and (talk := _PRESENTED.match(text)):
        return (("type", talk[1].rstrip()), *_clean_named_field(field, text[talk.end() :], after))
    if field == "booktitle" and ". " in text and (start := _start_of_remark(text)):
        return _clean_named_field(field, text[:start].rstrip(". "), "") + as_note(text[start:])
    if field in ("journal", "booktitle") and len(text) < 10 and is_phrase(text, "ibid"):
        return clean_pointer(IBID, text)
    if (closed := text + _closing(text, after)).endswith(_BRACKET_ENDINGS) and (remark := _take_remark(closed)):
        return _clean_named_field(field, remark[0], "") + remark[1]
    return ((field, _clean_name(closed, after, has_initials=field not in _ABBREVIATED_FIELDS)),)


def _clean_name(text: str, after: str, *, has_initials: bool = False) -> str:
    """The name of a journal, a publisher or a place, which may end in an abbreviation. ``after`` is the next text.

    If it ``has_initials``, as the publisher "Alfred B. Harrow" does, a lone letter is no sign of abbreviations.
    """
    if " ." in text or " ," in text:
        text = _LOOSE_STOP.sub(r"\1 ", text)
    if " -" in text or "- " in text:
        text = _LOOSE_HYPHEN.sub("-", text)
    text = text.rstrip()
    name = _clean_words(text)
    if name.startswith(("in", "In")):
        name = _IN.sub("", name)
    ending = text[len(text.rstrip(".,;: ")) :] + after
    if not (ending.startswith(".") and name[-1:].isalpha()):
        return name
    *others, last = name.replace(".", ". ").split()
    if ending.startswith((".,", ".:", ".;")) and (text.endswith(".") or not last.isupper()):
        return name + "."
    is_whole_word = last.isupper() or len(last) > 9 or (len(last) > 4 and last.lower() in common_words())
    abbreviations = [word for word in others if word.endswith(".") and not (has_initials and len(word) == 2)]
    is_abbreviated = 3 * len(abbreviations) >= max(len(others), 1)
    return name + "." if (is_abbreviated and not is_whole_word) or (last == "J" and others) else name


def clean_genre(text: str) -> Values:
    """The fields in the ``text`` of a genre: "Technical Report 91-2" is a type and a number."""
    if code := TYPE_CODE.fullmatch(text):
        return (("code", code[1] or code[2]),)
    genre = _clean_name(text, "")
    if genre.isalpha() and has_only_cues(genre):
        return ()
    if len(genre) < _LONGEST_GENRE and (match := _NUMBERED_GENRE.fullmatch(genre)):
        return (("type", match[1] or ""), ("number", match[2]))
    return (("type", genre),)


def clean_pointer(meaning: str, text: str) -> Values:
    """A pointer to an earlier work. Its ``text`` is a note until the list shows which work that is."""
    return (("pointer", meaning), ("pointer_text", trim(text)), *as_note(text))


def clean_note(text: str) -> Values:
    """The identifiers, link and access date in the ``text`` of a note, and the note that is left.

    >>> clean_note("Disponível em: <http://example.org>. Acesso em: 3 fev. 2020")
    (('url', 'http://example.org'), ('urldate', '2020-02-03'))
    """
    note = trim(text)
    if has_only_cues(note) and not is_phrase(note, "preprint"):
        return ()
    if _PRIMARY_CLASS.fullmatch(joined := note.replace(" ", "")):
        return (("primaryclass", joined),)
    if len(note) < 10 and is_phrase(note, "ibid"):
        return clean_pointer(IBID, note)
    if PATENT_NUMBER.fullmatch(note):
        return (("type", "Patent"), ("number", note))
    if language := _language(note):
        return language
    if identifier := find_identifier(note):
        return identifier
    found: Values = ()
    if link := _LINK.search(note):
        found, note = find_identifier(link[1]), f"{note[: link.start()]} {note[link.end() :].lstrip()}"
    date, note = split_access_date(note)
    found += date
    return found if found and has_only_cues(note) else found + as_note(note)


def has_only_cues(text: str) -> bool:
    """Whether ``text`` is nothing but punctuation and cue words, as ", ed. by " is."""
    if not _LETTER_OR_DIGIT.search(text):
        return True
    if _INITIAL.search(text):
        return False
    return has_only(text, *_CUES) or has_only(et_al().sub("", text), *_CUES)

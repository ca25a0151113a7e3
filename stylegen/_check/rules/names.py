"""Authors and editors."""

import re
from collections.abc import Iterator
from itertools import pairwise

from stylegen._base.patterns import lazy_pattern
from stylegen._check.item import ET_AL, Item, Name
from stylegen._check.manuals import COMPACT, IN_FULL, INVERTED, NATURAL, Manual
from stylegen._check.rules.fault import SIGN_NAMES, Fault, merged, quoted, rewrite
from stylegen._text.names.odds import initials_odds
from stylegen._text.names.words import PARTICLES, calm_capitals

_GIVEN_WORD = lazy_pattern(r"(-?)([^\W\d_]+(?:['’][^\W\d_]+)?)(\.?)")
_SEPARATOR = lazy_pattern(r"\.?(?P<gap> ?(?P<sign>[,;]?) ?(?P<word>and|And|&|) ?)")
_ELLIPSIS = lazy_pattern(r"(?:…|\. ?\. ?\.)(?P<word> ?(?:&|and\b))?")
_EDITOR_LABEL = lazy_pattern(r"\.?(?P<gap>,? ?)(?P<label>\((?:[Ee]ds?\.?|[Ee]ditors?)\)|\b[Ee]ditors?\b|\b[Ee]ds?\b)")
_SHORT_ROLE = lazy_pattern(r"[.,] (?P<words>(?:[Ee]ds?|[Tt]rans)\.(?: by)?|[Ee]ditors?:?) $")
_ROLE_WORDS = {"editor": "edited by", "translator": "translated by"}
_SIGN = lazy_pattern(r"[.,:;]*")
_WHOLE_NAME = lazy_pattern(r"[^\W\d_]+[a-zß-ÿ]{2}\w*")
_SURELY_INITIALS = 2
_SHORTEST_SHOUTED = 4


def authors(item: Item, manual: Manual) -> Iterator[Fault]:
    if not manual.first_name or not manual.later_names:
        return
    forms = [manual.first_name] + [manual.later_names] * len(item.authors)
    pairs = zip(item.authors, forms, strict=False)
    faults = [fault for name, form in pairs for fault in _name(item, name, form, manual)]
    yield from merged(faults)
    yield from _only_initials(item, manual)
    yield from merged(_separators(item, item.authors, manual.between_two, manual))
    yield from _number_of_authors(item, manual)
    # The correction of the last name sees to the sign after it.
    if not faults or faults[-1].end < item.lead_end:
        yield from _end_of_authors(item, manual)


def _name(item: Item, name: Name, form: str, manual: Manual) -> Iterator[Fault]:
    if _has_no_one_form(item.text[name.start : name.end], name, form, manual):
        return
    # The stop after the last author may be an initial's and the list's at once.
    if name.is_family_first and item.text.startswith(".", name.end) and name.given[-1].isupper() and form != COMPACT:
        name = name._replace(end=name.end + 1, given=name.given + ".")
    printed = item.text[name.start : name.end]
    family, given = _family_name(name.family), _given_names(name.given, manual.given_names)
    right = form.format(family=family, given=given)
    if printed == right or (form == COMPACT and printed == f"{right}." and name.end >= item.lead_end):
        return
    if name.is_family_first == (form == NATURAL):
        code, what = "name-order", f"the {'family' if name.is_family_first else 'given'} name first"
    elif name.is_family_first and ("," in printed) != (form == INVERTED):
        code, what = "name-order", f"{'a' if ',' in printed else 'no'} comma after the family name"
    elif given != name.given:
        code, what = (
            "initials",
            "a given name in full" if _WHOLE_NAME.search(name.given) else "initials of another form",
        )
    elif family != name.family:
        code, what = "name-capitals", f"a family name in {'capitals' if name.family.isupper() else 'lower case'}"
    else:
        return
    message = f"has {what} in {quoted(printed)}, where {manual.name} has {quoted(right)}"
    fault = rewrite(item, code, message, name.start, name.end, _with_one_stop(item, name.end, right, manual))
    # Only its bearer knows where the family name begins in "Ada Lloyd Jones".
    is_split_unsure = not name.is_family_first and len(_WHOLE_NAME.findall(name.given.replace("-", ""))) > 1
    may_be_initials = name.family.isupper() and re.fullmatch(r"[A-Z]{3,}\.?", name.given)  # "LIND, ANN"
    yield fault._replace(edits=()) if is_split_unsure or may_be_initials else fault


def _has_no_one_form(printed: str, name: Name, form: str, manual: Manual) -> bool:
    if name.has_suffix or (name.is_family_first and not printed.startswith(name.family)):
        return True
    if name.is_family_first:  # "Wang Fang" is in its own order, and needs no comma
        return IN_FULL in manual.given_names and "," not in printed and bool(_WHOLE_NAME.search(name.given))
    # "Triana MdC" ends with initials, and "Okafor A. Tides" with a title.
    return form == COMPACT and bool(re.fullmatch(r"\w{3,} (?:\w{1,3}|[A-Z]+\. \w+)", printed))


def _family_name(family: str) -> str:
    if family.isupper() and len(family) >= _SHORTEST_SHOUTED:
        return calm_capitals(family)
    return family.capitalize() if family.islower() and " " not in family else family


def _with_one_stop(item: Item, end: int, right: str, manual: Manual) -> str:
    """A stop that ended the list must stay, and must not be doubled."""
    following = item.text[end : end + 1]
    if right.endswith(".") and following == ".":
        return right[:-1]
    ended_list = item.text[end - 1] == "." and end == item.role_end and following == " "
    if ended_list and not right.endswith("."):
        return right + manual.author_end[0]
    return right


def _given_names(given: str, forms: tuple[str, ...]) -> str:
    """The ``given`` names in the first of the ``forms``, unless they have one of them."""
    if IN_FULL in forms or ("AB" in forms and given.isalpha() and given.isupper()):
        return given
    initials: list[tuple[str, str]] = []
    for hyphen, word, stop in _GIVEN_WORD.findall(given):
        if word.islower() and (hyphen or word in PARTICLES):
            return given  # "Chia-ling" and "J. van" have no one right form
        if word.isupper() and (len(word) <= _SURELY_INITIALS or initials_odds(word) > 0):  # "KJ", but not "ANN"
            initials += [(hyphen * (place == 0), letter) for place, letter in enumerate(word)]
        else:
            initials.append((hyphen, word if stop and len(word) == 2 else word[0].upper()))  # "Yu." is one initial
    spelt = []
    for form in forms:
        stop, space = "." * ("." in form), " " * (" " in form)
        spelt.append("".join((hyphen * bool(stop) or space) + letter + stop for hyphen, letter in initials).lstrip())
    is_hyphenated = "AB" in forms and given.replace("-", "") in spelt
    return given if given in spelt or is_hyphenated else spelt[0]


def _only_initials(item: Item, manual: Manual) -> Iterator[Fault]:
    """T. S. Eliot is known by his initials, but hardly anyone by one alone."""
    names = item.authors
    if IN_FULL in manual.given_names and names:
        is_bare = not any(re.search(r"[^\W\d_]{2}", name.given) for name in names)
        if is_bare and (len(names) > 1 or len(names[0].given) <= len("A.")):
            message = f"has only initials, where {manual.name} has given names as the work prints them"
            yield Fault("initials", message, names[0].start, names[-1].end)


def _separators(item: Item, names: list[Name], between_two: str | None, manual: Manual) -> Iterator[Fault]:
    for left, right in pairwise(names):
        if ellipsis := _ELLIPSIS.search(item.text, left.end, right.start):
            if ellipsis["word"]:
                message = f"has {quoted(ellipsis['word'])} after the ellipsis, where {manual.name} has none"
                yield rewrite(item, "and-sign", message, *ellipsis.span("word"), "")
            continue
        found = _SEPARATOR.fullmatch(item.text, left.end, right.start)
        is_last = right is names[-1] and not ET_AL.match(item.text, right.end)
        wanted = (between_two if len(names) == 2 else manual.before_last) if is_last else ", "
        if not found or not wanted or found["gap"] == wanted:
            continue
        word = wanted.strip(", ")
        if found["word"] != word:
            has, wants = (quoted(text) if text else "only a comma" for text in (found["word"], word))
            place = ("the last " if is_last else "an earlier ") + ("author" if names is item.authors else "editor")
            code, message = "and-sign", f"has {has} before {place}, where {manual.name} has {wants}"
        elif word and (found["sign"] == ",") != ("," in wanted):
            has, wants = ("no", "one") if "," in wanted else ("a", "none")
            code, message = "comma-before-and", f"has {has} comma before “{word}”, where {manual.name} has {wants}"
        else:
            has = SIGN_NAMES[found["sign"]] if found["sign"] != "," else "wrong spacing"
            code, message = "name-separator", f"has {has} between names, where {manual.name} has a comma and a space"
        yield rewrite(item, code, message, *found.span("gap"), wanted)


def _number_of_authors(item: Item, manual: Manual) -> Iterator[Fault]:
    """No correction adds authors or drops them."""
    names, et_al, allowed = item.authors, item.et_al, manual.before_et_al
    if not names:
        return
    start, end = names[0].start, item.lead_end
    ellipsis = _ELLIPSIS.search(item.text, start, end)
    if et_al and allowed == ():
        message = f"has “et al.”, where {manual.name} names every author, up to {manual.most_authors}"
        yield Fault("et-al", message, *et_al.span("words"))
    elif et_al and allowed and len(names) not in allowed:
        rule = f"names all up to {manual.most_authors}, and otherwise" if manual.most_authors else "names all or"
        message = f"has “et al.” after {_count(len(names))}, where {manual.name} {rule} the first {allowed[0]}"
        yield Fault("et-al", message.replace("first 1", "first"), *et_al.span("words"))
    elif et_al:
        yield from _et_al_form(item, et_al, manual)
    elif ellipsis and manual.most_authors and len(names) < manual.most_authors:
        message = f"leaves out authors after the first {len(names) - 1}, where {manual.name} names up to"
        yield Fault("et-al", f"{message} {manual.most_authors}", *ellipsis.span())
    elif manual.most_authors and len(names) > manual.most_authors:
        kept = allowed[0] if allowed else manual.most_authors - 1
        rest = "“et al.”" if allowed else "an ellipsis and the last"
        message = f"names {_count(len(names))}, where {manual.name} names {_count(kept)}, then {rest}"
        yield Fault("et-al", message, names[kept].start, end)


def _count(number: int) -> str:
    return "one author" if number == 1 else f"{number} authors"


def _et_al_form(item: Item, et_al: re.Match[str], manual: Manual) -> Iterator[Fault]:
    # IEEE's own examples have the comma and lack it.
    has_comma = "," in (et_al["before"] if manual.first_name == NATURAL else manual.before_last or "")
    right = "," * has_comma + " et al."
    last = item.authors[-1]
    if et_al[0] != right and et_al.start() >= last.end:
        name = item.text[last.start : et_al.start()]
        message = f"has {quoted(name + et_al[0])}, where {manual.name} has {quoted(name + right)}"
        yield rewrite(item, "et-al", message, *et_al.span(), right)


def _end_of_authors(item: Item, manual: Manual) -> Iterator[Fault]:
    lead, start = item.lead, item.lead_end
    if not lead or item.role_end > start or (item.et_al and not item.et_al[0].endswith(".")):
        return
    is_in_place = item.head_date if manual.date_follows_author else item.after(lead).label == "title"
    signs = _SIGN.match(item.text, start)
    if not is_in_place or not signs or signs[0] not in SIGN_NAMES:
        return
    # The stop of an initial or of "Inc." serves as the list's too.
    is_stopped = item.text[start - 1] in ".?!"
    if signs[0] in manual.author_end or (is_stopped and not signs[0] and "." in manual.author_end):
        return
    wanted = manual.author_end[0]
    last = item.authors[-1].start if item.authors else lead.start
    message = f"has {SIGN_NAMES[signs[0]]} after {quoted(item.text[last:start])}"
    message += f", where {manual.name} has {SIGN_NAMES[wanted]}"
    yield rewrite(item, "author-end", message, *signs.span(), "" if is_stopped and wanted == "." else wanted)


def editors(item: Item, manual: Manual) -> Iterator[Fault]:
    span = item.span("editor")
    names = item.names(span) if span else []
    if not span or not names:
        return
    if span != item.lead and manual.editor_names:
        faults = [fault for name in names for fault in _name(item, name, manual.editor_names, manual)]
        # With no name inverted, two need no comma between them.
        between_two = manual.between_two if manual.editor_names == COMPACT else (manual.between_two or "").lstrip(",")
        faults += _separators(item, names, between_two, manual)
        yield from merged(fault._replace(code="editors") for fault in faults)
    label = _EDITOR_LABEL.match(item.text, names[-1].end)
    right = manual.editor_labels[len(names) > 1] if manual.editor_labels else ""
    # "(eds)" and "(eds.)" are a matter of British and American spelling.
    if label and right and right not in (label["label"], label["label"].replace("(eds.)", "(eds)")):
        count = _count(len(names)).replace("author", "editor")
        message = f"has {quoted(label['label'])} after {count}, where {manual.name} has “{right}”"
        fault = rewrite(item, "editors", message, *label.span("label"), right)
        yield fault if right.startswith("(") == label["label"].startswith("(") else fault._replace(edits=())


def roles(item: Item, manual: Manual) -> Iterator[Fault]:
    """Before the names of editors and translators: "edited by", and not "Ed."."""
    for label, words in _ROLE_WORDS.items() if manual.spells_out_roles else ():
        span = item.span(label)
        cue = _SHORT_ROLE.search(item.text, item.before(span).end, span.start) if span else None
        if span and cue:
            follows_title = item.before(span).label == "title" and not item.has("booktitle")
            right = f". {words.capitalize()} " if follows_title else f", {words} "
            message = f"has {quoted(cue['words'])} before a name, where {manual.name} has “{words}”"
            yield rewrite(item, "editors", message, *cue.span(), right)

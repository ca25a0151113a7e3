"""What a reference's punctuation says of its kind: a title in quotation marks is no book's, whatever the style."""

from functools import lru_cache
from itertools import pairwise

from stylegen._base.patterns import lazy_pattern
from stylegen._base.reference import Reference

Layout = tuple[tuple[str, str], ...]
"""Each part of a reference, as the text before it and its label. The text after the last part has the label "end"."""

# An engine often takes one of these for another, which leaves the punctuation as it is.
_ROLES = {
    **dict.fromkeys(["journal", "booktitle", "series", "website", "publisher", "institution", "school"], "source"),
    **dict.fromkeys(["doi", "url", "eprint"], "link"),
    "note": "genre",
}
_PLAIN_QUOTES = str.maketrans("“”„«»‘’", '"""""\'\'')
_NOISE = lazy_pattern(r"[\s\d]+")
_LONGEST_GAP = 24


def layout_of(reference: Reference) -> Layout:
    """The parts of a labelled ``reference``, without its marker."""
    text, parts, done = reference.text, [], 0
    for label, start, end in reference.spans:
        if label != "marker":
            parts.append((text[done:start], label))
        done = end
    return (*parts, (text[done:], "end"))


def layout_features(layout: Layout) -> list[str]:
    """Each joint between two parts: alone, with the next one, and with the way into the title.

    That way stands for the style, since the same comma means one kind in this style and another in that.
    """
    if not layout:
        return []
    joints, previous, opening = [], "start", ""
    for gap, label in layout:
        role = _ROLES.get(label, label)
        joints.append(f"{previous} {_signs(gap)} {role}")
        if role == "title" and not opening:
            opening = joints[-1]
        previous = role
    pairs = [f"{joint} / {following}" for joint, following in pairwise(joints)]
    is_quoted = opening.endswith(('" title', "' title"))
    in_style = [f"after {opening}: {joint}" for joint in (*joints, *pairs) if "source" in joint or "title" in joint]
    return [f"quoted {is_quoted}", *(f"joint {joint}" for joint in (*joints, *pairs)), *in_style]


@lru_cache(maxsize=2048)
def _signs(gap: str) -> str:
    return _NOISE.sub("", gap.translate(_PLAIN_QUOTES).lower())[-_LONGEST_GAP:]

"""The features of a reference's punctuation, for the model that predicts its kind of work.

For example, a title in quotation marks is not a book's, whatever the style. The features' names are stored in the
model.
"""

from functools import lru_cache
from itertools import pairwise

from stylegen._base.patterns import lazy_pattern
from stylegen._base.reference import Reference

ReferenceLayout = tuple[tuple[str, str], ...]
"""Each span of a reference, as the text before it and its label. The text after the last span has the label "end"."""

# An engine often takes one of these for another, which leaves the punctuation as it is.
_ROLES = {
    **dict.fromkeys(["journal", "booktitle", "series", "website", "publisher", "institution", "school"], "source"),
    **dict.fromkeys(["doi", "url", "eprint"], "link"),
    "note": "genre",
}
_PLAIN_QUOTES = str.maketrans("“”„«»‘’", '"""""\'\'')
_SPACES_AND_DIGITS = lazy_pattern(r"[\s\d]+")
_LONGEST_GAP = 24


def layout_of(reference: Reference) -> ReferenceLayout:
    """The order and punctuation of the spans of a labelled ``reference``, without its marker."""
    text, parts, done = reference.text, [], 0
    for label, start, end in reference.spans:
        if label != "marker":
            parts.append((text[done:start], label))
        done = end
    return (*parts, (text[done:], "end"))


def layout_features(layout: ReferenceLayout) -> list[str]:
    """The features of a ``layout``. A joint is two neighbouring roles and the text between them: ``author . title``.

    Each joint is a feature alone, with the next joint, and with the joint that leads into the title. That last one
    stands for the style, since the same comma means one kind in this style and another in that.
    """
    if not layout:
        return []
    joints, previous, opening = [], "start", ""
    for gap, label in layout:
        role = _ROLES.get(label, label)
        joints.append(f"{previous} {_normalised_gap(gap)} {role}")
        if role == "title" and not opening:
            opening = joints[-1]
        previous = role
    pairs = [f"{joint} / {following}" for joint, following in pairwise(joints)]
    is_quoted = opening.endswith(('" title', "' title"))
    in_style = [f"after {opening}: {joint}" for joint in (*joints, *pairs) if "source" in joint or "title" in joint]
    return [f"quoted {is_quoted}", *(f"joint {joint}" for joint in (*joints, *pairs)), *in_style]


@lru_cache(maxsize=2048)
def _normalised_gap(gap: str) -> str:
    return _SPACES_AND_DIGITS.sub("", gap.translate(_PLAIN_QUOTES).lower())[-_LONGEST_GAP:]

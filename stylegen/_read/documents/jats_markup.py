"""Simplifies the markup inside a JATS citation, so that its text is what a reader would see.

The JATS reader calls it before it reads a citation's text or fields. Formulas, superscripts and subscripts become
Unicode, and of several alternatives only one is kept.
"""

import re
from xml.etree.ElementTree import Element

from stylegen._read.documents.equations import mathml_text
from stylegen._read.flow_document import PICTURE
from stylegen._text.latex.convert import to_unicode
from stylegen._text.latex.superscripts import lowered, raised_in_text

FORMULA_TAG = "formula-text"
"""Our own tag for a formula that has been turned into text."""
_FORMULA_TAGS = ("inline-formula", "disp-formula", "chem-struct", "alternatives", "math", "tex-math")
_PICTURE_TAGS = ("inline-graphic", "graphic", "private-char", "glyph-ref")
_ALTERNATIVE_NAME_TAGS = ("name-alternatives", "collab-alternatives")


def simplify(parent: Element) -> list[str]:
    """Rewrite what is inside ``parent``, and return what had to be left out."""
    lost = []
    before = parent.text or ""
    for child in parent:
        if child.tag in _ALTERNATIVE_NAME_TAGS and len(child):
            _keep_first_name(child)
        if child.tag in _FORMULA_TAGS and (formula := _formula_text(child)):
            _replace_content(child, FORMULA_TAG, formula)
        elif child.tag in _PICTURE_TAGS:
            _replace_content(child, FORMULA_TAG, "")
            lost.append(PICTURE)
        else:
            lost += simplify(child)
            _simplify_script(child, before, parent)
        before = "".join(child.itertext()) + (child.tail or "")
    _drop_translations(parent)
    _drop_details_of_people(parent)
    return lost


def _replace_content(element: Element, tag: str, text: str) -> None:
    element.tag, element.text, element[:] = tag, text, []


def _keep_first_name(alternatives: Element) -> None:
    """Of one name in several scripts, keep the first, which is the one that publishers print."""
    first = alternatives[0]
    alternatives.tag, alternatives.text, alternatives[:] = first.tag, first.text, list(first)


def _drop_translations(parent: Element) -> None:
    """Of one citation in several languages, keep the first. It may still be there twice, as text and as fields."""
    if parent.tag == "citation-alternatives":
        parent[:] = [child for child in parent if child is parent.find(child.tag)]


def _drop_details_of_people(parent: Element) -> None:
    """Empty the addresses of authors, and the members of a group, which would be read as part of the reference."""
    if parent.tag in ("collab", "person-group"):
        for child in parent:
            if child.tag in ("aff", "contrib-group", "email", "address"):
                _replace_content(child, child.tag, "")


def _formula_text(formula: Element) -> str:
    """Return the text of a formula's MathML, or else of its TeX. Empty if it has neither."""
    if (math := next(formula.iter("math"), None)) is not None and (text := mathml_text(math)):
        return text
    source = "".join(next(formula.iter("tex-math"), Element("")).itertext())
    # Publishers wrap each formula in a whole LaTeX document.
    source = source.rpartition(r"\begin{document}")[2].partition(r"\end{document}")[0]
    source = re.sub(r"^\\[(\[]|\\[)\]]$", "", source.strip()).strip("$ \n")
    return to_unicode(f"${source}$") if source else ""


def _simplify_script(element: Element, before: str, parent: Element) -> None:
    """Write a superscript or a subscript in Unicode, unless it is the reference's own number or a link to a note."""
    if element.tag not in ("sup", "sub") or element.find(".//xref") is not None:
        return
    if parent.tag in ("label", "xref") or (parent.tag.endswith(("citation", "p")) and not before.strip()):
        return
    text = "".join(element.itertext())
    _replace_content(element, FORMULA_TAG, raised_in_text(text, before) if element.tag == "sup" else lowered(text))

"""Tells how a style cites in the text: from its ``FACTS``, its CSL ``citation``, or else how its list looks."""

from stylegen._bib.entry import Entry
from stylegen._convert.conversion import marker_of
from stylegen._render.protocol import Renderer
from stylegen._render.stored_renderer import StoredRenderer
from stylegen._render.style_facts import CitationForm, NameCitations, NoteCitations, NumberCitations, facts_of
from stylegen._render.template_renderer import TemplateRenderer

_BOOKS = [
    Entry(name, "book", {"author": f"{name}, Ada", "title": "Tides", "publisher": "Harrow", "year": "2005"})
    for name in ("Zorn", "Abel")
]


def citation_form(style: Renderer) -> CitationForm:
    if isinstance(style, StoredRenderer) and style.rules is None:  # a learnt style has rules, and has seen no citation
        style = style.inner
    if not isinstance(style, TemplateRenderer):
        from stylegen._convert.target_citations.csl_form import form_of_csl_style
        from stylegen._render.csl.renderer import CslRenderer

        if isinstance(style, CslRenderer):
            return form_of_csl_style(style.csl_style)
    facts = facts_of(style.name)
    if style.variants[0] in facts.variant_citations:
        return facts.variant_citations[style.variants[0]]
    first = style.render_list(_BOOKS, sort=True)[0]
    # A list that has no numbers and no order of its own can be cited only by numbers, which are then added.
    default = NumberCitations() if marker_of(first) or first.key == _BOOKS[0].key else NameCitations()
    return next((form for form in facts.citations if type(form) in (type(default), NoteCitations)), default)

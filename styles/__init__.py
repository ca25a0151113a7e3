r"""The built-in citation styles, one file each, and the guide to writing a style.

``stylegen.render`` loads a style from here by its name, and pybtex does so through the entry points in
``pyproject.toml``. Read this guide, then ``plain.py`` for a short style and ``apa.py`` for one with variants. The code
that runs the styles is in ``_templates/``.

A style is a class whose attributes are templates. A template reads in the order in which the reference is printed:

    {title:lower}    a field, labelled, after any filters; prints nothing if the entry lacks it
    [vol. {volume}]  a group: prints only if its own fields are there or, if it has none, a group within it prints
    [a|b]            the first choice that can print
    {?url} {!url}    print nothing, but stop their group unless the entry has, or lacks, that field
    {?@book}         likewise, unless the entry is of that BibTeX type
    <p.|pp.>         singular or plural, to agree with the first field in its group
    *...*            italics
    ^                a capital letter, if a sentence starts here
    {_}              a space, whatever punctuation comes before the next thing printed
    $imprint         the class's template of that name
    \[               a character that would otherwise be special

``layout`` is the template of a whole reference. In it ``$body`` is the template named for the entry's type:
``article``, ``book``, ``incollection``, ``thesis``, ``techreport`` and ``misc``, and where they differ from these
``inproceedings``, ``inbook``, ``proceedings``, ``manual``, ``mastersthesis``, ``booklet`` and ``unpublished``. A
template for the entry's kind of work, such as ``webpage`` or ``film``, is preferred to that for its type;
``_templates/template_choice.py`` names them. Within a film's reference, ``$who`` means ``film_who`` if there is one.

Punctuation and spaces between fields are separators. Where a missing field brings two together, the stronger stays:
full stop, semicolon, comma, colon, space. An entry with no printable field prints its key. ``{genre}`` is the kind of
thesis, or a report's kind and number. ``{group}`` and ``{heading}`` are the organisation and the title of a work that
has no authors.

The filters, as in ``{title:sentence}``:

    words       lower (as BibTeX), sentence, headline, all_lower, uncapital, quoted, double_quoted, undotted
    pages       expanded, two_digits, minimal, chicago, first, hyphen, thousands, total (even a book's length)
    months      long, short, three_letters, numeric
    people      lead (editors in the authors' place), natural (authors in another place)
    others      ordinal (editions), dashed (volumes), padded (days), schemeless (URLs),
                distinct (a site or publisher, unless it repeats the author)

In ``_templates/``, ``labelled_style.py`` and ``settings.py`` list the other settings, ``names.py`` those for names,
and ``extended_style.py`` the further fields of ``ExtendedStyle``. A style's ``alternatives`` (forms that its manual
also allows) and ``habits`` (common deviations from the manual) are used only to vary a training corpus.

A variant is a subclass in the same file: ``class Sixth(Style, variant="6")``.

To build a style in, put its file here. Its name, in small letters and digits, is the style's name. The file may end
with any of these:

    ALIASES = {"apa6": "6", "cms": ""}   other names, each with its variant, or "" for the style as a whole
    BST_FILES = {"bibtex": ("unsrt",)}   by variant, the .bst files that print it; their names lead to it too
    ALSO_PRINTED_BY = ("plain",)         the styles that ``identify`` always names as alike
    FACTS = StyleFacts(...)              all else that is known of the style; ``_facts/`` explains each fact

The first three are read without running the file, so they must be plain literals.
"""

import sys

from ._templates import extended_style as extra_fields
from ._templates import labelled_style as base
from ._templates import names
from ._templates import settings as conventions
from ._templates import template_choice as kinds
from ._templates import template_parser as template
from ._templates.labelled_style import LabelledStyle
from ._templates.labelled_text import Piece
from ._templates.letter_case import headline
from ._templates.names import Names
from ._templates.pybtex_bridge import Labelled
from ._templates.template_parser import Item

__all__ = ["Item", "Labelled", "LabelledStyle", "Names", "Piece", "headline"]

# Users' styles import these modules by their public paths: ``from stylegen.styles.names import INITIALS_LAST``.
sys.modules[f"{__name__}.base"] = base
sys.modules[f"{__name__}.conventions"] = conventions
sys.modules[f"{__name__}.extra_fields"] = extra_fields
sys.modules[f"{__name__}.kinds"] = kinds
sys.modules[f"{__name__}.names"] = names
sys.modules[f"{__name__}.template"] = template

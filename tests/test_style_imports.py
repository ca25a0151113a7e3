"""The import paths that users' own styles rely on."""

from stylegen._bib.entry import Entry
from stylegen._render.registry import load_style

HOUSE_STYLE = """
from stylegen.styles import Item, Labelled, Names, Piece, chicago, headline
from stylegen.styles.base import LabelledStyle
from stylegen.styles.conventions import Conventions, one_of, table
from stylegen.styles.extra_fields import ExtendedStyle
from stylegen.styles.kinds import kind_template
from stylegen.styles.names import COMPACT
from stylegen.styles.template import Item, Printer


class Style(chicago.Style, ExtendedStyle, LabelledStyle):
    names = COMPACT
    layout = "{author}: {title}, {oclc}."
"""


def test_a_style_can_use_the_modules_that_the_guide_has_named(tmp_path):
    path = tmp_path / "house.py"
    path.write_text(HOUSE_STYLE)
    entry = Entry("key", "book", {"author": "Ada Okafor", "title": "Tides", "oclc": "12"})
    assert load_style(path).render(entry).text == "Okafor A: Tides, OCLC 12."

"""The base class of GOST and GB/T 7714, whose words, such as "p." and "ed.", depend on the language of the work."""

import re
from collections.abc import Mapping, Sequence

from stylegen._bib.entry import Entry

from .extended_style import ExtendedStyle
from .labelled_text import LabelledPiece
from .languages import is_written_in
from .template_choice import kind_template
from .template_parser import Printer


class BilingualStyle(ExtendedStyle):
    """A national standard whose cue words follow the work's language.

    ``{say:С.:P.}`` prints the first word for a work in the nation's script, and the second for any other.
    ``{native}`` prints nothing, and lets its group print only for a work in the nation's script.
    """

    script: re.Pattern[str]
    is_always_native = False
    native_genres: Mapping[str, str] = {}
    """By BibTeX's type or a kind's template, the ``{genre}`` of a work in the nation's script that has no ``type``."""

    @classmethod
    def is_native(cls, entry: Entry) -> bool:
        return cls.is_always_native or is_written_in(cls.script, entry)

    @classmethod
    def printer(cls, name: str, filters: Sequence[str]) -> Printer:
        if name == "say":
            native, foreign = ([LabelledPiece(words)] for words in filters)
            return lambda item: native if cls.is_native(item.entry) else foreign
        if name == "native":
            return lambda item: [LabelledPiece("")] if cls.is_native(item.entry) else ()
        usual = super().printer(name, filters)
        if name == "genre":
            return lambda item: usual(item._replace(entry=cls._with_native_genre(item.entry)))
        return usual

    @classmethod
    def _with_native_genre(cls, entry: Entry) -> Entry:
        genre = cls.native_genres.get(kind_template(entry) or entry.type)
        if genre and "type" not in entry.fields and cls.is_native(entry):
            return Entry(entry.key, entry.type, {**entry.fields, "type": genre})
        return entry

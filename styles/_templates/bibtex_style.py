"""A base class for the styles that follow a .bst file, such as ACL and SIAM."""

from stylegen._bib.entry import Entry

from .labelled_style import LabelledStyle
from .labelled_text import LabelledPiece
from .template_parser import ListedEntry


class BibtexStyle(LabelledStyle):
    """A style that prints where a work appeared as it was typed, as BibTeX does.

    Reading a .bib file turns the journal "arXiv preprint arXiv:2101.00001" into an ``eprint``, and a link in
    ``howpublished`` into a ``url``. Other styles print those fields in their own way.
    """

    @classmethod
    def entry_to_print(cls, entry: Entry) -> Entry:
        """The entry as it was read or, where that would change what BibTeX prints, as it was written."""
        written = entry.written
        if not written or entry.type != "misc" or "kind" in written.fields:
            return entry
        names_journal = written.type == "article" and "journal" in written.fields
        says_how_published = "howpublished" in written.fields and "website" not in written.fields
        return written if names_journal or says_how_published else entry

    @classmethod
    def pieces(cls, item: ListedEntry) -> list[LabelledPiece]:
        return super().pieces(item._replace(entry=cls.entry_to_print(item.entry)))

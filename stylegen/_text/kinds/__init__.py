"""The kinds of work that people cite, under CSL's names. They are finer than BibTeX's types.

``table`` has a row for each kind, and ``columns`` says what a row holds. The readers of bibliographies, the parser,
the writers, the styles, ``check`` and ``convert`` ask the table through this module, and keep no lists of kinds.

A comment on a row says in which fields that kind keeps its details. A work of any kind may also have ``website`` (the
site, platform or repository), ``url`` and ``urldate``; ``origyear`` if it is a reprint; and ``translator``.
"""

from collections.abc import Callable, Mapping

from stylegen._text.kinds.columns import WorkKind
from stylegen._text.kinds.table import ROWS

KINDS = {row.name: row for row in ROWS}
"""Each kind's row, by its name."""


def kind_named(name: str | None) -> WorkKind:
    """The row of a kind. A reference that has no kind, or one that only a later version knows, is a document.

    >>> kind_named("legal_case").is_legal
    True
    """
    return KINDS.get(name or "") or KINDS["document"]


def kinds_by(column: Callable[[WorkKind], str]) -> dict[str, str]:
    """For each word in a ``column``, the name of the kind whose row has it, in the order of the rows.

    >>> kinds_by(lambda kind: kind.ris)["THES"]
    'thesis'
    """
    kinds: dict[str, str] = {}
    for row in ROWS:
        for word in column(row).split():
            if kinds.setdefault(word, row.name) != row.name:
                raise ValueError(f"the table of kinds reads {word!r} as both {kinds[word]} and {row.name}")
    return kinds


KIND_OF_TYPE = kinds_by(lambda kind: kind.bibtex)
"""The kind that an entry is taken to be when only its BibTeX type is known."""

TYPE_OF_KIND = {row.name: row.bibtex_written for row in ROWS}
"""The BibTeX type that stands for each kind."""

# The fields that go into ``howpublished``, in order. Spaces join the fields of a group, and commas join the groups.
_HOW_PUBLISHED_GROUPS = (
    ("type", "number"), ("version",), ("booktitle",), ("volume", "journal", "pages", "chapter"), ("institution",),
    ("publisher",), ("website",),
)  # fmt: skip


def how_published(fields: Mapping[str, str]) -> str:
    """A ``howpublished`` for a ``misc`` entry, made of those ``fields`` that BibTeX's standard styles would not print.

    >>> how_published({"title": "Tidecast", "version": "2.1", "publisher": "Harbour Labs"})
    'version 2.1, Harbour Labs'
    """
    cues = {"version": "version ", "chapter": "sec. "}
    groups = []
    for names in _HOW_PUBLISHED_GROUPS:
        groups.append(" ".join(cues.get(name, "") + fields[name] for name in names if name in fields))
    return ", ".join(dict.fromkeys(filter(None, groups)))

"""The interface through which a comparison prints records, and its two forms: for any renderer, and for CSL.

CSL has its own because the search prints thousands of references, and needs the labels of only a few.
"""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple, Protocol

from stylegen._base.reference import Reference
from stylegen._comparison.samples import Interpretation
from stylegen._render.protocol import Renderer
from stylegen._text.tagged_text import make_tag

if TYPE_CHECKING:
    from stylegen._render.csl.output import CslOutput

_MARKER_TAG = make_tag("marker")
_AFTER_MARKER = "]).:-– \t\u00a0"


class PrintedRecord(NamedTuple):
    marker: str
    body: str
    labelled: Callable[[], Reference]
    """Makes the whole text, with its spans."""


class StylePrinter(Protocol):
    """One variant of a style."""

    title: str

    def print(self, record: Interpretation, number: int = 1, *, repeats_authors: bool = False) -> PrintedRecord:
        """The ``record`` as item ``number`` of a list. Raises :class:`Unrenderable`."""
        ...


class RendererPrinter:
    """Prints in a built-in, .bst or pybtex style."""

    def __init__(self, renderer: Renderer, variant: str | None = None) -> None:
        self.title = renderer.name
        self._renderer, self._variant = renderer, variant

    def print(self, record: Interpretation, number: int = 1, *, repeats_authors: bool = False) -> PrintedRecord:
        if repeats_authors:  # only in a list does a style print its dash
            reference = self._renderer.render_list([record.entry] * 2, self._variant)[1]
        else:
            reference = self._renderer.render(record.entry, number, self._variant)
        end = next((end for label, _, end in reference.spans[:1] if label == "marker"), 0)
        return PrintedRecord(reference.text[:end], " ".join(reference.text[end:].split()), lambda: reference)


class CslPrinter:
    """Prints in a CSL style, as the processor that ``dialect`` names would."""

    def __init__(self, path: Path, dialect: str = "default") -> None:
        from stylegen._render.csl.style import CslStyle

        self._style = CslStyle(path, dialect)
        self.title = self._style.title

    def print(self, record: Interpretation, number: int = 1, *, repeats_authors: bool = False) -> PrintedRecord:
        printed = self._style.print(record.csl_item, number)
        if repeats_authors:
            printed = self._style.print(record.csl_item, number, before=printed)
        output = printed.output
        end = next((place + 1 for place, piece in enumerate(output[:3]) if piece.tag == _MARKER_TAG), 0)
        while 0 < end < len(output) and not output[end].text.strip(_AFTER_MARKER):
            end += 1
        marker, body = ("".join([piece.text for piece in part]) for part in (output[:end], output[end:]))
        return PrintedRecord(marker.strip(), " ".join(body.split()), partial(_labelled_csl, output, record))


def _labelled_csl(output: "CslOutput", record: Interpretation) -> Reference:
    from stylegen._render.csl.renderer import to_tagged
    from stylegen._render.spans_from_tags import unchecked_reference

    return unchecked_reference(to_tagged(output), record.entry, "")

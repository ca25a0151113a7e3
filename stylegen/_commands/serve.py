"""What the ``serve`` command needs besides the other commands. It is kept apart so that they start without it."""

from stylegen._commands.like import ExampleStyle, style_of_example
from stylegen._pipelines.model_choice import ModelSource, resolve_model
from stylegen._pipelines.parse.grobid import as_grobid
from stylegen._pipelines.shared_model import shared
from stylegen._pipelines.uploads import entries_in, is_bibliography, references_in
from stylegen._read.api import are_printed
from stylegen._style_search.matching import match_records
from stylegen._text.kinds import KINDS

__all__ = [
    "ExampleStyle",
    "ModelSource",
    "are_printed",
    "as_grobid",
    "entries_in",
    "is_bibliography",
    "kind_names",
    "match_records",
    "references_in",
    "resolve_model",
    "shared",
    "style_of_example",
]


def kind_names() -> dict[str, str]:
    """Each kind of work in plain words, for the web page: "web page" for ``webpage``."""
    return {name: kind.in_messages.removeprefix("an ").removeprefix("a ") for name, kind in KINDS.items()}

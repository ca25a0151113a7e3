"""``stylegen.learn_style``, and what ``train --name``, ``convert --like`` and the server need to use a learnt style."""

import re
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from stylegen._base.errors import UsageError, log
from stylegen._base.reference import Reference
from stylegen._convert.conversion import convert_records, without_marker
from stylegen._engines.protocol import Engine
from stylegen._pipelines.model_choice import ModelSource, resolve_model
from stylegen._pipelines.parse.run import parse_items
from stylegen._read.api import Source, read_printed_references
from stylegen._read.mistaken_sources import refuse_name_of_file
from stylegen._records.record import Record
from stylegen._render.stored_styles import ValueRules, store_style
from stylegen._render.style_names import resolve_built_in
from stylegen._style_learning.learning import learn, likely_styles
from stylegen._style_learning.result import ExampleDifference, LearntStyle

__all__ = ["LearntStyle", "differences_in", "keep_style", "learn_from_references", "learn_style", "stored_for_now"]

_NAME = re.compile(r"\w[\w-]{0,59}")
_RESERVED_NAMES = ("all", "house", "unknown", "csl")
_MOST_EXAMPLES = 200


def learn_style(
    source: Source,
    name: str,
    *,
    keep: bool = False,
    model: ModelSource = None,
    split: str = "auto",
    encoding: str | None = None,
) -> LearntStyle:
    """Learn a style from 10 to 30 references that are printed in it.

    The result has the style as ``csl``, and tells how many examples it ``reproduced``, the ``differences`` of the
    others and the kinds of work that were ``guessed``. A list that has no consistent style raises ``StylegenError``.

    Args:
        source: A ``str`` is the text of a reference list, a ``Path`` is a file, and any other iterable holds one
            reference an item.
        name: The style's name, of letters, digits and hyphens.
        keep: Store the style, so that its name works in :func:`render`, :func:`convert` and :func:`check`.
        model: A model that parses the examples, or its file, in place of the shipped one.
        split: ``auto`` finds where references begin; ``lines`` takes each line as one.
        encoding: The file's encoding, where it cannot be told.

    Example:
        >>> learn_style(Path("examples.txt"), "our-journal").save("our-journal.csl")  # doctest: +SKIP
    """
    refuse_name_of_file(source)
    references = list(read_printed_references(source, split, encoding))
    style = learn_from_references(references, name, resolve_model(model=model), _described(source))
    if keep:
        keep_style(style)
    return style


def learn_from_references(references: Sequence[Reference], name: str, parser: Engine, source: str) -> LearntStyle:
    """Errors name the ``source``."""
    _check_name(name)
    if len(references) > _MOST_EXAMPLES:
        log.warning("%s: only the first %d of %d references are learnt from", source, _MOST_EXAMPLES, len(references))
        references = references[:_MOST_EXAMPLES]
    records = parse_items(references, parser, may_cut=False)
    likely = likely_styles(references, parser) if references else []
    draft = learn(records, name, likely, source)
    with stored_for_now(name, draft.csl, draft.rules) as path:
        differences = tuple(differences_in(records, path))
    return LearntStyle(
        name, draft.csl, len(records), differences, draft.kinds, draft.nearest, draft.shows_italics, draft.rules
    )


def keep_style(style: LearntStyle) -> Path:
    return store_style(style.name, "csl", style.csl.encode(), style._rules)


def _check_name(name: str) -> None:
    if not _NAME.fullmatch(name):
        raise UsageError(f"{name!r} cannot name a style: use up to 60 letters, digits and hyphens")
    if name.lower() in _RESERVED_NAMES or resolve_built_in(name):
        raise UsageError(f"the name {name!r} belongs to a built-in style; choose another")


def _described(source: Source) -> str:
    return str(source) if isinstance(source, Path) else "the examples"


@contextmanager
def stored_for_now(name: str, csl: str, rules: ValueRules) -> Iterator[str]:
    with tempfile.TemporaryDirectory() as folder:
        yield str(store_style(name, "csl", csl.encode(), rules, Path(folder)))


def differences_in(records: Sequence[Record], style: str) -> Iterator[ExampleDifference]:
    """Markers are not compared, since the examples may come from anywhere in a list."""
    for number, conversion in enumerate(convert_records(records, style), 1):
        given = " ".join(without_marker(records[number - 1].reference).split())
        is_converted = all(warning.code != "unconverted" for warning in conversion.warnings)
        printed = without_marker(conversion.reference) if is_converted else "(it cannot be printed)"
        if printed != given:
            yield ExampleDifference(number, given, printed)

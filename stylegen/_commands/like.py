"""Chooses the style for ``convert --like`` and the server: a known one that fits, or else a newly learnt one."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from stylegen._base.errors import log
from stylegen._base.reference import Reference
from stylegen._commands.learn import differences_in, learn_from_references, stored_for_now
from stylegen._engines.protocol import Engine
from stylegen._pipelines.identify.run import identify_with_engine
from stylegen._pipelines.identify.verdict import Identification
from stylegen._pipelines.model_choice import ModelSource, resolve_model
from stylegen._pipelines.parse.run import parse_items
from stylegen._read.api import Source, read_references
from stylegen._render.stored_styles import is_stored
from stylegen._render.style_names import BUILT_IN
from stylegen._style_learning.consistency import FEWEST_EXAMPLES, NoConsistentStyle
from stylegen._style_learning.result import LearntStyle
from stylegen._style_search.matching import match_records
from stylegen._style_search.style_of_example import style_like

_NAME = "learnt"
_MOST_TRIED = 30


class ExampleStyle(NamedTuple):
    """The style to convert to, as ``load_style`` takes it. If it was ``learnt``, that is a temporary file."""

    spec: str
    learnt: LearntStyle | None = None


@contextmanager
def style_of_example(example: Source, *, split: str = "auto", model: ModelSource = None) -> Iterator[ExampleStyle]:
    source = str(example) if isinstance(example, Path) else "the example"
    references, parser = list(read_references(example, split=split)), resolve_model(model=model)
    identified = identify_with_engine(references, parser) if len(references) >= FEWEST_EXAMPLES else None
    if identified and _is_in_taught_style(references, identified.style, parser):
        log.info("%s is taken to be in %s", source, identified.style)
        yield ExampleStyle(identified.style)
    elif identified and (learnt := _learnt_if_better(references, identified, parser, source)):
        log.info("no known style fits %s, so one was learnt from it: %s", source, learnt.report())
        with stored_for_now(learnt.name, learnt.csl, learnt._rules) as path:
            yield ExampleStyle(path, learnt)
    else:
        # A file is given again, so that messages name it. Standard input and an iterator can be read only once.
        is_file = isinstance(example, Path) and example.is_file()
        yield ExampleStyle(style_like(example if is_file else references, split=split, model=parser))


def _is_in_taught_style(references: Sequence[Reference], style: str, parser: Engine) -> bool:
    """The search for a known style leaves out those that the user has taught."""
    if not is_stored(style):
        return False
    records = parse_items(references[:_MOST_TRIED], parser, may_cut=False)
    return 2 * len(list(differences_in(records, style))) < len(records)


def _learnt_if_better(
    references: Sequence[Reference], identified: Identification, parser: Engine, source: str
) -> LearntStyle | None:
    """None if a known style fits the ``references``, or reproduces as many of them as a learnt one does."""
    if identified.style in BUILT_IN and identified.fit == "same":
        return None
    try:
        learnt = learn_from_references(references, _NAME, parser, source)
    except NoConsistentStyle as refusal:
        log.warning("no style can be learnt from %s", refusal)
        return None
    records = parse_items(references[: learnt.examples], parser, may_cut=False)
    matches = match_records(records)
    if matches.fit == "same":
        return None
    rivals = [learnt.nearest] * (identified.fit == "close") + [match.style for match in matches.matches[:1]]
    does_better = all(len(learnt.differences) < len(list(differences_in(records, rival))) for rival in rivals)
    return learnt if does_better else None

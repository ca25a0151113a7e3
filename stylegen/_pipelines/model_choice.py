"""Turns the ``engine`` and ``model`` arguments, which most commands take, into a loaded model."""

import os
from typing import TYPE_CHECKING, cast

from stylegen._base.errors import UsageError
from stylegen._base.output import PathLike
from stylegen._engines.protocol import Engine
from stylegen._engines.registry import load_model, shipped_model

if TYPE_CHECKING:
    from stylegen._engines.hmm.engine import StyleHmms

DEFAULT_ENGINE = "crf"

ModelSource = Engine | PathLike | None


def resolve_model(engine: str | None = None, model: ModelSource = None) -> Engine:
    """The model that a caller's ``engine`` and ``model`` arguments stand for."""
    if model is None and engine == "hmm":
        from stylegen._pipelines.taught_styles import default_hmms  # parse starts without the HMMs

        return default_hmms()
    if model is None:
        return shipped_model(engine or DEFAULT_ENGINE)
    found = load_model(model) if isinstance(model, str | os.PathLike) else model
    if engine not in (None, found.name):
        raise UsageError(f"the model given is a {found.name} model, but this needs a {engine} model")
    return found


def resolve_hmms(model: ModelSource = None) -> "StyleHmms":
    """By default the shipped HMMs, with the styles that the user has taught."""
    return cast("StyleHmms", resolve_model("hmm", model))

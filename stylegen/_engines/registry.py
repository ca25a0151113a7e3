"""The engines by name, and their models on disk."""

import os
from functools import cache
from importlib import import_module
from pathlib import Path

from stylegen._engines.container import read_container, write_container
from stylegen._engines.protocol import Engine
from stylegen._errors import StylegenError, UsageError
from stylegen._output import PathLike

ENGINES = {"crf": "Crf", "hmm": "StyleHmms", "pfst": "Pfst", "banpaifen": "BanPaiFen", "bascet": "Bascet"}
DEFAULT_ENGINE = "crf"

ModelSource = Engine | PathLike | None


def engine_class(name: str) -> type[Engine]:
    if name not in ENGINES:
        raise UsageError(f"unknown engine {name!r}; choose from {', '.join(ENGINES)}")
    found: type[Engine] = getattr(import_module(f"stylegen._engines.{name}.engine"), ENGINES[name])
    return found


def save_model(model: Engine, path: PathLike) -> None:
    """Write a trained model, atomically."""
    write_container(path, model.name, model.to_stored())


def load_model(path: PathLike) -> Engine:
    """Read a model of any engine."""
    name, stored = read_container(path)
    if name not in ENGINES:
        raise StylegenError(f"{path}: a model of the engine {name!r}, which this stylegen does not have")
    try:
        return engine_class(name).from_stored(stored)
    except (LookupError, TypeError, ValueError) as error:
        raise StylegenError(f"{path}: a damaged {name} model ({error!r})") from error


def shipped_path(engine: str) -> Path:
    return Path(__file__).parent.parent / "models" / f"{engine}.npz"


@cache
def shipped_model(engine: str) -> Engine:
    engine_class(engine)
    return load_model(shipped_path(engine))


def resolve_model(engine: str | None = None, model: ModelSource = None) -> Engine:
    """The model that a caller's ``engine`` and ``model`` arguments stand for."""
    if model is None and engine == "hmm":
        from stylegen._engines.hmm.taught import default_hmms

        return default_hmms()
    if model is None:
        return shipped_model(engine or DEFAULT_ENGINE)
    found = load_model(model) if isinstance(model, str | os.PathLike) else model
    if engine not in (None, found.name):
        raise UsageError(f"the model given is a {found.name} model, but this needs a {engine} model")
    return found

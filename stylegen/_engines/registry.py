"""Finds an engine by its name, and saves and loads its models.

Every command that trains or uses a model comes here. An engine's code is imported only when it is asked for.
"""

import re
from functools import cache
from importlib import import_module
from pathlib import Path

from stylegen._base.confidence_fit import ConfidenceFit
from stylegen._base.errors import StylegenError, UsageError
from stylegen._base.model_file import ModelData, read_model_file, write_model_file
from stylegen._base.output import PathLike
from stylegen._engines.protocol import Engine

ENGINES = {"crf": "Crf", "hmm": "StyleHmms", "pfst": "Pfst", "banpaifen": "BanPaiFen", "bascet": "Bascet"}
"""For each engine, the name of its class in ``stylegen._engines.<name>.engine``."""


def engine_class(name: str) -> type[Engine]:
    if name not in ENGINES:
        raise UsageError(f"unknown engine {name!r}; choose from {', '.join(ENGINES)}")
    found: type[Engine] = getattr(import_module(f"stylegen._engines.{name}.engine"), ENGINES[name])
    return found


def save_model(model: Engine, path: PathLike) -> None:
    """Write a trained model, atomically. Every later release can open the file.

    Args:
        model: What :func:`stylegen.train` or :func:`load_model` gave.
        path: The file to write, usually ending in ``.npz``.

    Example:
        >>> save_model(train("corpus.jsonl", engine="crf"), "mine.npz")  # doctest: +SKIP
    """
    write_model_file(path, model.name, store(model))


def load_model(path: PathLike) -> Engine:
    """Read a model of any engine, from this release or an earlier one. No code in the file is run.

    Args:
        path: A file that :func:`save_model` or ``stylegen train`` wrote.

    Example:
        >>> records = parse(Path("refs.txt"), model=load_model("mine.npz"))  # doctest: +SKIP
    """
    name, stored = read_model_file(path)
    if name not in ENGINES:
        raise StylegenError(f"{path}: a model of the engine {name!r}, which this stylegen does not have")
    try:
        return restore(name, stored)
    except StylegenError as error:
        raise StylegenError(f"{path}: {error}") from error
    except (AttributeError, LookupError, TypeError, ValueError, re.error) as error:
        raise StylegenError(f"{path}: a damaged {name} model ({error!r})") from error


def store(model: Engine) -> ModelData:
    """A model as plain data, with its version and its confidence weights. It goes to a file or to a worker process."""
    own = model.to_stored()
    common = {"engine_version": model.version, "confidence": confidence_fit(model)._asdict()}
    return ModelData(own.meta | common, own.arrays)


def restore(name: str, stored: ModelData) -> Engine:
    """The inverse of :func:`store`."""
    if "engine_version" not in stored.meta:
        from stylegen._engines.version1 import with_version1_defaults

        stored = with_version1_defaults(name, stored)
    engine = engine_class(name)
    if stored.meta["engine_version"] > engine.version:
        raise StylegenError(f"version {stored.meta['engine_version']} of the {name} engine needs a newer stylegen")
    model = engine.from_stored(stored)
    model.confidence_fit = ConfidenceFit(**stored.meta["confidence"])
    return model


def confidence_fit(model: Engine) -> ConfidenceFit:
    """The model's own confidence weights or, if it has none, those of its engine's shipped model."""
    return model.confidence_fit or confidence_fit(shipped_model(model.name))


def shipped_path(engine: str) -> Path:
    return Path(__file__).parent.parent / "models" / f"{engine}.npz"


@cache
def shipped_model(engine: str) -> Engine:
    engine_class(engine)  # raises the usage error for an unknown name
    return load_model(shipped_path(engine))

"""Upgrades a model that was stored in container format 1. The registry calls it when it loads such a file.

Those files do not say which lexer, symbols and cue words they were trained with, so ``version1.json`` holds them. Never
change that file: it describes users' models, whatever today's lexer and vocabulary say.
"""

import json
from pathlib import Path

from stylegen._base.model_file import ModelData


def with_version1_defaults(engine: str, stored: ModelData) -> ModelData:
    """Add to a stored model the metadata that format 1 left out."""
    frozen = json.loads(Path(__file__).with_suffix(".json").read_text(encoding="utf-8"))
    values = frozen["crf template" if "template" in stored.meta else engine]
    return ModelData(stored.meta | values | {"engine_version": 1}, stored.arrays)

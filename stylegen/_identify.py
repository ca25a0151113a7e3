"""``stylegen.identify``: which style is this?"""

from collections.abc import Iterable
from pathlib import Path
from typing import cast

import numpy as np

from stylegen._engines.hmm.engine import StyleHmms
from stylegen._engines.hmm.verdict import Identification, judge_list, judge_references
from stylegen._engines.registry import ModelSource, resolve_model
from stylegen._read.api import read_references
from stylegen._reference import Reference
from stylegen._scale.blocks import in_blocks


def identify(
    source: str | Path | Iterable[str | Reference],
    *,
    model: ModelSource = None,
    split: str = "auto",
    encoding: str | None = None,
) -> Identification:
    """Tell the style of a reference list, and the style and fields of each reference in it.

    A ``str`` is the text of a reference list, a ``Path`` is a file, and any other iterable holds one reference an item.
    """
    hmms = cast(StyleHmms, resolve_model("hmm", model))
    verdicts, total = [], np.zeros(len(hmms.names))
    for block in in_blocks(read_references(source, split=split, encoding=encoding)):
        judged, scores = judge_references(hmms, block)
        verdicts += judged
        total += scores
    return judge_list(hmms, total, len(verdicts), verdicts)

"""``stylegen.identify``: which style is this?"""

from typing import cast

import numpy as np

from stylegen._engines.hmm.engine import StyleHmms
from stylegen._engines.hmm.verdict import Identification, judge_list, judge_references
from stylegen._engines.registry import ModelSource, resolve_model
from stylegen._read.api import Source, read_references
from stylegen._scale.blocks import in_blocks
from stylegen._scale.labelling import WithModel
from stylegen._scale.workers import Workers


def identify(
    source: Source,
    *,
    model: ModelSource = None,
    split: str = "auto",
    encoding: str | None = None,
    jobs: int = 1,
    scheduler: str | None = None,
) -> Identification:
    """Tell the style of a reference list, and the style and fields of each reference in it.

    A ``str`` is the text of a reference list, a ``Path`` is a file, and any other iterable holds one reference an item.
    """
    hmms = cast(StyleHmms, resolve_model("hmm", model))
    verdicts, total = [], np.zeros(len(hmms.names))
    blocks = in_blocks(read_references(source, split=split, encoding=encoding))
    for judged, scores in Workers(jobs, scheduler).map(WithModel(judge_references, hmms), blocks):
        verdicts += judged
        total += scores
    return judge_list(hmms, total, len(verdicts), verdicts)

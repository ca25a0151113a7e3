"""``identify`` in bulk. References are written as they are judged, so the list's verdict comes last."""

import json
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, cast

import numpy as np

from stylegen._engines.hmm.display import show_list, show_reference
from stylegen._engines.hmm.engine import StyleHmms
from stylegen._engines.hmm.verdict import judge_list, judge_references
from stylegen._engines.protocol import Engine
from stylegen._errors import UsageError
from stylegen._output import Layout, PathLike, text_output
from stylegen._reference import Reference
from stylegen._scale.job import Finished
from stylegen._scale.labelling import LabellingJob, Unlabelled, WithModel, unpack

_LAYOUTS: dict[str, Layout[str]] = {
    "text": Layout(str, separator="\n"),
    "json": Layout(str, '{"references": [\n', ",\n", "\n], "),
    "jsonl": Layout(str, separator="\n", closing="\n"),
}


def _judge_block(hmms: StyleHmms, format: str, colour: bool, block: Sequence[Unlabelled]) -> Finished:
    verdicts, scores = judge_references(hmms, unpack(block))
    if format == "text":
        texts = [show_reference(verdict, colour) for verdict in verdicts]
    else:
        texts = [json.dumps(verdict.to_json(), ensure_ascii=False) for verdict in verdicts]
    return Finished(texts, {"count": len(texts), "scores": scores.tolist()})


class IdentifyJob(LabellingJob):
    activity = "Identifying"

    def __init__(self, references: Iterable[Reference], model: Engine, format: str, colour: bool) -> None:
        if format not in _LAYOUTS:
            raise UsageError(f"unknown format {format!r}; choose from {', '.join(_LAYOUTS)}")
        super().__init__(references, model, format)
        self._hmms, self._colour = cast(StyleHmms, model), colour
        self._count, self._total = 0, np.zeros(len(self._hmms.names))

    @property
    def task(self) -> Callable[[Any], Any]:
        return WithModel(_judge_block, self.model, self.format, self._colour)

    def finish(self, done: Finished) -> Finished:
        self.recall(done.memo)
        return done

    def recall(self, memo: Any) -> None:
        self._count += memo["count"]
        self._total += memo["scores"]

    def write(self, items: Iterable[str], path: PathLike | None) -> None:
        with text_output(path) as stream:
            stream.writelines(_LAYOUTS[self.format].frame(items))
            stream.writelines(self._verdict_on_list())

    def _verdict_on_list(self) -> Iterator[str]:
        if self.format == "json":
            yield json.dumps(self.summary(), ensure_ascii=False).removeprefix("{") + "\n"
        elif self.format == "text" and self._count > 1:
            yield "\n" + show_list(judge_list(self._hmms, self._total, self._count), self._count, self._colour)

    def summary(self) -> dict[str, Any]:
        verdict = judge_list(self._hmms, self._total, self._count).to_json()
        return {name: value for name, value in verdict.items() if name != "references"}

"""The job that identifies a list block by block, for ``stylegen.identify``, the command line and the server."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from itertools import chain, islice

from stylegen._base.jobs.job import FinishedBlock
from stylegen._base.reference import Reference
from stylegen._engines.hmm.engine import BULK_REFERENCES, StyleHmms
from stylegen._pipelines.identify.verdict import (
    Identification,
    ListEvidence,
    Verdict,
    add_evidence,
    judge_list,
    judge_references,
    no_evidence,
)
from stylegen._pipelines.model_tasks import LabellingJob, ModelTask, PackedReference, PrintedResult, printed

Printer = Callable[[Verdict], str]
Judged = FinishedBlock[PrintedResult[Verdict], ListEvidence]


def _judge_block(printer: Printer | None, pruned: bool, hmms: StyleHmms, references: Sequence[Reference]) -> Judged:
    verdicts, evidence = judge_references(hmms, references, pruned=pruned, with_fields=printer is not None)
    return FinishedBlock(printed(verdicts, printer), evidence)


class IdentifyJob(LabellingJob[StyleHmms]):
    """Workers judge each reference and, given a ``printer``, format it. This process adds up their evidence."""

    activity = "Identifying"

    def __init__(self, references: Iterable[Reference], model: StyleHmms, printer: Printer | None = None) -> None:
        # Long input gets the pruned decoder. That is decided once, so that no result depends on its block or worker.
        stream = iter(references)
        head = list(islice(stream, BULK_REFERENCES))
        super().__init__(chain(head, stream), model)
        self.first_count = len(head)
        """The number of references, or ``BULK_REFERENCES`` if there are more."""
        self._printer, self._evidence = printer, no_evidence(model)

    @property
    def count(self) -> int:
        return self._evidence["count"]

    @property
    def task(self) -> Callable[[Sequence[PackedReference]], Judged]:
        return ModelTask(partial(_judge_block, self._printer, self.first_count == BULK_REFERENCES), self.model)

    def finish(self, done: Judged) -> Judged:
        self.recall(done.memo)
        return done

    def recall(self, memo: ListEvidence) -> None:
        add_evidence(self._evidence, memo)

    def list_verdict(self, verdicts: Sequence[Verdict] = ()) -> Identification:
        """The verdict on all the references so far."""
        return judge_list(self.model, self._evidence, verdicts)

    def summary(self) -> dict[str, object]:
        return {name: value for name, value in self.list_verdict().to_json().items() if name != "references"}

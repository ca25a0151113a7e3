"""The job that identifies a list block by block, for ``stylegen.identify``, the command line and the server."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from itertools import chain, islice

from stylegen._base.jobs.job import FinishedBlock
from stylegen._base.reference import Reference
from stylegen._engines.hmm.engine import BULK_REFERENCES, StyleHmms
from stylegen._engines.protocol import Engine
from stylegen._pipelines.identify.verdict import (
    Identification,
    ListEvidence,
    Verdict,
    add_evidence,
    is_built_in,
    judge_list,
    judge_references,
    no_evidence,
)
from stylegen._pipelines.model_choice import resolve_model
from stylegen._pipelines.model_tasks import LabellingJob, ModelTask, PackedReference, PrintedResult, printed

Printer = Callable[[Verdict], str]
Judged = FinishedBlock[PrintedResult[Verdict], ListEvidence]

_LEAST_ODDS_TO_CHECK = -2.0
"""A list that the HMMs call unknown is not reprinted if its references average lower log odds in their best style."""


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
        self._head, self._printer, self._evidence = head, printer, no_evidence(model)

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

    def list_verdict(self, verdicts: Sequence[Verdict] = (), parser: Engine | None = None) -> Identification:
        """The verdict on all the references so far. ``parser`` replaces the default one in the check of the winner."""
        by_hmms = judge_list(self.model, self._evidence, verdicts)
        if not self._is_worth_checking(by_hmms):
            return by_hmms
        # These load pybtex, which a single citation should not wait for.
        from stylegen._pipelines.identify.reprinting import checked_verdict, ranked_variants
        from stylegen._pipelines.identify.sampling import samples_of

        samples = samples_of(self._head, parser or resolve_model())
        return checked_verdict(by_hmms, ranked_variants(self.model, by_hmms, self.count, samples))

    def _is_worth_checking(self, by_hmms: Identification) -> bool:
        if self.count < 2 or not by_hmms.ranking:
            return False
        nearest = by_hmms.ranking[0]
        is_possible = by_hmms.fit != "unknown" or nearest.log_odds > _LEAST_ODDS_TO_CHECK * self.count
        return is_possible and is_built_in(self.model, nearest.style)

    def summary(self) -> dict[str, object]:
        return self.list_verdict().list_to_json()

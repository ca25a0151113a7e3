"""Maps a function over a stream of inputs in this process, in other processes or on a Dask cluster.

The bulk commands use it for their options ``--jobs`` and ``--scheduler``. Results come in the order of the inputs.
"""

import os
import pickle
import signal
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import chain, islice
from typing import Any, TypeVar

from stylegen._base.errors import StylegenError, UsageError, import_extra, log

Input = TypeVar("Input")
Result = TypeVar("Result")

# Inputs under way for each worker: enough to keep it busy, few enough to bound memory.
_PENDING_PER_WORKER = 3
_CONNECT_SECONDS = 20
_POLL_SECONDS = 2
_NO_MAIN_GUARD = (
    "worker processes cannot start. Here each one imports your script afresh, so put its work under "
    '`if __name__ == "__main__":`, or use jobs=1'
)

# In a worker process, the task that it was started with.
_task: Callable[[Any], Any]
_task_lock = threading.Lock()


@dataclass(frozen=True)
class Workers:
    """Who does the work: ``jobs`` local processes, or the Dask cluster whose ``scheduler`` has this address."""

    jobs: int = 1
    scheduler: str | None = None

    def __post_init__(self) -> None:
        if self.jobs < 1:
            raise UsageError(f"jobs must be at least 1, not {self.jobs}")
        if self.jobs > 1 and self.scheduler:
            raise UsageError("give jobs or a scheduler, not both")

    @property
    def are_parallel(self) -> bool:
        return self.jobs > 1 or bool(self.scheduler)

    def map(self, task: Callable[[Input], Result], inputs: Iterable[Input]) -> Iterator[Result]:
        """``task`` must be pure and picklable. It travels to each worker once."""
        if self.scheduler:
            return _on_cluster(task, inputs, self.scheduler)
        return _in_processes(task, inputs, self.jobs) if self.jobs > 1 else map(task, inputs)


def _submit_ahead(submit: Callable[[Input], Any], inputs: Iterable[Input], ahead: Callable[[], int]) -> Iterator[Any]:
    """Submit the ``inputs`` and yield their futures in order, with at most ``ahead()`` more of them pending."""
    pending: deque[Any] = deque()
    for item in inputs:
        pending.append(submit(item))
        while len(pending) > ahead():
            yield pending.popleft()
    while pending:
        yield pending.popleft()


def _start_worker(task: Callable[[Any], Any]) -> None:
    global _task
    _task = task
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent answers Ctrl-C
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    """Exit this worker when its parent ends. A parent that is killed outright cannot tell its workers to stop."""
    from multiprocessing import parent_process

    if parent := parent_process():
        parent.join()
        os._exit(1)


def _check_that_workers_start() -> None:
    """Start an idle process as a trial. Sending a large task to a worker that died on starting would block for ever."""
    import multiprocessing

    if getattr(multiprocessing.current_process(), "_inheriting", False):
        raise SystemExit(1)  # this is that worker, importing the unguarded script; its parent will explain
    if multiprocessing.get_start_method() == "fork":
        return
    trial = multiprocessing.Process()
    try:
        trial.start()
    except (EOFError, ConnectionError) as error:  # the fork server itself imported the script
        raise StylegenError(_NO_MAIN_GUARD) from error
    trial.join()
    if trial.exitcode:
        raise StylegenError(_NO_MAIN_GUARD)


def _run_in_worker(item: Any) -> Any:
    return _task(item)


def _in_processes(task: Callable[[Input], Result], inputs: Iterable[Input], jobs: int) -> Iterator[Result]:
    stream = iter(inputs)
    head = list(islice(stream, 2))
    if len(head) < 2:  # one input is not worth starting processes for
        yield from map(task, head)
        return
    from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor

    _check_that_workers_start()
    pool = ProcessPoolExecutor(jobs, initializer=_start_worker, initargs=(task,))
    try:
        futures = _submit_ahead(
            lambda item: pool.submit(_run_in_worker, item), chain(head, stream), lambda: _PENDING_PER_WORKER * jobs
        )
        yield from (future.result() for future in futures)
    except BrokenProcessPool as error:
        raise StylegenError("a worker process was killed, perhaps for want of memory") from error
    finally:
        pool.shutdown(cancel_futures=True)


def _run_on_cluster(task: Callable[[Any], Any], item: bytes) -> Any:
    with _task_lock:  # tasks keep caches that threads must not share
        return task(pickle.loads(item))


def _wait_for_result(future: Any, client: Any, address: str) -> Any:
    """The result of a Dask ``future``. If the cluster has no workers, warn once and wait, since some may yet join."""
    has_warned = False
    while True:
        try:
            return future.result(timeout=_POLL_SECONDS)
        except TimeoutError:
            if future.done():
                return future.result()
            if not has_warned and not client.nthreads():
                log.warning("%s: the scheduler has no workers; waiting for one (`dask worker %s`)", address, address)
                has_warned = True


def _on_cluster(task: Callable[[Input], Result], inputs: Iterable[Input], address: str) -> Iterator[Result]:
    distributed = import_extra("distributed", "dask")
    try:
        client = distributed.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise StylegenError(f"{address}: cannot reach a Dask scheduler: {error}") from error
    with client:
        # The function is sent as a Dask task, not as scattered data, so that the scheduler can make it again when a
        # worker dies. It and the inputs are pickled here, or Dask would search every reference for its own keys.
        sent = client.submit(pickle.loads, pickle.dumps(task), pure=False)
        try:
            futures = _submit_ahead(
                lambda item: client.submit(_run_on_cluster, sent, pickle.dumps(item), pure=False),
                inputs,
                lambda: _PENDING_PER_WORKER * max(1, sum(client.nthreads().values())),
            )
            yield from (_wait_for_result(future, client, address) for future in futures)
        except (OSError, distributed.KilledWorker, distributed.CancelledError) as error:
            raise StylegenError(f"{address}: the cluster failed: {error}") from error

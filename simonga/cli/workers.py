"""Running a job on many items in other processes, in order, and outliving a worker's death."""

import os
import signal
import sys
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")

_LARGEST_BATCH = 128
_BATCHES_AHEAD = 8
_SECONDS_BETWEEN_LOOKS = 0.2
# Windows cannot wait on more processes at once.
_MOST_ON_WINDOWS = 61


def map_in_workers(
    job: Callable[[Item], Result],
    items: Sequence[Item],
    workers: int,
    on_death: Callable[[Item], Result],
) -> Iterator[list[Result]]:
    """`job(item)` for each item, in batches, or `on_death(item)` if it takes its process down."""
    workers = min(workers, _MOST_ON_WINDOWS) if sys.platform == "win32" else workers
    batch = max(1, min(_LARGEST_BATCH, len(items) // (8 * workers)))
    done = 0
    while done < len(items):
        for results in _until_death(job, items[done:], workers, batch):
            done += len(results)
            yield results
        # A death fails every pending item, so the next ones run alone to find whose it was.
        suspects_end = min(done + workers * batch, len(items))
        for results in _until_death(job, items[done:suspects_end], 1, 1):
            done += len(results)
            yield results
        if done < suspects_end:
            yield [on_death(items[done])]
            done += 1


def _until_death(
    job: Callable[[Item], Result], items: Sequence[Item], workers: int, batch: int
) -> Iterator[list[Result]]:
    # Imported late: only large batches should pay for it at start-up.
    from concurrent.futures import Future, wait
    from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor
    from multiprocessing import active_children
    from multiprocessing.process import BaseProcess

    if not items:
        return
    with _terminal_signals_held():
        pool = ProcessPoolExecutor(min(workers, len(items)), initializer=_start_worker)
    children = set[BaseProcess]()

    def result_of(future: Future[list[Result]]) -> list[Result]:
        # The pool misses the death of a worker that was halfway through sending a batch.
        while not wait([future], _SECONDS_BETWEEN_LOOKS).done:
            if not all(child.is_alive() for child in children):
                raise BrokenProcessPool
        return future.result()

    with pool:
        try:
            # Not pool.map: it cancels futures on the way out, and a broken pool trips over those.
            pending: deque[Future[list[Result]]] = deque()
            for start in range(0, len(items), batch):
                with _terminal_signals_held():
                    pending.append(pool.submit(_run_batch, job, items[start : start + batch]))
                children.update(active_children())
                # Results must not pile up behind a slow reader of the output.
                if len(pending) > _BATCHES_AHEAD * workers:
                    yield result_of(pending.popleft())
            while pending:
                yield result_of(pending.popleft())
        except BaseException as end:
            # Ctrl-C or a closed pipe should not wait for the tables in hand.
            for child in active_children():
                child.kill()
            # Nor may the pool wait for the rest of a batch. It has no public way to hang up.
            pool._result_queue._writer.close()  # type: ignore[attr-defined]
            if not isinstance(end, BrokenProcessPool):
                raise


def _run_batch(job: Callable[[Item], Result], items: Sequence[Item]) -> list[Result]:
    return [job(item) for item in items]


@contextmanager
def _terminal_signals_held() -> Iterator[None]:
    """Processes that start inside never get Ctrl-C or a hang-up, which are the parent's to handle.

    That includes the helpers of multiprocessing itself, whose early death brings tracebacks.
    """
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT, signal.SIGHUP})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _start_worker() -> None:
    """Leave Ctrl-C to the parent, drop its handlers, and end when it does, even if it is killed."""
    from multiprocessing import parent_process
    from threading import Thread

    def follow_parent() -> None:
        if parent := parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    Thread(target=follow_parent, daemon=True).start()

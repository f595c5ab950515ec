"""Running a job on many items in other processes, in order, and outliving a worker's death.

Each worker has a pipe of its own, so its death is simply the end of that pipe.
"""

import multiprocessing
import os
import signal
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from multiprocessing.connection import Connection, wait
from threading import Thread
from typing import Any, TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")
# A job takes a batch of items, and gives one result for each.
Job = Callable[[Sequence[Item]], Iterable[Result]]

_LARGEST_BATCH = 128
_BATCHES_AHEAD = 8
# Windows cannot wait on more pipes at once.
_MOST_ON_WINDOWS = 61
_ENDED = EOFError, OSError


class _NoWorkersError(Exception):
    pass


def map_in_workers(
    job: Job[Item, Result],
    items: Sequence[Item],
    workers: int,
    on_death: Callable[[Item], Result],
) -> Iterator[list[Result]]:
    """Run `job` on batches of the items in worker processes, and yield their results in order.

    If an item takes its process down, its result is `on_death(item)`. Where workers cannot start,
    this process does the rest.
    """
    workers = min(workers, _MOST_ON_WINDOWS) if sys.platform == "win32" else workers
    batch = max(1, min(_LARGEST_BATCH, len(items) // (8 * workers)))
    done = 0
    with suppress(_NoWorkersError):
        while done < len(items):
            for results in _map_until_a_worker_dies(job, items[done:], workers, batch):
                done += len(results)
                yield results
            # The next items run one at a time, to find which of them killed the worker, or whether
            # memory was merely short.
            suspects_end = min(done + workers * batch, len(items))
            for results in _map_until_a_worker_dies(job, items[done:suspects_end], 1, 1):
                done += len(results)
                yield results
            if done < suspects_end:
                yield [on_death(items[done])]
                done += 1
    yield from (list(job([item])) for item in items[done:])


def _map_until_a_worker_dies(
    job: Job[Item, Result], items: Sequence[Item], workers: int, batch: int
) -> Iterator[list[Result]]:
    busy: dict[Any, int] = {}
    ready: dict[int, list[Result]] = {}
    sent = done = 0
    with ExitStack() as cleanup, suppress(*_ENDED):
        idle = _start_workers(job, min(workers, len(items)), cleanup)
        while done < len(items):
            # Results must not pile up behind a slow item, or a slow reader of the output.
            while idle and sent < min(len(items), done + _BATCHES_AHEAD * workers * batch):
                idle[-1].send(items[sent : sent + batch])
                busy[idle.pop()], sent = sent, sent + batch
            if done in ready:
                yield ready.pop(done)
                done += batch
                continue
            for pipe in busy.keys() & wait(list(busy)):
                ready[busy.pop(pipe)] = pipe.recv()
                idle.append(pipe)


def _start_workers(job: Job[Any, Any], count: int, cleanup: ExitStack) -> list[Any]:
    """Start `count` workers that run the job, and return our ends of their pipes.

    The steps that stop the workers are added to `cleanup`.
    """
    pipes = []
    try:
        if multiprocessing.get_start_method() != "fork":
            # This starts a helper of multiprocessing, which lets the signals in again as it does.
            with _terminal_signals_held():
                multiprocessing.Lock()
        for _ in range(count):
            ours, theirs = multiprocessing.Pipe()
            pipes.append(cleanup.enter_context(ours))
            with theirs, _terminal_signals_held():
                worker = multiprocessing.Process(target=_work, args=(job, theirs), daemon=True)
                worker.start()
                # Ctrl-C or a closed pipe should not wait for the items in hand.
                for step in (worker.close, worker.join, worker.kill):
                    cleanup.callback(step)
        return [pipe for pipe in pipes if pipe.recv()]
    except _ENDED:
        raise _NoWorkersError from None


@contextmanager
def _terminal_signals_held() -> Iterator[None]:
    """Block Ctrl-C and hang-ups in the block, so that processes it starts never get them.

    Those signals are the parent's to handle. That holds for the helpers of multiprocessing too,
    whose early death brings tracebacks.
    """
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT, signal.SIGHUP})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _work(job: Job[Item, Result], pipe: Connection) -> None:
    """Run the job on each batch of items that the pipe brings, and send back the results.

    This is a worker's main loop. It leaves Ctrl-C to the parent, drops the parent's signal
    handlers, and ends when the parent does, even if that is killed.
    """

    def follow_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    # A RuntimeError says that no more threads may start.
    with suppress(*_ENDED, RuntimeError):
        Thread(target=follow_parent, daemon=True).start()
        pipe.send("ready")
        while True:
            pipe.send(list(job(pipe.recv())))

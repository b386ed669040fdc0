"""Sharing a model's studies among the machine's cores."""

from __future__ import annotations

import os
import threading
import time
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ProcessPoolExecutor, ThreadPoolExecutor
from functools import cache
from multiprocessing import get_context, parent_process

from fishway.machine import cores
from fishway.pipeline import assistant
from fishway.progress import tracked

Job = tuple[str, Callable[[], None]]
# About what a new process takes to import the libraries.
WORTH_SHARING_SECONDS = 5.0


def run_all(jobs: Sequence[Job]) -> None:
    """Work through the named jobs here, joined by other processes once that repays their start.

    The first job runs alone, so that a kernel is compiled once and the others find it cached.
    """
    waiting = deque(jobs)
    names = tracked("Fitting", jobs, lambda job: job[0])
    turn = threading.Lock()

    def taken() -> Iterator[Callable[[], None]]:
        while True:
            with turn:
                if not waiting:
                    return
                next(names)
                _, work = waiting.popleft()
            yield work

    def help_out(number: int) -> None:
        for work in taken():
            if number == 0 and assistant.is_there():
                assistant.call(work, waits=False)
            else:
                _pool().submit(work).result()

    helping: list[Future[None]] = []
    # A worker of someone else's pool could never exit, as it would first wait for its own.
    n_helpers = 0 if parent_process() else cores() - 1
    quickest = float("inf")
    with ThreadPoolExecutor(cores()) as threads:
        try:
            for work in taken():
                started = time.monotonic()
                assistant.call(work, waits=False)
                quickest = min(quickest, time.monotonic() - started)
                if not helping and quickest * (len(waiting) - 1) > WORTH_SHARING_SECONDS:
                    helping = [threads.submit(help_out, number) for number in range(n_helpers)]
        finally:
            with turn:
                waiting.clear()
        for helper in helping:
            helper.result()


@cache
def _pool() -> ProcessPoolExecutor:
    return ProcessPoolExecutor(cores() - 1, get_context("spawn"), _end_with_the_build)


def _end_with_the_build() -> None:
    """A killed build would otherwise leave its workers waiting for ever."""

    def watch() -> None:
        if parent := parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=watch, daemon=True).start()

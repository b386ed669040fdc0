"""A second process for the gates, fits and report, so that they do not hold up dbt's own work.

It imports their libraries while dbt parses.
"""

from __future__ import annotations

import importlib.util
import os
import pickle
import signal
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from queue import SimpleQueue
from typing import IO, Any, TypeVar, cast

from fishway.machine import cores
from fishway.pipeline.garbage import uncollected

Result = TypeVar("Result")
_process: subprocess.Popen[bytes] | None = None
_turn = threading.Lock()


@contextmanager
def assisted() -> Iterator[None]:
    global _process
    if cores() > 1:
        pipes: dict[str, Any] = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
        _process = subprocess.Popen([sys.executable, "-P", "-m", __name__], **pipes)
    try:
        yield
    finally:
        if _process:
            _process.kill()
            with suppress(OSError):
                _process.communicate()
        _process = None


def is_there() -> bool:
    return _process is not None


def call(function: Callable[..., Result], *arguments: object, waits: bool = True) -> Result:
    """In the assistant if there is one. What fails there is tried here, to raise its own error."""
    if _process and _process.stdin and _process.stdout and _turn.acquire(blocking=waits):
        try:
            with suppress(OSError, EOFError, pickle.PickleError):
                _send((function, arguments), _process.stdin)
                if results := pickle.load(_process.stdout):
                    return cast(Result, results[0])
        finally:
            _turn.release()
    return function(*arguments)


def meanwhile(function: Callable[..., object], *arguments: object) -> None:
    """Have the assistant prepare something. Nothing waits for it, and its failure is no matter."""

    def prepare() -> None:
        with suppress(Exception):
            call(function, *arguments)

    if is_there():
        threading.Thread(target=prepare, daemon=True).start()


def _send(message: object, pipe: IO[bytes]) -> None:
    pipe.write(pickle.dumps(message))
    pipe.flush()


def _serve() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    calls: SimpleQueue[Any] = SimpleQueue()
    with uncollected():
        # A quarter of Great Expectations' import, for expectations that no suite has.
        _import_when_used("scipy.stats")
        importlib.import_module("fishway.pipeline.validation").start_up()
    threading.Thread(target=_listen, args=[calls], daemon=True).start()
    while True:
        function, arguments = calls.get()
        results = []
        with suppress(Exception):
            results.append(function(*arguments))
        _send(results, replies)


def _import_when_used(name: str) -> None:
    spec = importlib.util.find_spec(name)
    if spec and spec.loader and name not in sys.modules:
        spec.loader = importlib.util.LazyLoader(spec.loader)
        module = sys.modules[name] = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(module)
        package, _, attribute = name.rpartition(".")
        setattr(sys.modules[package], attribute, module)


def _listen(calls: SimpleQueue[Any]) -> None:
    """The pipe closes with the build, however that ends, and no fit may outlive it."""
    try:
        while True:
            calls.put(pickle.load(sys.stdin.buffer))
    finally:
        os._exit(0)


if __name__ == "__main__":
    _serve()

"""Signs of life from long steps, on standard error."""

import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from typing import TypeVar

Item = TypeVar("Item")
_QUIET_SECONDS = 3.0


def say(message: str) -> None:
    with suppress(OSError):  # A build does not fail because nobody is listening.
        print(message, file=sys.stderr, flush=True)


def tracked(doing: str, items: Sequence[Item], name: Callable[[Item], str]) -> Iterator[Item]:
    """The items in turn, naming the current one whenever a few seconds have gone by."""
    last_said = time.monotonic()
    for number, item in enumerate(items, 1):
        if time.monotonic() - last_said > _QUIET_SECONDS:
            say(f"  {doing} {name(item)} ({number} of {len(items)})")
            last_said = time.monotonic()
        yield item

"""The folder that an export goes to, where a file of the user's is never written over."""

from __future__ import annotations

import os
import re
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory

from fishway.digests import digest_of_file
from fishway.progress import say

_WRITTEN = ".fishway-export.sha256"
_LINE = re.compile(r"^([0-9a-f]{64})  (.+)$", re.MULTILINE)


class Destination:
    """It lists what it wrote with each file's digest, so an edited file counts as the user's."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        listed = folder / _WRITTEN
        text = listed.read_text("utf-8", errors="replace") if listed.is_file() else ""
        self._written = {name: digest for digest, name in _LINE.findall(text)}

    @contextmanager
    def writing(self, name: str) -> Iterator[Path]:
        """Where to write the file, which takes its place once it is whole."""
        path = self.folder / name
        with _replacing(path) as draft:
            yield draft
            digest = digest_of_file(draft)
            is_ours = path.is_file() and digest_of_file(path) in (digest, self._written.get(name))
            if os.path.lexists(path) and not is_ours:
                self._set_aside(name)
        self._written[name] = digest
        with _replacing(self.folder / _WRITTEN) as draft:
            draft.write_text("".join(f"{d}  {n}\n" for n, d in self._written.items()), "utf-8")

    def withdraw(self, name: str) -> None:
        """Delete a file, if it is still as it was written."""
        path = self.folder / name
        if path.is_file() and digest_of_file(path) == self._written.get(name):
            path.unlink()

    def _set_aside(self, name: str) -> None:
        kept = self._aside / name
        kept.parent.mkdir(parents=True, exist_ok=True)
        shutil.move(self.folder / name, kept)
        say(f"{self.folder / name} was not as fishway left it, so it is kept as {kept}")

    @cached_property
    def _aside(self) -> Path:
        folders = (self.folder / f"kept_{number}" for number in count(1))
        return next(folder for folder in folders if not os.path.lexists(folder))


@contextmanager
def _replacing(path: Path) -> Iterator[Path]:
    path.parent.mkdir(parents=True, exist_ok=True)
    # In a new folder, no writer's temporary name can be that of someone's file.
    with TemporaryDirectory(prefix=".fishway-", dir=path.parent) as scratch:
        draft = Path(scratch, path.name)
        yield draft
        draft.replace(path)

"""The rows of one model's fitted studies, kept between builds."""

import re
from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq

from fishway.digests import digest_of_file

_ENTRY = re.compile(r"([0-9a-f]{32})\.(?:draft|[0-9a-f]{16}\.parquet)")


@dataclass(frozen=True)
class FitCache:
    """An entry is named for its key and for its own digest, which shows any damage."""

    folder: Path

    def has(self, key: str) -> bool:
        for entry in self._entries(key):
            if entry.name.split(".")[1] != digest_of_file(entry)[:16]:
                entry.unlink()
        return bool(self._entries(key))

    def read(self, key: str) -> pa.Table:
        with self._entries(key)[0].open("rb") as file:
            return pq.read_table(file)

    def store(self, key: str, rows: pa.Table) -> None:
        self.folder.mkdir(parents=True, exist_ok=True)
        draft = self.folder / f"{key}.draft"
        with draft.open("wb") as file:
            pq.write_table(rows, file, use_dictionary=False)
        draft.replace(self.folder / f"{key}.{digest_of_file(draft)[:16]}.parquet")

    def keep_only(self, keys: Collection[str]) -> None:
        """Whatever else is in the folder is someone else's, and stays."""
        for path in self.folder.glob("*"):
            entry = _ENTRY.fullmatch(path.name)
            if entry and entry[1] not in keys and path.is_file():
                path.unlink(missing_ok=True)

    def _entries(self, key: str) -> list[Path]:
        return sorted(filter(Path.is_file, self.folder.glob(f"{key}.{'[0-9a-f]' * 16}.parquet")))

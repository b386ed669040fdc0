"""What the last publish was made from, by which a night with nothing new is known without dbt."""

from __future__ import annotations

import json
from dataclasses import asdict, dataclass
from pathlib import Path

from fishway.pipeline.folders import Folders


@dataclass(frozen=True)
class Receipt:
    """`inputs` is a digest of the code and the basin; `published` and `report` are file states."""

    inputs: str = ""
    graph: str = ""
    sizes: str = ""
    published: str = ""
    report: str = ""

    @classmethod
    def read(cls, folders: Folders) -> Receipt:
        """An empty one unless the warehouse and the history are still as they were published."""
        try:
            receipt = cls(**json.loads(folders.receipt.read_bytes()))
        except (OSError, ValueError, TypeError):
            return cls()
        return (
            receipt if receipt.published == state_of(folders.warehouse, folders.history) else cls()
        )

    def write(self, folders: Folders) -> None:
        folders.receipt.write_text(json.dumps(asdict(self)), encoding="utf-8")


def state_of(*paths: Path) -> str:
    states = [path.stat() if path.exists() else None for path in paths]
    return str([state and (state.st_size, state.st_mtime_ns) for state in states])

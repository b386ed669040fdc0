"""Where the dbt project, the basin and a build's own files are."""

from __future__ import annotations

import os
from dataclasses import dataclass
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]


def project_folder() -> Path:
    """The dbt project: inside the package when installed from a wheel, else the checkout."""
    bundled = _PACKAGE / "dbt_project"
    return bundled if bundled.is_dir() else _PACKAGE.parents[1]


@dataclass(frozen=True)
class Folders:
    """`basin` is None for the built-in example."""

    basin: Path | None
    out: Path

    @classmethod
    def from_environment(cls) -> Folders:
        basin = os.environ.get("FISHWAY_DATA")
        out = os.environ.get("FISHWAY_OUT") or "out"
        return cls(Path(basin).absolute() if basin else None, Path(out).absolute())

    def environment(self) -> dict[str, str]:
        return {"FISHWAY_DATA": str(self.basin or ""), "FISHWAY_OUT": str(self.out)}

    @property
    def warehouse(self) -> Path:
        return self.out / "fishway.duckdb"

    def published(self) -> Path:
        """The warehouse, for a command that cannot do without one."""
        if not self.warehouse.is_file():
            raise FileNotFoundError(f"{self.out} holds no warehouse. Run `fishway build` first.")
        return self.warehouse

    @property
    def history(self) -> Path:
        return self.out / "history.duckdb"

    @property
    def report(self) -> Path:
        return self.out / "report.html"

    @property
    def work(self) -> Path:
        return self.out / "work"

    @property
    def work_database(self) -> Path:
        return self.work / "build.duckdb"

    @property
    def cache(self) -> Path:
        return self.out / "cache"

    @property
    def code_cache(self) -> Path:
        """For what depends on the code alone, which output folders may therefore share."""
        shared = os.environ.get("FISHWAY_SHARED_CACHE")
        return Path(shared, "fishway-cache").absolute() if shared else self.cache

    @property
    def receipt(self) -> Path:
        return self.work / "receipt.json"

    @property
    def example(self) -> Path:
        return self.out / "example"

"""The first step of a build."""

import shutil

import duckdb
import pyarrow as pa

from fishway.digests import digest_of_code
from fishway.pipeline.folders import Folders
from fishway.pipeline.workspace import mark_started
from fishway.progress import say
from fishway.readers.basin import load_basin


def load(session: duckdb.DuckDBPyConnection) -> pa.Table:
    """Read the basin, which is simulated first if none is named."""
    folders = Folders.from_environment()
    mark_started(folders)
    if folders.basin is None:
        _write_example(folders)
    return load_basin(session, folders.basin or folders.example, folders.cache / "files")


def _write_example(folders: Folders) -> None:
    from fishway.simulate.example import write_basin  # Only the example needs the simulators.

    stamp = folders.example / ".simulator"
    version = digest_of_code(("simulate",), ("numpy",))
    if stamp.exists() and stamp.read_text() == version:
        return
    say("  No basin is named, so the example is simulated")
    if stamp.exists():
        shutil.rmtree(folders.example)
    folders.example.mkdir(exist_ok=True)
    stamp.write_text("unfinished")
    write_basin(folders.example)
    stamp.write_text(version)

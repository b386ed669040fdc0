"""The first step of a build: the basin's files, as the sources that dbt's graph starts from."""

import tempfile
from contextlib import suppress
from pathlib import Path

import duckdb
import pyarrow as pa

from fishway.digests import digest_of, digest_of_code
from fishway.pipeline.folders import Folders
from fishway.pipeline.ownership import is_vacant, refusal
from fishway.progress import say
from fishway.readers.basin import FileRead, basin_files, create_raw_tables, read_basin
from fishway.readers.kinds import all_kinds


def load(session: duckdb.DuckDBPyConnection) -> pa.Table:
    """Read the basin that the environment names into the schema `raw`."""
    folders = Folders.from_environment()
    return create_raw_tables(session, read(folders), folders.cache / "files")


def read(folders: Folders) -> list[FileRead]:
    """The basin is simulated first if none is named."""
    if folders.basin is None:
        _write_example(folders)
    return read_basin(folders.basin or folders.example, folders.cache / "files")


def source_digests(files: list[FileRead]) -> dict[str, str]:
    """One for each kind's rows, and one for the list of files."""
    described = [(file.reading.kind, (file.reading, file.sha256)) for file in files]
    return {"files": digest_of(described)} | {
        name: digest_of([file for kind, file in described if kind == name]) for name in all_kinds()
    }


def sizes_of(folders: Folders) -> list[tuple[Path, int]]:
    with suppress(OSError):
        if folders.basin:
            return [(path, path.stat().st_size) for path in basin_files(folders.basin)]
    return []


def _write_example(folders: Folders) -> None:
    """Its stamp has the simulator's digest, and then the files that it wrote."""
    stamp = folders.example / ".simulator"
    if not stamp.exists() and not is_vacant(folders.example):
        raise refusal(folders.example)
    version = digest_of_code(("simulate",), ("numpy",))
    was, *written = stamp.read_text("utf-8").split("\n") if stamp.exists() else [""]
    if was == version:
        return
    from fishway.simulate.example import write_basin  # Only the example needs the simulators.

    say("  No basin is named, so the example is simulated")
    with tempfile.TemporaryDirectory(dir=folders.out, prefix=".example") as scratch:
        write_basin(Path(scratch))
        names = [p.relative_to(scratch).as_posix() for p in Path(scratch).rglob("*") if p.is_file()]
        folders.example.mkdir(exist_ok=True)
        stamp.write_text("\n".join(["unfinished", *written, *names]), "utf-8")
        for name in written:
            (folders.example / name).unlink(missing_ok=True)
        for name in names:
            (folders.example / name).parent.mkdir(parents=True, exist_ok=True)
            Path(scratch, name).replace(folders.example / name)
    stamp.write_text("\n".join([version, *names]), "utf-8")

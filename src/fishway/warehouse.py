"""Reading a published warehouse, whoever else has it open."""

import shutil
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path

import duckdb

from fishway.sql_text import literal


class DamagedWarehouseError(OSError):
    pass


@contextmanager
def open_warehouse(path: Path) -> Iterator[duckdb.DuckDBPyConnection]:
    with ExitStack() as stack:
        try:
            connection = _attach(path)
        except (duckdb.Error, UnicodeError):
            # A client that opened the file for writing locks readers out, but not a copy.
            scratch = stack.enter_context(tempfile.TemporaryDirectory(prefix=".", dir=path.parent))
            try:
                connection = _attach(shutil.copyfile(path, Path(scratch, path.name)))
            except (duckdb.Error, UnicodeError) as error:
                raise DamagedWarehouseError(f"{path} is damaged. Build again.") from error
        yield stack.enter_context(closing(connection))


def format_of(connection: duckdb.DuckDBPyConnection) -> int:
    """The warehouse's format. From 2 on, it marks its preferred estimates."""
    try:
        [(version,)] = connection.sql("select format_version from marts.warehouse_info").fetchall()
    except duckdb.CatalogException:
        return 1
    return int(version)


def _attach(path: Path) -> duckdb.DuckDBPyConnection:
    connection = duckdb.connect(config={"temp_directory": ""})
    connection.execute(f"attach {literal(path)} as fishway (read_only, type duckdb); use fishway")
    return connection


def has_mart(connection: duckdb.DuckDBPyConnection, mart: str) -> bool:
    """An earlier release's warehouse lacks the later marts."""
    listed = "from duckdb_tables() where schema_name = 'marts' and table_name = ?"
    return bool(connection.execute(listed, [mart]).fetchall())

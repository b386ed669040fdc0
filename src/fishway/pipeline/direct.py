"""Building a few models in this process, without dbt, its gates or its publish."""

from __future__ import annotations

import glob
import os
import runpy
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any

import duckdb
import yaml

from fishway.machine import cores
from fishway.pipeline.folders import Folders, project_folder
from fishway.pipeline.history import load_history
from fishway.pipeline.load import load
from fishway.pipeline.templates import Templates
from fishway.sql_text import identifier, literal


@cache
def model_paths() -> dict[str, Path]:
    patterns = ("models/**/*.sql", "python_models/**/*.py", "seeds/**/*.csv")
    return {path.stem: path for pattern in patterns for path in project_folder().glob(pattern)}


@cache
def properties_in(folder: Path) -> dict[str, dict[str, Any]]:
    """The YAML properties of the models and seeds in a folder, by name."""
    files = [yaml.load(path.read_bytes(), yaml.CSafeLoader) for path in folder.glob("*.yml")]
    return {
        entry["name"]: entry
        for file in files
        for entry in (*file.get("models", []), *file.get("seeds", []))
    }


class DirectBuild:
    """An in-memory warehouse whose tables are built when first asked for."""

    def __init__(self, folders: Folders) -> None:
        self.folders = folders
        self.session = duckdb.connect(
            config={"temp_directory": str(folders.work), "threads": cores()}
        )
        self.session.execute("set enable_progress_bar = false")
        self.built: set[str] = set()
        self._templates = Templates()
        self.session.execute(self._templates.functions())
        # Nothing is kept from an earlier build, so every fish is new.
        self.session.execute("create macro is_changed_fish(tag_code) as true")
        self.session.execute("create macro holds_changed_fish(file) as true")

    def ref(self, name: str) -> duckdb.DuckDBPyRelation:
        """The model's rows, once it and all that it needs are built."""
        if name not in self.built:
            if name.startswith("gate_"):
                self.session.execute(f"create view {name} as select 1 as skipped")
            elif "." in name:
                self._load(name.partition(".")[0])
            else:
                self._build(name, model_paths()[name])
            self.built.add(name)
        table = f"raw.{name.partition('.')[2]}" if "." in name else f"main.{identifier(name)}"
        return self.session.sql(f"from {table}")

    def _load(self, source: str) -> None:
        if source not in self.built:
            with self._environment():
                {"basin": load, "history": load_history}[source](self.session)
            self.built.add(source)

    def config(self, **settings: object) -> None:
        """Python models call this, as they do `ref`, on what they take for dbt."""

    def _build(self, name: str, path: Path) -> None:
        create = f"create table {identifier(name)} as "
        try:
            if path.suffix == ".sql":
                sql, refs, settings = self._templates.render(path)
                for needed in refs:
                    self.ref(needed)
                if settings.get("materialized") == "view":
                    self.session.execute(f"create view {identifier(name)} as {sql}")
                else:
                    self._create_table(name, sql, refs)
            elif path.suffix == ".py":
                with self._environment():
                    rows = runpy.run_path(str(path))["model"](self, self.session)
                self.session.register("model_rows", rows)
                self.session.execute(create + "from model_rows")
                self.session.unregister("model_rows")
            else:
                config = properties_in(path.parent).get(name, {}).get("config", {})
                self.session.execute(create + seed_query(path, config.get("column_types", {})))
        except duckdb.Error as error:
            error.add_note(f"while building {name}")
            raise

    def _create_table(self, name: str, sql: str, refs: list[str]) -> None:
        self.session.execute(f"create table {identifier(name)} as {sql}")

    @contextmanager
    def _environment(self) -> Iterator[None]:
        before = dict(os.environ)
        os.environ.update(self.folders.environment())
        try:
            yield
        finally:
            os.environ.clear()
            os.environ.update(before)


def seed_query(path: Path, types: Mapping[str, str]) -> str:
    """A seed's rows, as text but for the columns that are given `types`."""
    casts = ", ".join(f"{identifier(c)}::{type_} as {identifier(c)}" for c, type_ in types.items())
    source = f"read_csv({literal(glob.escape(str(path)))}, header = true, all_varchar = true, "
    source += "delim = ',', quote = '\"', escape = '\"')"
    return f"select * {f'replace ({casts})' if casts else ''} from {source}"

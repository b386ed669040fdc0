"""Whole builds, run as a user runs them."""

import subprocess
import sys

from fishway.warehouse import open_warehouse


def fishway(*arguments, **options):
    command = [sys.executable, "-m", "fishway", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, encoding="utf-8", check=False, **options)


def query(warehouse, sql):
    with open_warehouse(warehouse) as connection:
        return connection.sql(sql).fetchall()


def contents(warehouse, but=()):
    """A digest of every mart's rows, by its name."""
    with open_warehouse(warehouse) as connection:
        marts = connection.sql("select table_name from duckdb_tables() where schema_name = 'marts'")
        return {
            mart: connection.sql(f"select sum(hash(r)), count(*) from marts.{mart} as r").fetchone()
            for (mart,) in marts.fetchall()
            if mart not in but
        }

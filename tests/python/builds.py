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

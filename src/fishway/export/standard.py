"""A version of the exchange standard, as the seeds describe it."""

from __future__ import annotations

import math
from collections import defaultdict
from dataclasses import dataclass
from typing import Any

import duckdb

from fishway.pipeline.direct import DirectBuild

SEEDS = ("exchange_fields", "exchange_codes", "exchange_conditions")
VERSIONS = ("20200715", "20240517")


@dataclass(frozen=True)
class Field:
    name: str
    type: str
    minimum: float | None
    maximum: float | None
    decimals: int | None
    codes: list[str]
    is_of_best_value: bool = False

    def written(self, value: Any) -> Any:
        """The value in the standard's type and spelling. One that has neither is left as it is."""
        if value is None or self.type not in ("number", "integer"):
            return next((code for code in self.codes if code.lower() == str(value).lower()), value)
        try:
            number = float(value)
        except ValueError:
            return value
        if not math.isfinite(number):
            return str(value)
        if self.name.endswith("Limit"):
            # An interval may reach past what is possible; an estimate that does is refused.
            number = max(number, -math.inf if self.minimum is None else self.minimum)
            number = min(number, math.inf if self.maximum is None else self.maximum)
        if self.decimals is not None:
            number = round(number, self.decimals)
        return int(number) if number.is_integer() else number


@dataclass(frozen=True)
class Standard:
    version: str
    tables: dict[str, list[Field]]

    @property
    def has_time_series(self) -> bool:
        return any(field.name == "TimeSeriesID" for field in self.tables["NOSA"])


def load_standard(
    session: duckdb.DuckDBPyConnection, project: DirectBuild, version: str = VERSIONS[0]
) -> Standard:
    """Also leaves that version's seeds in the session, for the checks to read."""
    for seed in SEEDS:
        project.ref(seed)
        rows = project.session.sql(f"from {seed} where version = ?", params=[version])
        session.register(seed, rows.to_arrow_table())
    tables = defaultdict(list)
    for table, *rules in session.sql(
        """
        select table_name, field, type, minimum, maximum, decimals, coalesce(codes, []),
            is_of_best_value
        from exchange_fields
        left join (select field, list(code) as codes from exchange_codes group by field)
        using (field)
        order by table_name, position
        """
    ).fetchall():
        tables[table].append(Field(*rules))
    return Standard(version, dict(tables))

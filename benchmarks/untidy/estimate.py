"""A basin's estimates as Parquet, by whichever fishway is on the path: estimate.py BASIN OUT."""

import sys
from pathlib import Path

from fishway.pipeline.direct import DirectBuild
from fishway.pipeline.folders import Folders
from fishway.sql_text import literal

# Release e89bebc marked a preferred method only among the weirs' figures.
_RELEASED = """
    select estimates.*, adult_indicators.is_preferred from estimates
    left join adult_indicators using (study_id, metric, place, origin, subgroup, method)
"""


def main(basin: Path, out: Path) -> None:
    out.mkdir(parents=True, exist_ok=True)
    build = DirectBuild(Folders(basin, out))
    query = "from estimates"
    if "is_preferred" not in build.ref("estimates").columns:
        build.ref("adult_indicators")
        query = _RELEASED
    build.session.execute(f"copy ({query}) to {literal(out / 'estimates.parquet')}")


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))

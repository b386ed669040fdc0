"""A simulated basin with files of every subject, cut down so that its fits are few and quick."""

import shutil
from pathlib import Path

from fishway.simulate.example import write_basin

_LEFT_OUT = (
    *("dam/basalt_chinook_202[34]", "dam/basalt_steelhead_*", "dam/slate_*"),
    *("tags/*/falls_steelhead_*", "tags/*/falls_chinook_202[34].*"),
    *("genetics/gorge*", "genetics/baseline_and_fishery.csv"),
    *("juveniles/steelhead_*", "river/bypass_collections.csv", "river/settings.csv"),
    *("spawners/carcass_tags.csv", "spawners/live_counts.csv", "spawners/methods.csv"),
    *("spawners/redds.csv", "spawners/weir_tags.csv", "weirs/picket_*"),
)
# How the rows that are kept begin.
_KEPT_ROWS = {
    "dam/runs.csv": ("basalt_chinook_2022",),
    "tags/runs.csv": ("falls_chinook_2022",),
    "tags/run_totals.csv": ("falls_chinook_2022",),
    "juveniles/runs.csv": ("kestrel_2018",),
    "juveniles/release_groups.csv": ("kestrel_2018",),
    "hydrosystem/study_groups.csv": ("headwater_chinook,2010", "headwater_steelhead,2010"),
    "river/studies.csv": ("gorge_cohorts",),
    "river/sites.csv": ("gorge_cohorts",),
    "river/release_sites.csv": ("gorge_cohorts",),
}


def write_small_basin(basin: Path) -> None:
    write_basin(basin, scale=0.05)
    for pattern in _LEFT_OUT:
        for path in list(basin.glob(pattern)):
            if path.is_dir():
                shutil.rmtree(path)
            else:
                path.unlink()
    for name, starts in _KEPT_ROWS.items():
        header, *rows = (basin / name).read_text("utf-8").splitlines(keepends=True)
        kept = [row for row in rows if row.startswith(starts)]
        (basin / name).write_text("".join([header, *kept]), "utf-8")
    (basin / "hydrosystem/settings.csv").write_text("setting,value\ncss_replicates,100\n")
    # A suspect night's caveats depend on the nights before, which a build from nothing lacks.
    (basin / "accepted_nights.csv").write_text("setting,value\naccept_night,yes\n")

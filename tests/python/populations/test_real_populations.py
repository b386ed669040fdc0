"""Real basins, as they are, against what their agencies published."""

import csv

import pytest
from basins import Basin
from reference import shared


def test_priest_rapids_populations_named_at_their_mouths_agree_with_wdfws(tmp_path):
    case = shared("cases/priest_rapids_steelhead")
    found = Basin(tmp_path, case / "basin").tuples(
        "select population, year, origin, estimate from population_abundance"
    )
    ours = {key[:3]: key[3] for key in found}
    with (case / "expected/population_escapement.csv").open(encoding="utf-8") as file:
        theirs = {
            (r["population"], int(r["spawn_year"]), r["origin"]): r for r in csv.DictReader(file)
        }
    inside = [
        float(row["lower"]) <= ours[key] <= float(row["upper"])
        for key, row in theirs.items()
        if key in ours
    ]
    assert len(inside) == 64
    assert sum(inside) >= 52


def test_johnson_creeks_origins_and_unnumbered_carcasses_are_read(tmp_path):
    basin = Basin(tmp_path, shared("cases/johnson_creek_weir/basin"))
    [(fraction,)] = basin.tuples(
        "select figure.estimate from est_weirs__shares "
        "where study_id = 'Johnson Creek/Chinook/2014' and metric = 'weir_hatchery_fraction'"
    )
    assert fraction == pytest.approx(0.34, abs=0.01)
    unnumbered = basin.tuples(
        "select staged._fault, staged._ignored, typed.count from stg_weirs__carcasses as staged "
        "join raw.cdms_carcasses as typed using (_file, _line) where typed.sample_number = '-999'"
    )
    assert len(unnumbered) > 10
    lost = [fault or ignored for fault, ignored, n in unnumbered if n != 0 and (fault or ignored)]
    assert lost == ["A fork length of 105.0 is not that of an adult in mm."]
    warnings = basin.warnings()
    assert [w for w in warnings if "-999" in w or "not understood" in w] == []

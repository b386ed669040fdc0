"""The adult indicators against the truth of simulated fish."""

import pandas as pd
from basins import Basin

from fishway.simulate.basin import SimulatedBasin, Truth
from fishway.simulate.weirs import MEAN_RETURNS, Stream, simulate, spawn, write_stream


def with_truth(simulated, scratch):
    found = Basin(scratch, simulated.folder).frame(
        "select * from adult_indicators where is_preferred"
    )
    truths = pd.DataFrame(simulated.truths)
    both = truths.merge(found, on=list(Truth._fields[:-1]))
    assert len(both) == len(truths)
    return both


def test_the_example_s_intervals_hold_the_truth(tmp_path):
    simulated = SimulatedBasin(tmp_path / "basin")
    simulate(simulated)
    both = with_truth(simulated, tmp_path)
    assert both.truth.between(both.lower, both.upper).mean() > 0.9
    assert (abs(both.estimate - both.truth) <= 4 * both.se + 1e-9).all()


def test_strata_and_the_length_key_undo_a_low_recovery_of_jacks(tmp_path):
    simulated = SimulatedBasin(tmp_path / "basin")
    stream = Stream("Elk Creek", jack_carcass_found=0.08)
    returns = {group: 10 * fish for group, fish in MEAN_RETURNS.items()}
    write_stream(simulated, stream, spawn(stream, simulated.generator("fish"), 2020, returns))
    both = with_truth(simulated, tmp_path).set_index(["metric", "origin", "subgroup"])
    for key in (("age_structure", "all", "age_3"), ("spawners", "all", "jack_free")):
        row = both.loc[key]
        assert row.method in ("length_key", "adult_strata")
        assert abs(row.estimate - row.truth) < 3 * row.se

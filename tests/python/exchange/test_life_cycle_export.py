"""The simulated life cycle, from its field records to the exchange's tables."""

import pandas as pd
import pytest
from basins import Basin
from pytest import approx
from warehouses import publish

from fishway.cli import main
from fishway.simulate import exchange, juveniles
from fishway.simulate.basin import SimulatedBasin

MARTS = ("adult_indicators", "emigrant_abundance", "productivity", "smolt_equivalents")
CREEK = "CommonPopName == 'Simulated Kestrel Creek'"


@pytest.fixture(scope="module")
def basin(tmp_path_factory):
    written = SimulatedBasin(tmp_path_factory.mktemp("life_cycle"))
    juveniles.simulate(written)
    exchange.simulate(written)
    return Basin(tmp_path_factory.mktemp("built"), written.folder)


@pytest.fixture(scope="module")
def tables(basin, tmp_path_factory):
    marts = {mart: basin.query(mart).to_arrow_table() for mart in (*MARTS, "exchange_entries")}
    keys = "study_id, metric, place, origin, subgroup, method"
    for mart, columns in {"estimates": keys, "draws": f"{keys}, draws"}.items():
        rows = f"select {columns} from est_juveniles__estimates where draws is not null"
        marts[mart] = basin.query(rows).to_arrow_table()
    out = publish(tmp_path_factory.mktemp("out"), **marts)
    assert main(["export", str(out)]) == 0
    return {path.stem: pd.read_csv(path) for path in (out / "export").glob("*.csv")}


def test_every_table_has_records_and_one_best_value_in_each_group(tables):
    assert tables["refused"].empty
    for name in ("NOSA", "SAR", "RperS", "JuvenileOutmigrants", "PresmoltAbundance", "PNI"):
        records = tables[name].query("NullRecord == 'No'")
        keys = list(records.filter(regex="PopID|Year$|^(Smolt|Adult)Location|Def$|RperSType"))
        best = records.groupby(keys)["BestValue"].agg(lambda v: (v == "Yes").sum())
        assert set(best) == {1}, name


def test_a_brood_leaves_two_years_on_and_its_details_add_up(tables):
    totals = tables["JuvenileOutmigrants"].query("NullRecord == 'No'").set_index("ID")
    at_dam = totals.query(f"{CREEK} and BestValue == 'Yes'")
    assert list(at_dam["OutmigrationYear"]) == [year + 2 for year in juveniles.BROOD_YEARS]
    assert set(at_dam["SmoltEqLocation"]) == {"Simulated upper dam"}
    details = tables["JuvenileOutmigrantsDetail"]
    arriving = details.eval("TotalNatural * SurvivalRate")
    summed = arriving.groupby(details["JuvenileOutmigrantsID"]).sum()
    assert list(summed[totals.index]) == approx(list(totals["TotalNatural"]), rel=0.005)


def test_ratios_are_their_parts_and_unfinished_broods_say_so(tables):
    sars, ratios = (tables[name].query("NullRecord == 'No'") for name in ("SAR", "RperS"))
    assert list(sars["SAR"]) == approx(list(sars.eval("100 * TAR / TSO")), rel=0.02, abs=0.01)
    assert list(ratios["RperS"]) == approx(
        list(ratios.eval("Recruits / TotalSpawners")), rel=0.02, abs=0.005
    )
    best = sars.query("SmoltLocation == 'Simulated upper dam' and AdultLocation == 'Kestrel Creek'")
    assert dict(best.set_index("OutmigrationYear")["ReturnsMissing"]) == {
        2020: "No",
        2021: "No",
        2022: "Yes",
        2023: "Yes",
    }


def test_presmolts_are_the_fish_that_left_before_winter(basin, tables):
    left = basin.tuples(
        "select year + 1, round(sum(estimate)) from emigrant_abundance "
        "where life_stage in ('parr', 'presmolt') group by year order by year"
    )
    presmolts = tables["PresmoltAbundance"]
    assert list(zip(presmolts["SurveyYear"], presmolts["Abundance"], strict=True)) == left
    assert presmolts.eval("AbundanceLowerLimit < Abundance < AbundanceUpperLimit").all()

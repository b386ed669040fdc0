"""Carcass tagging and weir tagging, from files to marts."""

import numpy as np
import pandas as pd
import pytest
from basins import Basin
from reference import shared

from fishway.estimators.spawners.lincoln_petersen import lincoln_petersen

PERIODS = "study_id,species,year,place,stratum,survey_date,caught,marked,released,recaptured_later,missed\n"  # noqa: E501
TAGS = "study_id,species,year,place,survey_date,carcass_tag,released,carcasses,sex\n"
STATISTICS = "caught, marked, released, recaptured_later, missed"
SIX = ["20,0,18,7,0", "45,5,35,16,2", "80,14,50,22,4", "60,22,30,12,4", "30,15,12,3,1", "9,4,0,0,0"]


def periods(rows, study="s", stratum="f"):
    dates = pd.date_range("2020-10-01", periods=len(rows), freq="7D").date
    return "".join(
        f"{study},Chinook,2020,{study} Creek,{stratum},{date},{row}\n"
        for date, row in zip(dates, rows, strict=True)
        if row
    )


def tags(*rows):
    return TAGS + "".join(f"s,Chinook,2020,Creek,2020-10-{row}\n" for row in rows)


def test_records_are_summed_with_losses_on_capture_and_a_second_export_counts_once(tmp_path):
    records = tags(
        *["01,A,yes,,F", "01,B,yes,,F", "01,b,yes,,M", "01,,no,,F", "01,,no,,F"],
        *["08,A,yes,,", "08,C,yes,,M", "08,,no,3,"],
        "15,,no,0,",
        *["22,A,no,,", "22,B,no,,"],
    )
    basin = Basin(tmp_path, {"tags.csv": records, "again.csv": records})
    assert basin.tuples(f"select {STATISTICS} from int_spawners__periods order by period") == [
        (4, 0, 2, 2, 0),
        (5, 1, 2, 1, 1),
        (0, 0, 0, 0, 2),
        (2, 2, 0, 0, 0),
    ]


def test_impossible_records_are_set_aside_with_a_reason(tmp_path):
    basin = Basin(tmp_path, {"t.csv": tags("01,A,no,,", "08,A,no,,", "08,,yes,,", "08,B,yes,2,")})
    assert basin.tuples("select _fault from stg_spawners__carcass_tags order by _line") == [
        (None,),
        ("Tag A is found after its carcass was removed.",),
        ("A carcass put back without a tag would be counted again as a new one.",),
        ("One tag is one carcass.",),
    ]


@pytest.mark.parametrize(
    ("period", "row", "identity"),
    [
        (3, "10,14,10,22,4", "marked <= caught, as 14 > 10"),
        (2, "45,5,46,16,2", "released <= caught, as 46 > 45"),
        (4, "60,22,11,12,4", "recaptured_later <= released, as 12 > 11"),
        (4, "60,21,30,12,4", "previous period's missed + recaptured_later, as 21 + 4 is not 26"),
        (1, "20,1,18,7,0", "as 1 + 0 is not 0"),
        (6, "9,4,3,1,0", "= 0 in the last period"),
        (6, "9,4,-1,0,0", "every count >= 0"),
    ],
)
def test_impossible_statistics_name_the_period_and_the_identity(tmp_path, period, row, identity):
    rows = [row if at == period else good for at, good in enumerate(SIX, 1)]
    errors = Basin(tmp_path, {"p.csv": PERIODS + periods(rows)}).errors(
        "stg_spawners__period_problems"
    )
    where = f"p.csv, line {period + 1}: Study s, stratum f, period {period} (2020-1"
    assert all(error.startswith(where) for error in errors)
    assert any(identity in error for error in errors)


def test_strata_are_added_even_where_one_skips_a_survey(tmp_path):
    male = periods(["5,0,5,2,0", "", "4,2,0,0,0"], stratum="m")
    basin = Basin(tmp_path, {"p.csv": PERIODS + periods(SIX) + male})
    rows = basin.tuples(f"select {STATISTICS} from int_spawners__periods order by period")
    assert rows[:3] == [(25, 0, 23, 9, 0), (45, 5, 35, 16, 4), (84, 16, 50, 22, 4)]


def test_strata_kept_apart_thin_studies_and_a_named_model(tmp_path):
    studies = periods(SIX) + periods(SIX, stratum="") + periods(["4,0,4,0,0", "3,0,0,0,0"], "thin")
    settings = "setting,value\ncarcass_strata,apart\njolly_seber_model,tst\n"
    basin = Basin(tmp_path, {"p.csv": PERIODS + studies, "settings.csv": settings})
    models = basin.frame("jolly_seber_models").set_index(["study_id", "method"])
    assert models.loc["s"].dic_weight.sum() == pytest.approx(1)
    assert models[models.is_selected].index.tolist() == [("s", "jolly_seber_tst")]
    assert models.loc["thin"].status_note.str.startswith("No tagged carcass was recovered.").all()

    draws = dict(
        basin.tuples(
            "select subgroup, draws from est_spawners__estimates "
            "where study_id = 's' and metric = 'abundance' and method = 'jolly_seber_tst'"
        )
    )
    np.testing.assert_allclose(np.add(draws["f"], draws["unstratified"]), draws["all"])
    assert basin.tuples(
        "select place, estimate, status from spawner_abundance where level = 'subpopulation'"
    ) == [("s Creek", np.median(draws["all"]), "ok"), ("thin Creek", None, "not_estimable")]


def test_carcass_entries_split_two_stocks_at_their_nadir(tmp_path):
    # No carcass is missed, and half of those put back are found again.
    entries = [200, 600, 200, 40, 300, 900, 300, 40]
    rows = [
        f"{new + 20 * (at > 0)},{20 * (at > 0)},40,{20 * (at < 7)},0"
        for at, new in enumerate(entries)
    ]
    methods = "species,year,place,method,subpopulation,season_part\n" + "".join(
        f"Chinook,2020,s Creek,JS,{part} run,{part}\n" for part in ("early", "late")
    )
    basin = Basin(tmp_path, {"p.csv": PERIODS + periods(rows), "methods.csv": methods})
    early, late = basin.frame("from spawner_abundance where level = 'subpopulation'")["mean"]
    (whole,) = basin.frame("from jolly_seber_models where is_selected")["mean"]
    assert early + late == pytest.approx(whole)
    lasting = 0.5 / np.log(2)
    assert early == pytest.approx(200 + (600 + 200 + 20) / lasting, rel=0.05)


def test_cutthroat_histories_give_the_published_jolly_seber_estimates(tmp_path):
    folder = shared("field_data/jolly_seber_benchmarks")
    seen = pd.read_csv(folder / "cutthroat_histories.csv").melt("id").query("value == 1")
    records = TAGS + "".join(
        f"s,Cutthroat,2006,Auke Lake,{year[1:]}-06-01,T{fish},yes,,\n"
        for fish, year in zip(seen.id, seen.variable, strict=True)
    )
    ours = Basin(tmp_path, {"tags.csv": records}).frame("carcass_period_statistics")
    published = pd.read_csv(folder / "cutthroat_published.csv")
    assert ours.recaptured_later[:8].tolist() == published.r_recaptured_later[:8].tolist()
    assert ours.missed[1:8].tolist() == published.z_missed[1:8].tolist()
    np.testing.assert_allclose(ours.tagged_present[1:], published.marked_pop[1:], atol=0.01)
    np.testing.assert_allclose(ours.carcasses_present, published.abundance, atol=0.01)
    np.testing.assert_allclose(ours.persistence, published.phi, atol=0.002)


def test_the_uncorrected_formulas_give_the_published_capsid_estimates(tmp_path):
    capsid = pd.read_csv(shared("field_data/jolly_seber_benchmarks/jolly_capsid.csv"))
    basin = Basin(tmp_path, {"settings.csv": "setting,value\n"})
    basin.build.session.register("capsid", capsid)
    ours = basin.frame(
        "select jolly_seber_marked(m_marked, released, r_recaptured_later, z_missed, 0) as tagged, "
        "jolly_seber_present(n_caught, m_marked, tagged, 0) as present from capsid order by period"
    )
    np.testing.assert_allclose(ours.tagged, capsid.published_marked_pop, atol=0.01)
    np.testing.assert_allclose(ours.present, capsid.published_abundance, atol=0.2)


def weir_tags(study, *rows):
    """Each row is the tagging day, the recovery day, the sex and the number of fish."""
    day = {None: "", 1: "2020-09-01", 2: "2020-09-15", 3: "2020-10-01", 4: "2020-10-15"}
    return "".join(
        f"{study},Chinook,2020,{study},{day[tagged]},{day[found]},{sex},{fish}\n"
        for tagged, found, sex, fish in rows
    )


def test_the_two_sample_estimate_follows_its_tests(tmp_path):
    even = [(1, 3, "", 40), (1, None, "", 160), (2, 4, "", 40), (2, None, "", 160)]
    uneven = [(1, 3, "", 100), (1, None, "", 100), (2, 4, "", 20), (2, None, "", 180)]
    untagged = [(None, 3, "", 50), (None, 4, "", 200)]
    by_sex = [(1, 3, "F", 100), (1, None, "F", 100), (1, 3, "M", 20), (1, None, "M", 180)]
    records = (
        "study_id,species,year,place,tagged_date,recovered_date,sex,fish\n"
        + weir_tags("even", *even, *untagged)
        + weir_tags("uneven", *uneven, *untagged)
        + weir_tags("smoothed", *uneven, *untagged)
        + weir_tags("by_sex", *by_sex, (None, 3, "F", 50), (None, 3, "M", 200))
        + weir_tags("none_found", (1, None, "F", 30))
        + weir_tags("none_tagged", (None, 3, "F", 30))
    )
    settings = "setting,value,applies_to\ndarroch_method,darroch_smoothed,smoothed\n"
    basin = Basin(tmp_path, {"weir.csv": records, "settings.csv": settings})
    chosen = basin.frame("from fit_lincoln_petersen where is_selected").set_index("study_id")
    assert chosen.method[["even", "uneven", "smoothed", "by_sex"]].tolist() == [
        "lincoln_petersen_hypergeometric",
        "darroch",
        "darroch_smoothed",
        "lincoln_petersen_stratified",
    ]
    assert chosen.estimate["uneven"] == pytest.approx(400 + 50 / 0.5 + 200 / 0.1)
    assert chosen.estimate["by_sex"] == pytest.approx(2500, rel=0.1)
    assert set(chosen.status[["none_found", "none_tagged"]]) == {"not_estimable"}
    assert basin.tuples("select study_id, test from tagging_assumptions where is_failed") == [
        ("by_sex", "selectivity"),
        ("even", "equal_proportions"),
        ("smoothed", "complete_mixing"),
        ("smoothed", "equal_proportions"),
        ("uneven", "complete_mixing"),
        ("uneven", "equal_proportions"),
    ]


def test_summed_mark_recaptures_get_the_likelihood_of_their_sampling(tmp_path):
    sums = """
        study_id,species,year,place,stratum,marked,captured,recaptured,with_replacement
        dead,Chinook,2020,A,,72,468,19,false
        live,Chinook,2020,B,,72,468,19,true
        two,Chinook,2020,C,f,100,100,50,false
        two,Chinook,2020,C,m,100,100,10,false
        wary,Chinook,2020,D,,72,468,19,false
    """
    settings = "setting,value,study_id\nlincoln_petersen_prior,uniform_share,wary\n"
    chosen = Basin(tmp_path, {"sums.csv": sums, "settings.csv": settings}).tuples(
        "select method, estimate from fit_lincoln_petersen where is_selected order by study_id"
    )
    rng = np.random.default_rng(1)
    dead, live = (lincoln_petersen(72, 468, 19, rng, with_replacement=r) for r in (False, True))
    two = sum(lincoln_petersen(100, 100, recaptured, rng).draws for recaptured in (50, 10))
    wary = lincoln_petersen(72, 468, 19, rng, prior="uniform_share")
    assert chosen == [
        ("lincoln_petersen_hypergeometric", pytest.approx(dead.estimate, rel=0.02)),
        ("lincoln_petersen_binomial", pytest.approx(live.estimate, rel=0.02)),
        ("lincoln_petersen_stratified", pytest.approx(np.median(two), rel=0.02)),
        ("lincoln_petersen_hypergeometric_uniform_share", pytest.approx(wary.estimate, rel=0.02)),
    ]

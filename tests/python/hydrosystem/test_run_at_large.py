"""Groups by run, transport counts, the lower river, pools and recruits. All rows are made up."""

import numpy as np
import pytest
from basins import Basin
from pytest import approx
from recruits import give_productivity
from scipy import stats
from smolt_histories import fish, history

TRAWL = "TWX 2005-05-20"


def barging_year(site):
    """Of 400 at the dam, half are collected: 50 on 1 May and 150 on 2 May. Half of those ride."""
    start, home = f"{site} 2005-04-01", "BO1 2007-05-01"
    days = [(25, "GRJ 2005-05-01"), (75, "GRJ 2005-05-02")]
    return (
        "".join(
            fish(n * 4 // 5, start, f"{day} RACEWAY EAST")
            + fish(n // 5, start, f"{day} RACEWAY EAST", home)
            + fish(n * 3 // 5, start, f"{day} FULL FLOW BYPASS")
            + fish(n * 8 // 25, start, f"{day} FULL FLOW BYPASS", TRAWL)
            + fish(n * 2 // 25, start, f"{day} FULL FLOW BYPASS", home)
            for n, day in days
        )
        + fish(220, start)
        + fish(60, start, TRAWL)
        + fish(20, start, home)
    )


def plain_year(site, n_smolts, jacks, adults):
    start = (f"{site} 2005-04-01", "MCJ 2005-05-01")
    return (
        fish(100, start[0])
        + fish(n_smolts - jacks - adults, *start)
        + fish(jacks, *start, "BO1 2006-05-01")
        + fish(adults, *start, "BO1 2007-05-01")
    )


def with_runs(reads, **runs):
    header, *lines = reads.splitlines()
    marked = {line[:14]: runs.get(line.split(",")[4], 1) for line in lines if ",Mark," in line}
    return "\n".join([f"{header},Mark Run Name", *(f"{n},{marked[n[:14]]}" for n in lines)])


FILES = {
    "history.csv": with_runs(
        history(
            barging_year("BARGED"),
            plain_year("BIG", 300, 10, 20),
            plain_year("SMALL", 100, 0, 20),
            plain_year("AUTUMN", 50, 0, 5),
        ),
        AUTUMN=3,
    ),
    "groups.csv": "group_id,species,origin,run_timing,release_sites,dams,collector_dams,"
    "run_shares_transported,lower_river_survival,pooled_in,"
    "year,tagged_from,tagged_to,adult_sites,returns_through\n"
    + "".join(
        f"{row},2005,2005-01-01,2005-06-01,BOA,2012-01-01\n"
        for row in (
            "counted,Chinook,wild,,BARGED,LGR,LGR,,,",
            "typed,Chinook,wild,,BARGED,LGR,LGR,0.1,0.5,",
            "gappy,Chinook,all,,BARGED,LGR,LGR,,,",
            "big,Chinook,wild,,BIG,MCN,,,,both twice partly",
            "small,Chinook,wild,,SMALL,MCN,,,,both",
            "early,Chinook,wild,spring/summer,BIG SMALL AUTUMN,MCN,,,,twice",
            "fall,Chinook,wild,fall,BIG SMALL AUTUMN,MCN,,,,",
            "empty,Chinook,wild,,NOBODY,MCN,,,,partly nothing",
        )
    ),
    "transport.csv": """
        dam,date,species,origin,collected,transported
        LGR,2005-05-01,Chinook,wild,1000,200
        LGR,2005-05-01,Chinook,all,0,0
        LGR,2005-05-02,Chinook,all,10,10
        LGR,2005-05-02,Steelhead,all,500,0
        LGR,2004-05-02,Chinook,all,500,0
    """,
    "lower_river.csv": """
        return_year,species,adult_site,lower_river_survival,group_id
        2006,Chinook,BOA,0.5,big
        2007,Chinook,BOA,0.8,
        2007,Chinook,BOA,0.4,small
        2007,Steelhead,BOA,0.1,
    """,
    "series.csv": """
        group_id,year,metric,from_place,to_place,estimate
        given,2005,sar,LGR,BOA,0.02
        given,2005,lower_river_survival,river mouth,BOA,0.8
    """
    + "".join(f"    rising,{2000 + n},sar,LGR,GRA,{0.01 * n}\n    " for n in range(1, 7)),
    "ages.csv": """
        population,smolt_age,share,sar_groups,adult_site,stream
        Upper,2,1,rising,GRA,Cold Creek
        Typed,2,1,rising,GRA,Cold Creek
        Pooled,2,1,both,BOA,
    """,
    "recruits.csv": "population,brood_year,recruits_per_spawner\nTyped,2000,7\n",
    "settings.csv": "setting,value\ncss_replicates,200\n",
}


@pytest.fixture(scope="module")
def basin(tmp_path_factory):
    basin = Basin(tmp_path_factory.mktemp("run"), FILES)
    assert basin.errors("stg_hydrosystem__study_problems") == []
    assert basin.errors("stg_hydrosystem__series_problems") == []
    # The last brood is not complete, and the first is in doubt.
    give_productivity(basin, [("COLD CREEK", 1998 + n, n / 2, n < 6, n == 1) for n in range(1, 7)])
    return basin


def figure(basin, group, metric, where="true"):
    [row] = basin.rows(
        f"select * from hydrosystem_estimates where group_id = '{group}' and metric = '{metric}' "
        f"and from_place != 'release' and jacks != 'excluded' and {where}"
    )
    return row


def overall(basin, group, to_place="BOA"):
    return figure(basin, group, "sar", f"category = 'overall' and to_place = '{to_place}'")


def test_a_group_takes_only_its_run_and_lists_its_tags_by_site(basin):
    assert basin.tuples(
        "select group_id, release_site, n_tags, share_of_group from study_releases "
        "where group_id in ('early', 'fall')"
    ) == [
        ("early", "BIG", 400, approx(2 / 3)),
        ("early", "SMALL", 200, approx(1 / 3)),
        ("fall", "AUTUMN", 150, 1),
    ]


def test_transport_counts_are_weighted_by_the_days_of_the_tags(basin):
    share = (50 * 0.2 + 150 * 1) / 200
    assert figure(basin, "counted", "collected_share_transported")["estimate"] == approx(share)
    sar = overall(basin, "counted")
    by_hand = 0.5 * 0.1 + 0.5 * (share * 0.2 + (1 - share) * 0.08)
    assert (sar["estimate"], sar["status"]) == (approx(by_hand, rel=1e-3), "ok")
    typed = figure(basin, "typed", "route_share", "category = 'transported'")
    assert typed["estimate"] == approx(0.5 * 0.1, rel=1e-3)


def test_days_without_a_transport_count_are_a_doubt(basin):
    sar = overall(basin, "gappy")
    assert sar["status"] == "weak"
    assert "25.0% of the tags collected" in sar["status_note"]


def test_each_age_is_expanded_to_the_river_mouth_by_its_own_return_year(basin):
    at_mouth = {
        group: overall(basin, group, "river_mouth")["estimate"]
        for group in ("big", "small", "given", "early")
    }
    assert at_mouth == {
        "big": approx((10 / 0.5 + 20 / 0.8) / 300, rel=1e-3),
        "small": approx(20 / 0.4 / 100, rel=1e-3),
        "given": approx(0.02 / 0.8),
        "early": None,
    }
    assert "ocean age 1" in overall(basin, "early", "river_mouth")["status_note"]
    first_year = figure(basin, "big", "first_year_ocean_survival")["estimate"]
    assert first_year == approx((10 / 0.5 + 20 / 0.8 / 0.8) / 300, rel=1e-3)
    typed = [overall(basin, "typed", place)["estimate"] for place in ("river_mouth", "BOA")]
    assert typed[0] == approx(typed[1] / 0.5)


def test_the_ledger_has_the_rows_that_no_study_needs(basin):
    ledger = basin.ledger("int_hydrosystem__ledger")
    assert [
        ledger[file, outcome]
        for file in ("transport.csv", "lower_river.csv")
        for outcome in ("used", "needed by no study")
    ] == [3, 2, 3, 1]


def test_a_pool_weights_its_groups_by_their_smolts(basin):
    both = overall(basin, "both")
    assert (both["estimate"], both["status"]) == (approx(50 / 400, rel=1e-3), "ok")
    exact = stats.binomtest(50, 400).proportion_ci(0.9)
    assert (both["lower"], both["upper"]) == approx(tuple(exact), rel=0.05)
    assert overall(basin, "both", "river_mouth")["estimate"] == approx(95 / 400, rel=1e-3)
    assert basin.tuples("select estimate from brood_year_sars where population = 'Pooled'") == [
        (approx(both["estimate"]),)
    ]


def test_a_pool_says_what_it_lacks_or_counts_twice(basin):
    partly, twice = overall(basin, "partly"), overall(basin, "twice")
    assert partly["status"] == twice["status"] == "weak"
    assert "its smolts: empty" in partly["status_note"]
    assert "40.0% of its tags repeat" in twice["status_note"]
    assert figure(basin, "nothing", "sar")["status"] == "not_estimable"


def test_recruits_come_from_productivity_unless_they_are_typed(basin):
    assert basin.tuples(
        "select population, recruits_from, list(recruits_per_spawner order by brood_year), "
        "max(recruits_status) from brood_year_sars where recruits_from > '' group by all order by 1"
    ) == [
        ("Typed", "supplied", [7], "ok"),
        ("Upper", "productivity", [0.5, 1, 1.5, 2, 2.5], "weak"),
    ]
    assert basin.tuples(
        "select estimate, status from est_hydrosystem__estimates "
        "where study_id = 'Upper' and year is null order by metric"
    ) == [(approx(1), "weak"), (approx(0.02), "weak")]


def test_student_quantiles(basin):
    freedom = [3, 9, 30]
    found = basin.tuples(f"select student_quantile(normal_quantile(0.95), unnest({freedom}))")
    assert np.ravel(found) == approx(stats.t.ppf(0.95, freedom), rel=1e-3)


def test_a_pool_cannot_take_a_groups_name_or_mix_species(tmp_path):
    rows = """
        group_id,year,metric,estimate,species,pooled_in
        a,2005,sar,0.01,Chinook,b c
        b,2005,sar,0.01,Chinook,
        d,2005,sar,0.01,Steelhead,c
    """
    errors = Basin(tmp_path, {"series.csv": rows}).errors("stg_hydrosystem__series_problems")
    assert len(errors) == 2
    assert "b in 2005 is both a group and a pool" in errors[0]
    assert "pooled in c differ in species" in errors[1]

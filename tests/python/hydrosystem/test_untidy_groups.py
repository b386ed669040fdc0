"""Study groups with holdovers, spillways, stale exports and missing tags. All rows are made up."""

import pytest
from basins import Basin
from descent import doubts_lost, sources_in
from pytest import approx
from rebuilds import TracedBuild
from smolt_histories import fish, history
from suites import failing_suites, suite_names

BYPASS = "GRJ 2015-05-05 FULL FLOW BYPASS"
TRAWL = "TWX 2015-05-20"
HOME = ("BO1 2017-05-01", "GRA 2017-05-20")


def released(site, year=2015):
    return f"{site} {year}-04-01"


def plain_year(site, year, *returns):
    """200 of 300 pass McNary. Each of `returns` is some of them and their later reads."""
    start = (released(site, year), f"MCJ {year}-05-01")
    return (
        fish(100, start[0])
        + fish(200 - sum(n_fish for n_fish, *_ in returns), *start)
        + "".join(fish(n_fish, *start, *reads) for n_fish, *reads in returns)
    )


GROUPS = {
    ("ladder", 1999, "MCN,,BOA"): plain_year(
        "LADDER", 1999, (6, "BWL 2001-05-01"), (4, "B2A 2001-05-01"), (5, "GOA 2001-05-20")
    ),
    ("astray", 2015, "MCN,,BOA"): plain_year(
        "ASTRAY", 2015, (10, "BO1 2017-05-01"), (8, "NEWLAD 2017-05-01")
    ),
    ("silent", 2015, "MCN,,BOA GRA"): plain_year("SILENT", 2015, (10, "BO1 2017-05-01")),
    **{
        ("stale", year, "MCN,,BOA"): plain_year(
            "STALE",
            year,
            (20, f"BO1 {year + 2}-05-01"),
            (20 * (year > 2012), f"BO1 {year + 3}-05-01"),
        )
        for year in (2012, 2013, 2014)
    },
    **{
        ("thin", year, "MCN,,BOA"): plain_year("THIN", year, (year - 2011, f"BO1 {year + 2}-05-01"))
        for year in (2012, 2013, 2014)
    },
    ("winter", 2015, "MCN,,BOA"): plain_year(
        "WINTER", 2015, (6, "BO1 2017-09-01"), (6, "BCC 2016-04-01", "BO1 2018-09-01")
    ),
    ("late", 2015, "MCN,,BOA"): plain_year("LATE", 2015, (10, "BO1 2017-09-01"))
    + fish(6, released("LATE"), "MCJ 2016-04-01", "BO1 2018-09-01")
    + fish(1, released("LATE"), "GOJ 2016-04-10 FULL FLOW BYPASS", "BO1 2016-07-25"),
    # Half are read at McNary. Those never read are missing, so 160 seem to have made 200.
    ("seen", 2015, "MCN,,BOA"): fish(40, released("SEEN"), "MCJ 2015-05-01")
    + fish(1, released("SEEN"), "CREEK 2015-04-05")
    + "".join(
        fish(n_fish, released("SEEN"), *dam, *below)
        for dam in ([], ["MCJ 2015-05-01"])
        for n_fish, below in [(20, [TRAWL]), (40, HOME)]
    ),
    # Of 400 at the dam, 100 are barged, 100 bypassed, 100 read in the spillway and 100 missed.
    ("routes", 2015, "LGR,LGR,BOA GRA"): fish(100, released("ROUTES"))
    + "".join(
        fish(n_fish, released("ROUTES"), *dam, *below)
        for dam in ([], [BYPASS], ["GRS 2015-05-05"])
        for n_fish, below in [(60, []), (30, [TRAWL]), (10, HOME)]
    )
    + "".join(
        fish(n_fish, released("ROUTES"), "GRJ 2015-05-05 RACEWAY EAST", *below)
        for n_fish, below in [
            (70, []),
            (5, ["ICH 2015-06-10 LEFT LADDER WEIR 435"]),
            (5, ["BO2 2015-07-01", "MCJ 2015-07-20"]),
            (20, HOME),
        ]
    ),
}


@pytest.fixture(scope="module")
def basin(tmp_path_factory):
    files = {
        "groups.csv": "group_id,year,species,release_sites,tagged_from,tagged_to,dams,"
        "collector_dams,adult_sites,returns_through\n"
        + "".join(
            f"{name},{year},Chinook,{name},{year}-01-01,{year}-06-01,{route},2022-01-01\n"
            for name, year, route in GROUPS
        ),
        "history.csv": history(*GROUPS.values()),
        "ages.csv": "population,smolt_age,share,sar_groups,adult_site\nThin Creek,2,1,thin,BOA\n",
        "tags.csv": "tag_code,assignment\n"
        f"{GROUPS['silent', 2015, 'MCN,,BOA GRA'][:14]},R\n3DD.FFFFFFFFFF,R\n",
        "settings.csv": "setting,value\ncss_replicates,200\n",
    }
    basin = Basin(tmp_path_factory.mktemp("groups"), files)
    basin.build = TracedBuild(basin.build.folders)
    return basin


@pytest.mark.parametrize(
    ("group", "sar", "status", "said"),
    [
        ("ladder", 15 / 200, "ok", ""),
        ("winter", 12 / 200, "ok", ""),
        ("late", 10 / 200, "weak", "6 of 16 fish that came back had held over"),
        ("astray", 10 / 200, "weak", "8 fish came back only to sites with no role: NEWLAD"),
        ("silent", 0, "weak", "None of 10 adults in a row from 2017-05-01 was read at GRA"),
        ("stale", 20 / 200, "weak", "The last return is on 2014-05-01"),
        ("seen", 80 / 161, "weak", "Survival in a reach is held at 1"),
    ],
)
def test_a_sar_is_right_or_says_why_not(basin, group, sar, status, said):
    row, *_ = basin.rows(
        f"select * from hydrosystem_estimates where group_id = '{group}' and metric = 'sar' "
        "and from_place = 'MCN' and jacks = 'included' order by year, to_place desc"
    )
    assert (row["estimate"], row["status"]) == (approx(sar, rel=1e-3), status)
    assert said in (row["status_note"] or "")


def test_a_sar_from_release_counts_every_holdovers_return(basin):
    assert basin.tuples(
        "select adults, out_of, status from hydrosystem_estimates where group_id = 'late' "
        "and metric = 'sar' and from_place = 'release' and jacks = 'included'"
    ) == [(16, 307, "ok")]


def test_a_holdover_that_is_back_the_same_summer_is_no_jack(basin):
    assert basin.tuples(
        "select ocean_age, count(*) from study_fish where group_id = 'late' "
        "and outcome = 'held_over' group by all order by all"
    ) == [(2, 6), (None, 1)]


def test_spilled_smolts_were_never_collected_and_mini_jacks_stay_barged(basin):
    figures = basin.tuples(
        "select metric || ' ' || category, estimate from hydrosystem_estimates "
        "where group_id = 'routes' and method != 'css_bias_adjusted' "
        "and metric in ('tagged_smolts', 'tir', 'detection_probability')"
    )
    expected = {"all": 400, "T0": 100, "C0": 200, "C1": 100}
    assert dict(figures) == approx(
        {f"tagged_smolts {name}": smolts for name, smolts in expected.items()}
        | {"tir C0": 2, "detection_probability all": 0.75},
        rel=1e-3,
    )
    assert basin.warnings("int_shared__smolt_findings") == []


def test_weak_years_make_weak_means_and_broods(basin):
    rows = basin.tuples(
        "select status, status_note from hydrosystem_means where group_id = 'thin' "
        "union all select status, status_note from brood_year_sars"
    )
    assert len(rows) > 3
    assert all(status == "weak" and "Adults behind it" in note for status, note in rows)


def test_each_cause_is_one_warning(basin):
    warnings = basin.warnings("int_hydrosystem__findings")
    phrases = ["of stale 2012 end sooner", "seen again in seen 2015", "left out: 1", "NEWLAD (8)"]
    assert len(warnings) == len(phrases)
    assert all(phrase in " ".join(warnings) for phrase in phrases)


def test_the_ledger_has_every_kept_row(basin):
    assert basin.ledger("int_hydrosystem__ledger") == {
        ("groups.csv", "used"): len(GROUPS),
        ("ages.csv", "used"): 1,
        ("tags.csv", "used"): 1,
        ("tags.csv", "tag in no report"): 1,
    }


def test_no_figure_loses_a_doubt(basin):
    sources = sources_in(basin.build)
    for source in ("fit_comparative_survival", "est_hydrosystem__series"):
        n_moved, lost = doubts_lost(basin.build, source, sources[source])
        assert n_moved and lost == []


SPOILT = {
    "Each tag of a study group has one history": (
        "update int_hydrosystem__histories set n_fish = n_fish + 1"
    ),
    "A study group's histories are those that a fish can have": (
        "update int_hydrosystem__histories set ocean_age = 0"
    ),
    "Shares by route and by ocean age add up to one": (
        "delete from est_hydrosystem__estimates where subgroup = 'ocean_age_2'"
    ),
    "A regression on in-river survival has each year once, above zero": (
        "insert into est_hydrosystem__regression_years by name select 0 as tir"
    ),
}


def test_each_suite_can_fail(basin):
    assert set(SPOILT) == suite_names("hydrosystem")
    assert failing_suites(basin, "hydrosystem") == set()
    for name, change in SPOILT.items():
        assert name in failing_suites(basin, "hydrosystem", change)

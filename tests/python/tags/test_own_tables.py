"""A trap's own table as a tag list, and a root with a window count but no trap database."""

import pytest
from basins import Basin
from dam_files import steady
from raw_files import read_one
from reference import shared
from tag_basins import RUNS, final_sites, history, river, tag

POPULATIONS = "species,site,population,major_group\nChinook,LOW,Low River,\n"
TO_TOP = "DAM 2020-05-04, LOW/01 2020-06-01, LOW/02 2020-06-02, TOP 2020-06-20"


def test_a_traps_table_gives_sex_age_and_size(tmp_path):
    rows = [f"x,{tag(n)},W,{'F,4,80' if n <= 30 else 'M,3,60'}\n" for n in range(1, 41)]
    basin = river(
        tmp_path,
        *[TO_TOP] * 40,
        tag_list="bio.csv",
        bio="Crew,PIT Tag #,Origin,Gender,Final Age,Fork Length\n" + "".join(rows),
        populations=POPULATIONS,
        totals="run_id,origin,total,total_se\nr,all,400,0\n",
    )
    sizes = basin.tuples("select subgroup, estimate from est_tags__population_sizes")
    assert dict(sizes) == {"all": 750, "female": 800, "male": 600}
    shares = basin.tuples("select metric, subgroup, estimate from fit_sex_and_age")
    found = {(metric, subgroup): share for metric, subgroup, share in shares}
    assert found["population_female_share", "all"] == pytest.approx(0.75, abs=0.03)
    assert found["population_age_share", "age_4"] == pytest.approx(0.75, abs=0.03)
    assert any("taken as cm" in warning for warning in basin.warnings())


def test_the_tags_split_a_window_count_by_origin(tmp_path):
    listed = "".join(f"{tag(n)},{'W' if n <= 25 else 'H'}\n" for n in range(1, 101))
    basin = river(
        tmp_path,
        *[TO_TOP.replace("DAM", "LGR")] * 100,
        runs=RUNS + "r,adult,Chinook,2020,LGR,2020-05-04,2020-05-17,,wild hatchery,tags.csv\n",
        network="parent,child\nLGR,LOW\nLOW,TOP\n",
        tags="tag_code,origin\n" + listed,
        counts=steady("2020-05-04"),
    )
    [(whole,)] = basin.tuples(
        "select list_median(draws) from est_dam__root_totals where origin = 'all'"
    )
    found = basin.tuples(
        "select origin, estimate from site_escapement where site = 'LGR' and origin != 'all'"
    )
    assert whole == pytest.approx(1400, rel=0.15)
    assert dict(found) == pytest.approx({"wild": whole / 4, "hatchery": whole * 3 / 4}, rel=0.03)


def test_priest_rapids_bio_data_are_its_tag_lists(tmp_path):
    case = shared("cases/priest_rapids_steelhead")
    names = ("configuration", "history_2018", "parent_child", "site_populations", "tags_2018")
    files = {f"{name}.csv": case / f"basin/{name}.csv" for name in names}
    for name in ("runs.csv", "run_totals.csv"):
        header, *rows = (case / "basin" / name).read_text().splitlines()
        files[name] = "\n".join([header, *(row for row in rows if row.startswith("pra_2018")), ""])
    plain = Basin(tmp_path / "plain", files)
    own = Basin(tmp_path / "own", files | {"tags_2018.csv": case / "bio_data/bio_data_2018.csv"})
    fates = "select tag_code, origin, final_site from int_shared__fates order by all"
    assert own.tuples(fates) == plain.tuples(fates)
    sizes = own.frame("from est_tags__population_sizes where subgroup = 'all' and n_sampled > 20")
    assert sizes.place.nunique() == 4
    assert sizes.estimate.between(500, 750).all()


def test_a_list_of_two_years_gives_each_run_its_own_fish(tmp_path):
    years = [TO_TOP] * 20 + [TO_TOP.replace("2020", year) for year in ("2019", "2021")] * 20
    basin = river(
        tmp_path,
        *years,
        runs=RUNS
        + "".join(
            f"r{year},adult,Chinook,{year},DAM,{year}-03-01,{year}-08-31,{year}-12-31,all,t.csv\n"
            for year in (2020, 2021)
        ),
        t="".join(f"{tag(n)}\n" for n in range(1, 61)),
    )
    counts = basin.tuples("select run_id, count(*) from int_shared__run_tags group by 1 order by 1")
    assert counts == [("r2020", 20), ("r2021", 20)]
    assert basin.ledger("int_tags__ledger") == {
        ("t.csv", "used"): 40,
        ("t.csv", "another season"): 20,
    }
    assert any("20 tag(s) of this list" in said for said in basin.warnings("int_tags__findings"))


def test_listed_fish_that_never_came_to_the_root_are_a_doubt(tmp_path):
    earlier = "SEA 2016-05-01, DAM 2019-05-04"
    listed = "".join(f"{tag(n)}\n" for n in range(1, 41))
    basin = river(tmp_path, *[TO_TOP, earlier] * 20, tag_list="t.csv", t=listed)
    assert basin.tuples("select caveat, share from int_tags__remainders") == [("wrong_fish", 0.5)]


def test_a_workbook_of_mid_season_does_not_hold_a_fish_back(tmp_path):
    review = "tag_code,node,min_det,node_order,user_keep_obs\n" + "".join(
        f"{tag(n)},LOW_U,2020-06-02,3,TRUE\n" for n in (1, 2)
    )
    basin = river(tmp_path, TO_TOP, TO_TOP.rpartition(", ")[0], review=review)
    assert final_sites(basin) == ["TOP", "LOW"]
    [said] = basin.warnings("int_tags__findings")
    assert "1 fish went on after" in said


@pytest.mark.parametrize(
    ("origins", "n_wild", "n_blank", "status"),
    [
        ("wild hatchery", 25, 0, "ok"),
        ("wild", 25, 0, "weak"),
        ("all", 97, 0, "weak"),
        ("all", 25, 20, "weak"),
    ],
)
def test_a_split_by_origin_needs_a_fair_sample(tmp_path, origins, n_wild, n_blank, status):
    kinds = ["W"] * n_wild + ["H"] * (100 - n_wild - n_blank) + [""] * n_blank
    basin = river(
        tmp_path,
        history=history(*["LGR 2020-05-04"] * 100).replace("Wild Fish or Natural Production", ""),
        runs=RUNS + f"r,adult,Chinook,2020,LGR,2020-05-04,2020-05-17,,{origins},tags.csv\n",
        network="parent,child\nLGR,LOW\nLOW,TOP\n",
        tags="tag_code,origin\n" + "".join(f"{tag(n)},{k}\n" for n, k in enumerate(kinds, 1)),
        counts=steady("2020-05-04"),
    )
    assert basin.tuples("select distinct status from fit_tagged_origins") == [(status,)]


def test_ages_and_lengths_as_crews_write_them(tmp_path):
    tables = {
        "a.csv": "tag,total_age,fork_length\n{},4.0,780\n{},5,81\n{},3,600\n",
        "b.csv": "tag,age,fork_length\n{},4.2,780\n{},5.2,810\n{},3.2,600\n",
        "c.csv": "tag,age,fork_length\n{},1.2,78\n{},1.3,81\n{},1.1,60\n",
    }
    basin = Basin(tmp_path, {name: t.format(*map(tag, (1, 2, 3))) for name, t in tables.items()})
    found = "select distinct tag_code, total_age, fork_length_mm from stg_tags__listed_tags"
    assert sorted(basin.tuples(found)) == [(tag(1), 4, 780), (tag(2), 5, 810), (tag(3), 3, 600)]


def test_a_table_of_recaptures_is_no_tag_list_and_a_fate_is_not_passed_over(tmp_path):
    rows = "".join(f"{tag(n)},x\n" for n in range(1, 9))
    seen_again = read_one(tmp_path / "a", "PIT Tag #,Recapture Site\n" + rows).file
    assert "not recognised" in seen_again["error"]
    pasted = read_one(tmp_path / "b", ("PIT Tag #,Disposition\n" + rows) * 2).file
    assert (pasted["rows_read"], "count as let go" in pasted["warnings"][0]) == (16, True)

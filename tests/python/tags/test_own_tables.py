"""A trap's own table as a tag list, and a root with a window count but no trap database."""

import pytest
from basins import Basin
from dam_files import steady
from reference import shared
from tag_basins import RUNS, river, tag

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

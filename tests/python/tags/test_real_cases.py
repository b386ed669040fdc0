"""Real basins, against PITcleanr, the biologists' review and an independent posterior."""

import pandas as pd
import pytest
from basins import Basin
from reference import shared


@pytest.fixture(scope="module")
def tumwater(tmp_path_factory):
    return Basin(tmp_path_factory.mktemp("tumwater"), shared("cases/tumwater_chinook_2018/basin"))


def prosser_files():
    folder = shared("cases/prosser_steelhead/basin")
    return {path.relative_to(folder): path for path in folder.rglob("*.*")}


def expected(case, name):
    return pd.read_csv(shared(f"cases/{case}/expected/{name}.csv"))


def test_tumwater_final_sites_are_pitcleanrs_where_it_has_no_doubt(tumwater):
    theirs = expected("tumwater_chinook_2018", "pitcleanr_final_nodes")
    fates = tumwater.frame("fish_fates")
    both = fates.merge(theirs).query("not flagged_for_review")
    assert len(fates) == 1406
    differ = both["final_site"] != both["final_node"].str.replace("_[UD]$", "", regex=True)
    assert (len(both), differ.sum() <= 5) == (1102, True)


def test_tumwater_shares_match_the_reference_posterior(tumwater):
    reference = expected("tumwater_chinook_2018", "reference_share_past_site")
    both = reference.merge(tumwater.frame("site_shares"), on=["origin", "site"])
    assert len(both) == len(reference)
    assert ((both["mean_x"] - both["mean_y"]).abs() <= 0.006).all()


def test_prosser_final_sites_are_the_biologists_with_no_decisions_given(tmp_path):
    files = {name: path for name, path in prosser_files().items() if "decisions" not in name.name}
    basin = Basin(tmp_path, files)
    both = expected("prosser_steelhead", "final_sites").merge(basin.frame("fish_fates"))
    assert len(both) == 1740
    assert (both["final_site"] != both["biologist_final_site"]).sum() <= 15
    assert both["needs_review"].sum() <= 4
    [(mistyped,)] = basin.tuples(
        "select message from stg_tags__fish_problems where file like '%tags_2019.txt'"
    )
    assert mistyped.startswith("6 tag code(s) are mistyped")


def test_priest_rapids_queues_few_fish(tmp_path):
    basin = Basin(tmp_path, shared("cases/priest_rapids_steelhead/basin"))
    assert basin.frame("fish_fates").needs_review.sum() <= 700


def test_prosser_2024_escapement_matches_the_reference_posterior(tmp_path):
    basin = Basin(tmp_path, prosser_files())
    found = basin.frame("select * from site_escapement where run_id = 'pro_steelhead_2024'")
    reference = expected("prosser_steelhead", "reference_escapement_2024")
    both = reference.merge(found, on=["origin", "site"])
    assert len(both) == len(reference)
    assert ((both["mean_x"] - both["mean_y"]).abs() <= 0.06 * both["sd"]).all()

import pandas as pd
import pytest
from basins import Basin, write_files
from reference import shared
from tag_basins import history

from fishway.draft.command import draft
from fishway.draft.tags import DraftError

SITES = """
    site_code,config_id,antenna_id,rkm,site_type_name
    DAM,100,01,500,Adult Fishway
    SEA,100,01,300,Adult Fishway
    LOW,100,01,520.001,Instream Remote Detection System
    HAT,100,01,520.010,Hatchery Returns
    TOP,100,01,520.030,Instream Remote Detection System
"""
FISH = (
    *["DAM 2020-05-01, LOW 2020-06-01, TOP 2020-06-20"] * 12,
    *["DAM 2020-05-02, LOW 2020-06-01, HAT 2020-06-20"] * 8,
    *["DAM 2020-05-03, SEA 2020-05-20"] * 2,
)


def exports(folder, **others):
    return write_files(folder, {"history.csv": history(*FISH), "sites.csv": SITES} | others)


def test_a_hatchery_that_lies_on_the_way_is_no_parent(tmp_path):
    draft(exports(tmp_path))
    links = pd.read_csv(tmp_path / "parent_child.csv").set_index("child")
    assert links.parent.to_dict() == {"SEA": "DAM", "LOW": "DAM", "HAT": "LOW", "TOP": "LOW"}
    assert list(links.index[links.is_downstream]) == ["SEA"]
    assert links.guessed.notna().all()
    assert "TOP: 12 fish" in (tmp_path / "_network.svg").read_text()


def test_nothing_is_written_over(tmp_path):
    exports(tmp_path, **{"runs.csv": "species,year,place,harvest\nChinook,2020,Elk,3\n"})
    assert any("left alone" in line for line in draft(tmp_path))
    assert "harvest" in (tmp_path / "runs.csv").read_text()


def test_a_root_that_saw_no_fish_is_refused(tmp_path):
    with pytest.raises(DraftError, match="No tag was seen at ELK"):
        draft(exports(tmp_path), "ELK")


@pytest.mark.parametrize(
    ("case", "patterns", "least"),
    [
        ("tumwater_chinook_2018", ["complete*", "site_conf*"], 0.85),
        ("prosser_steelhead", ["tag_histories", "site_conf*"], 0.85),
        ("priest_rapids_steelhead", ["history*", "conf*"], 0.85),
        ("lower_granite_chinook_2015", ["complete*", "site_conf*"], 0.75),
    ],
)
def test_the_draft_finds_the_biologists_parents(tmp_path, case, patterns, least):
    real = shared(f"cases/{case}/basin")
    draft(write_files(tmp_path, {f.name: f for pattern in patterns for f in real.glob(pattern)}))
    theirs = pd.read_csv(real / "parent_child.csv").groupby("child").parent.agg(set)
    ours = pd.read_csv(tmp_path / "parent_child.csv").query("n_fish >= 5 and not is_downstream")
    ours = ours[ours.child.isin(theirs.index)]
    assert len(ours) >= 8
    assert sum(link.parent in theirs[link.child] for link in ours.itertuples()) >= least * len(ours)


def test_johnson_creeks_weir_and_transects_are_drafted(tmp_path):
    real = shared("cases/johnson_creek_weir/basin")
    files = {f.name: f for f in real.iterdir() if f.name.startswith(("cdms", "fins"))}
    draft(write_files(tmp_path / "basin", files))
    theirs, ours = (pd.read_csv(each / "transects.csv") for each in (real, tmp_path / "basin"))
    both = ours.dropna().merge(theirs.astype(str), on=["place", "stream", "transect"])
    assert len(both) >= 12
    assert list(both.weir_side_x) == list(both.weir_side_y)
    assert Basin(tmp_path, tmp_path / "basin").errors() == []

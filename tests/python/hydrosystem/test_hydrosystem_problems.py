import pytest
from basins import Basin

GROUP = {
    "group_id": "wild",
    "year": "2015",
    "species": "Chinook",
    "release_sites": "SNKTRP",
    "tagged_from": "2014-07-25",
    "tagged_to": "2015-05-20",
    "dams": "LGR LGS BON",
    "collector_dams": "LGR LGS",
    "adult_sites": "BOA GRA",
}
SERIES = "group_id,year,metric,category,to_place,estimate\n"
AGES = "population,smolt_age,share,sar_groups,adult_site\n"


def groups(*changes):
    rows = [GROUP | change for change in changes]
    return "\n".join(",".join(cells) for cells in [rows[0], *(row.values() for row in rows)])


def found(tmp_path, files, staged):
    basin = Basin(tmp_path, {f"{number}.csv": text for number, text in enumerate(files)})
    if staged.endswith("problems"):
        return basin.errors(f"stg_hydrosystem__{staged}")
    faults = basin.tuples(f"select _fault from stg_hydrosystem__{staged} where _fault is not null")
    return [fault for (fault,) in faults]


@pytest.mark.parametrize(
    ("staged", "files", "messages"),
    [
        (
            "study_groups",
            [
                groups(
                    {"run_shares_transported": "0.9 0.8"},
                    {"run_shares_transported": "90 80"},
                    {"run_shares_transported": "0.9"},
                    {"run_shares_transported": "", "collector_dams": "LGS"},
                    {"run_shares_transported": "", "species": "Coho"},
                    {"run_shares_transported": "", "tagged_to": "2014-05-20"},
                )
            ],
            ["one share", "one share", "first of the dams", "youngest_adult_age", "ends before"],
        ),
        (
            "study_problems",
            [
                groups(
                    {},
                    {},
                    {"group_id": "a", "adult_sites": "GRB"},
                    {"group_id": "b", "dams": "LGR LGS BON MCN"},
                    {"group_id": "c", "release_sites": ""},
                ),
                "tag_code,assignment\n3DD.0000000001,T\n3DD.0000000001,R\n",
                "site_code,antenna_group,fate\nGRJ,A / B,returned\nGRJ,a/b,removed\n",
                "group_id,year,stratum,smolts_released\nwild,2016,a,100\n",
            ],
            [
                "defined twice",
                "place GRB",
                "MCN is not below",
                "Give the release sites",
                "different assignments",
                "another fate",
                "wild 2016",
            ],
        ),
        (
            "supplied_series",
            [SERIES + "a,2015,sar,,,1.5\na,2016,sar_pct,,,1.5\na,2015,tirr,,,1\na,2015,s_r,,,55\n"],
            ["use the metric sar_pct", '"tirr"', "not a percentage"],
        ),
        (
            "series_problems",
            [
                SERIES + "a,2015,tir,,,1\na,2015,TIR,,,2\nwild,2015,d,,,1\n"
                "b,2015,sar,T0,GRA,0.01\nb,2015,sar,C0,BOA,0.01\n",
                groups({}),
                AGES + "Creek,1,0.791,a,GRA\nCreek,2,0.277,a,GRA\nRiver,2,1,z,GRA\n",
            ],
            ["more than one tir", "also estimated", "share their places", "1.068", "named z"],
        ),
    ],
)
def test_each_fault_is_named(tmp_path, staged, files, messages):
    errors = found(tmp_path, files, staged)
    assert len(errors) == len(messages), errors
    for error, message in zip(errors, messages, strict=True):
        assert message in error

import re

import pytest
from basins import Basin
from reference import shared

VALUES = "field,value,table,place\n"
BROODSTOCK = "species,place,year,natural_spawned,hatchery_spawned,natural_jacks_spawned\n"


def test_bad_rows_say_what_is_wrong(tmp_path):
    files = {
        "a.csv": VALUES + "ContactEmale,x,,\nNOSAIJ,12,,\nRun,Fall,NOSE,\nSmoltDef,x,nosa,\n",
        "b.csv": BROODSTOCK + "1,Elk,2020,-1,2,\n1,Elk,2021,3,2,4\n1,Elk,2022,3,,\n1,Elk,22,3,2,\n",
        "c.csv": "species,place,PopID,Run,PopFit,jacks\nChinook,Elk,1,Fall,Same,some\n",
    }
    faults = Basin(tmp_path, files).tuples(
        "select _fault from stg_exchange__rows order by _file, _line"
    )
    expected = [
        "nearest is ContactEmail",
        "NOSAIJ is fishway's to fill",
        'no table "NOSE"',
        'NOSA has no field "SmoltDef"',
        "negative",
        "include the jacks",
        "both origins",
        "year 22",
        'not "some"',
    ]
    for (fault,), words in zip(faults, expected, strict=True):
        assert words in fault


def test_two_values_for_the_same_records_stop_the_build(tmp_path):
    rows = "Run,Fall,,Elk Creek\nrun,Spring,,elk creek\nRun,Summer,,\nRun,Summer,,\n"
    [error] = Basin(tmp_path, {"a.csv": VALUES + rows}).errors("stg_exchange__problems")
    assert 'line 3: Run is given as both "Fall" and "Spring"' in error


@pytest.mark.parametrize("name", ["NOSA", "SAR", "RperS", "JuvenileOutmigrants", "PNI"])
def test_the_seed_has_the_standards_fields(tmp_path, name):
    text = shared("formats.md").read_text(encoding="utf-8")
    listed = re.search(rf"### {name} \(\d+ fields\)\n\n(.*)", text)[1]
    fields = [
        (field, stars == "**", int(length) if length else None)
        for stars, field, length in re.findall(r"(\**)(\w+)\** [A-Z](\d*)", listed)
    ]
    assert fields == Basin(tmp_path, {"README.md": ""}).tuples(
        "select field, is_required, max_length from exchange_fields "
        f"where table_name = '{name}' and version = '20200715' order by position"
    )

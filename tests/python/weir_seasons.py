"""One season at a weir, small enough to work by hand, and a way to alter copies of it.

Marked and passed: 59 adults (29 female) and 19 jacks. Removed: 11 adults (4 female) and 2 jacks.
Above the weir: 50 redds; 39 adult carcasses, 19 marked (females 19 and 9); 14 jacks, 9 marked.
Below it: 10 redds; 10 female, 6 adult male and 4 jack carcasses. Harvest: 10, with an error of 3.
"""

import io
from collections import defaultdict

import pandas as pd
from basins import Basin

SEASON = {
    "trapping": """
        Trapped Date,Count,Sex,Origin,Length,Disposition,Moved To,Applied Marks,Existing Marks,Recap
        06-10,19,Female,Natural,750,Released,Above Weir,LOP,UNC,False
        06-20,10,Female,Hatchery,750,Released,Above Weir,LOP,AD,False
        06-20,20,Male,Natural,750,Released,Above Weir,LOP,UNC,False
        06-30,10,Male,Hatchery,750,Released,Above Weir,LOP,AD,False
        06-30,10,Male,Natural,500,Released,Above Weir,LOP,UNC,False
        06-30,9,Male,Hatchery,500,Released,Above Weir,LOP,AD,False
        06-30,4,Female,Natural,750,Transferred,Hatchery,ROP,UNC,False
        07-10,7,Male,Hatchery,750,Transferred,Hatchery,ROP,AD,False
        07-20,2,Male,Hatchery,500,Disposed,Food bank,,AD,False""",
    "carcasses": """
        survey_date,transect,sex,fork_length_mm,origin,percent_spawned,weir_mark,age,count
        09-01,upper,F,750,wild,100,yes,4,7
        09-01,upper,F,750,hatchery,75,yes,4,2
        09-01,upper,F,850,wild,100,no,5,10
        09-01,upper,M,750,hatchery,,yes,,10
        09-01,upper,M,850,wild,,no,4,10
        09-01,upper,M,500,hatchery,,yes,3,9
        09-01,upper,M,500,wild,,no,,5
        09-01,lower,F,750,wild,80,no,,9
        09-01,lower,F,750,wild,0,no,,1
        09-01,lower,M,750,hatchery,,no,,6
        09-01,lower,M,500,wild,,no,,4""",
    "redds": """
        survey_date,transect,redd_id,count
        08-20,upper,,15
        09-01,upper,,35
        09-01,lower,,10""",
    "transects": """
        transect,weir_side,above_trap,index_reach,population
        upper,above,yes,no,Elk River
        lower,below,no,yes,Elk River""",
    "harvest": """
        harvest,harvest_se
        10,3""",
}


def season(place, year=2020, *, species="Chinook", methods=None, **changes):
    """The season's tables by kind. Each change is a function of that table, or None to drop it."""
    tables = {}
    for kind, text in SEASON.items():
        lines = "\n".join(line.strip() for line in text.strip().splitlines())
        table = pd.read_csv(io.StringIO(lines), dtype=str, keep_default_na=False)
        if kind in changes:
            if changes[kind] is None:
                continue
            table = changes[kind](table)
        for column in {"Trapped Date", "survey_date"} & set(table):
            table[column] = f"{year}-" + table[column]
        tables[kind] = table.assign(
            **{
                "trapping": {"Trap": f"{place} Weir", "Species": species},
                "transects": {"place": place},
                "harvest": {"place": place, "species": species, "year": str(year)},
            }.get(kind, {"place": place, "species": species})
        )
    if methods:
        chosen = {"place": place, "upstream_method": "", "downstream_method": ""} | methods
        tables["methods"] = pd.DataFrame([chosen])
    return tables


def basin_of(scratch, *seasons, **other_files):
    tables = defaultdict(list)
    for one in seasons:
        for kind, table in one.items():
            tables[kind].append(table)
    files = {f"{kind}.csv": pd.concat(parts).to_csv(index=False) for kind, parts in tables.items()}
    return Basin(scratch, files | {f"{name}.csv": text for name, text in other_files.items()})


def indicator(basin, place, metric, *, year=2020, origin="all", subgroup="all", method=None):
    """The row for a method, or the preferred one."""
    (row,) = basin.rows(
        f"select * from est_weirs__indicators where (place, year, metric, origin, subgroup) = "
        f"('{place}', {year}, '{metric}', '{origin}', '{subgroup}') and "
        + (f"method = '{method}'" if method else "is_preferred")
    )
    return row


def assert_ledger_adds_up(basin, subject):
    """Each file that the subject claims has all its kept rows in the ledger, once."""
    claimed = dict(
        basin.tuples(
            f"select file, sum(n_rows) from int_{subject}__ledger group by 1 having sum(n_rows) > 0"
        )
    )
    kept = dict(basin.tuples("select file, rows_kept from stg_core__row_counts"))
    assert claimed
    assert claimed == {file: kept[file] for file in claimed}

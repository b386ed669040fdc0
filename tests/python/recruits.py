"""The juveniles' productivity, given as rows so that a test need not build three more subjects."""

TABLE = "est_juveniles__productivity"


def give_productivity(basin, broods=()):
    """Each brood is its stream, year, recruits per spawner, and whether it is complete and weak."""
    session = basin.build.session
    basin.query("stg_hydrosystem__recruits")
    session.execute(
        "create temp table broods (place text, year int, estimate double, is_complete bool, "
        "is_weak bool)"
    )
    for brood in broods:
        session.execute("insert into broods values (?, ?, ?, ?, ?)", brood)
    session.execute(
        f"create table {TABLE} as select * exclude (is_weak), 'Steelhead' as species, "
        "'progeny_per_parent' as metric, 'total_per_total' as subgroup, "
        "caveat_if(is_weak, 'few_fish', 'weak', 'Few spawners.') as caveats from broods; "
        "drop table broods"
    )
    basin.build.built.add(TABLE)
    return basin

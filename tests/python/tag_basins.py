"""A small river for tests of tag histories.

SEA <- DAM -> LOW -> TOP
          \\-> SIDE
"""

from basins import Basin

HISTORY = (
    "Tag Code,Mark Rear Type Name,Event Type Name,Event Site Code Value,Event Date Time Value,"
    "Antenna ID,Antenna Group Configuration Value,Event Release Date Time Value\n"
)
RUNS = (
    "run_id,life_stage,species,year,root_site,start_date,end_date,last_detection_date,origins,"
    "tag_list\n"
)
NETWORK = """
    parent,child,parent_rkm,child_rkm
    DAM,SEA,500,300
    DAM,LOW,500,520.001
    LOW,TOP,520.001,520.030
    DAM,SIDE,500,510.002
"""
CONFIGURATION = """
    site_code,config_id,antenna_id,node
    LOW,100,01,LOW_D
    LOW,100,02,LOW_U
    TOP,100,01,TOP
    SIDE,100,01,SIDE
    SEA,100,01,SEA
"""


def tag(number):
    return f"3DD.{number:010d}"


def history(*fish):
    """A fish is "SITE date, SITE/antenna date, ...": first its mark, and * for a recapture."""
    lines = []
    for number, events in enumerate(fish, 1):
        for at, event in enumerate(events.split(", ")):
            place, when = event.split(" ", 1)
            site, _, antenna = place.rstrip("*").partition("/")
            kind = "Mark" if at == 0 else "Recapture" if "*" in place else "Observation"
            read = f"{antenna or '01'},100" if kind == "Observation" else "NA,0"
            lines.append(
                f"{tag(number)},Wild Fish or Natural Production,{kind},{site},{when},{read},\n"
            )
    return HISTORY + "".join(lines)


def river(scratch, *fish, species="Chinook", tag_list="", **files):
    """A basin whose run `r` spawns in 2020. Keywords add or replace files, named without .csv."""
    dates = "2019-07-01,2020-06-30" if species == "Steelhead" else "2020-03-01,2020-08-31"
    defaults = {
        "history": history(*fish),
        "runs": RUNS + f"r,adult,{species},2020,DAM,{dates},2020-12-31,all,{tag_list}\n",
        "network": NETWORK,
        "configuration": CONFIGURATION,
    }
    return Basin(
        scratch, {f"{name}.csv": text for name, text in (defaults | files).items() if text}
    )


def final_sites(basin):
    return [site for (site,) in basin.tuples("select final_site from fish_fates order by tag_code")]

"""Small files in the dam formats, for tests."""

from datetime import date, timedelta

RUNS = "run_id,life_stage,species,year,root_site,start_date,end_date,last_detection_date,origins,tag_list\n"  # noqa: E501
DAILY = "Project,Date,Chinook Run,Chin,JChin,Stlhd,WStlhd,Sock,Coho,JCoho,Shad,Lmpry,BTrout,TempC\n"
LADDER = "Ladder,Species,Date,Period,Tag Stage,TagID,Coil,TagID Ascent Count,Release Site\n"
TRAP = (
    "MasterID,CollectionDate,SRR,LGDLifeStage,LGDMarkAD,LGDValid,LGDNumPIT,PTAgisSxCGRAObs,"
    "GenSex,BioScaleFinalAge,GenPBT_ByHat\n"
)
LOG = "Date,SecondsInDay,Rate,ActualRateInclusiveTime\n"
WEEKS = (
    "run_id,week_start,window_open,window_count,ladder_tags,day_tags,reascent_tags,trap_open,"
    "trap_rate_usable,trap_wild,trap_hatchery,trap_hatchery_no_clip,rate_tags_trapped,"
    "rate_tags_passing\n"
)


def run(start="2021-05-03", end="2021-05-16", species="Chinook", root="LGR"):
    return RUNS + f"r,adult,{species},{end[:4]},{root},{start},{end},,wild,\n"


def days(first, count):
    return [date.fromisoformat(first) + timedelta(day) for day in range(count)]


def daily(counts, project="Lower Granite"):
    """`counts` maps a day to its Chinook and its steelhead."""
    return DAILY + "".join(
        f"{project},{day},Sp,{chinook},0,{steelhead},,,,,,,,9.5\n"
        for day, (chinook, steelhead) in counts.items()
    )


def steady(first="2021-05-03", count=14, fish=100):
    return daily(dict.fromkeys(days(first, count), (fish, fish)))


def tag(number):
    return f"3DD.{number:010X}"


def read(number, day, period="D", ascent="", stage="J", released="SNAKE4", coil=12, species=1):
    return f"GRA,{species},{day},{period},{stage},{tag(number)},{coil},{ascent},{released}\n"


def sample(number, day, srr="15W", fin="AI", pit="", valid=1, diverted="", stage="RF", bio=",,"):
    return f"{number},{day},{srr},{stage},{fin},{valid},{pit},{diverted},{bio}\n"

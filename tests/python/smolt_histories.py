"""Made-up tag histories of smolts on the Columbia, written a group of like fish at a time."""

from itertools import count

HEADER = (
    "Tag Code,Mark Species Name,Mark Rear Type Name,Event Type Name,Event Site Code Value,"
    "Event Date Time Value,Antenna ID,Antenna Group Configuration Value,Antenna Group Name,"
    "Event Release Site Code Code,Event Release Date Time Value\n"
)
_NUMBERS = count(1)


def fish(n_fish, *events, species="Chinook"):
    """The release, then each read, as "SITE date", with a monitor's name or "#antenna" after it."""
    lines = []
    for _ in range(n_fish):
        about = f"3DD.{next(_NUMBERS):010X},{species},W"
        for number, event in enumerate(events):
            site, date, monitor = [*event.split(" ", 2), ""][:3]
            at = f"{date} 12:00"
            antenna, name = (monitor[1:], "") if monitor.startswith("#") else ("01", monitor)
            read = f"Observation,{site},{at},{antenna},100,{name},,"
            lines.append(f"{about},{read if number else f'Mark,{site},{at},,0,,{site},{at}'}\n")
    return "".join(lines)


def history(*groups):
    return HEADER + "".join(groups)

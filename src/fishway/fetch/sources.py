"""What each source of `downloads.csv` asks PTAGIS or DART for."""

from __future__ import annotations

import csv
import datetime as dt
import json
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path
from typing import Any
from urllib.parse import quote

from fishway.fetch.client import Client, FetchError
from fishway.readers.kind import header_key

COLUMNS = ("source", "user", "report", "project", "dam", "species", "year")
_SPECIES = {"chinook": 1, "coho": 2, "steelhead": 3, "sockeye": 4}
_LADDERS = {"LWG": "GRA", "PRD": "PRA", "RIS": "RIA", "RRH": "RRF"}
_TRAP_FILE = re.compile(
    r"[A-Za-z0-9][A-Za-z0-9_-]{4,80}(\.[A-Za-z0-9]{1,8})?\.(xml|json)", re.IGNORECASE
)
_PAGE_SIZE, _MOST_PAGES = 1000, 200
_MOST_JSON_BYTES = 50_000_000
_SITE_FIELDS = (
    *("site_code", "name", "site_type", "active", "rkm", "latitude", "longitude"),
    *("first_year", "last_year", "first_date", "last_date"),
)
_ANTENNA_FIELDS = (
    *("site_code", "configuration_sequence", "antenna_id", "antenna_group_name", "start_date"),
    *("end_date", "site_name", "site_type_name", "rkm", "latitude", "longitude"),
)
Record = dict[str, Any]


@dataclass(frozen=True)
class Download:
    """`name` is under the basin's downloads. `get` writes the reply to a path.

    It must be read as a kind that is staged in `staged_in`. One that has a `version` is fetched
    only when that changes. One that `is_live` should keep changing. One that has a `year`
    must have rows of that year.
    """

    name: str
    staged_in: str
    get: Callable[[Path], None]
    version: str | None = None
    is_live: bool = False
    year: int | None = None


@dataclass
class Services:
    client: Client
    settings: Mapping[str, str]
    scratch: Path
    remarks: list[str] = field(default_factory=list)

    def downloads(self, row: Mapping[str, str]) -> Iterator[Download]:
        source = re.sub(r"\W+", "_", row["source"].strip().lower())
        if source not in SOURCES:
            raise FetchError(f"There is no such source. They are {', '.join(SOURCES)}.")
        list_downloads, needs = SOURCES[source]
        if lacking := [name for name in needs if not row[name]]:
            raise FetchError(f"{source} needs a {' and a '.join(lacking)}.")
        return list_downloads(self, row)

    def getter(self, service: str, *path: str, **query: object) -> Callable[[Path], None]:
        parts = [
            self.settings[f"{service}_address"].rstrip("/"),
            *(quote(p, safe="") for p in path),
        ]
        if {".", ".."} & set(path):
            raise FetchError("A name cannot be . or two of them.")
        return lambda into: self.client.download("/".join(parts), query, into)

    def records(self, *path: str, **query: object) -> list[Record]:
        """PTAGIS's JSON array, bare or under `model`, keyed whatever its fields' case."""
        reply = self.scratch / "reply.json"
        self.getter("ptagis", *path, **query)(reply)
        try:
            if reply.stat().st_size > _MOST_JSON_BYTES:
                raise ValueError
            found = json.loads(reply.read_bytes())
            listed = _keyed(found)["model"] if isinstance(found, dict) else found
            return [_keyed(record) for record in listed]
        except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
            raise FetchError("The reply is not the list that was asked for.", True) from None


def _keyed(record: Record) -> Record:
    return {header_key(name): value for name, value in record.items()}


def _years(row: Mapping[str, str]) -> range:
    """One year or a span. With none, this year and the last, which may still be corrected."""
    this_year = dt.date.today().year
    span = re.fullmatch(
        r"(\d{4})(?:\.0)?(?: *- *(\d{4}))?", row["year"] or f"{this_year - 1}-{this_year}"
    )
    if not span or not 1900 < int(span[1]) <= int(span[2] or span[1]) <= this_year:
        raise FetchError("The year must be one that has begun, such as 2024, or a span: 2015-2024.")
    return range(int(span[1]), int(span[2] or span[1]) + 1)


def _plain(text: str) -> str:
    return re.sub(r"[^A-Za-z0-9]+", "_", text).strip("_")[:80] or "unnamed"


def _species(row: Mapping[str, str]) -> int:
    if row["species"].lower() not in _SPECIES:
        raise FetchError(f"The species must be one of {', '.join(_SPECIES)}.")
    return _SPECIES[row["species"].lower()]


def _write_table(into: Path, fields: Sequence[str], records: Sequence[Record]) -> None:
    with into.open("w", encoding="utf-8", newline="") as file:
        rows = sorted(
            ["" if (v := r.get(header_key(f))) is None else str(v) for f in fields] for r in records
        )
        csv.writer(file).writerows([fields, *rows])


def _report(services: Services, row: Mapping[str, str]) -> Iterator[Download]:
    name = row["report"].removesuffix(".csv")
    get = services.getter("ptagis", "reporting", "reports", row["user"], "file", f"{name}.csv")
    file = f"ptagis_reports/{_plain(row['user'])}_{_plain(name)}.csv"
    yield Download(file, "stg_tags__events", get, is_live=True)


def _sites(services: Services, _: Mapping[str, str]) -> Iterator[Download]:
    def get(into: Path) -> None:
        _write_table(into, _SITE_FIELDS, services.records("sites", "interrogation"))

    yield Download("ptagis_sites.csv", "stg_tags__site_operations", get)


def _configurations(services: Services, _: Mapping[str, str]) -> Iterator[Download]:
    """With each site's place and type, and the sites where fish are handled, as PITcleanr's has."""

    def get(into: Path) -> None:
        sites = {site.get("sitecode"): site for site in services.records("sites", "interrogation")}
        antennas = [
            (site := sites.get(antenna.get("sitecode"), {}))
            | {"sitetypename": site.get("sitetype")}
            | antenna
            for antenna in services.records("sites", "interrogation", "configuration")
        ]
        handlings = [
            site
            | {
                "sitename": site.get("name"),
                "sitetypename": site.get("type"),
                "rkm": site.get("rkmmask"),
                "configurationsequence": 0,
            }
            for site in services.records("sites", "mrr")
        ]
        _write_table(into, _ANTENNA_FIELDS, antennas + handlings if antennas else [])

    yield Download("ptagis_configurations.csv", "stg_tags__antennas", get)


def _trap_files(services: Services, row: Mapping[str, str]) -> Iterator[Download]:
    project = row["project"].upper()
    for year in _years(row):
        listed = _listing(services, project, year)
        if unread := [name for name in listed if not _TRAP_FILE.fullmatch(name)]:
            services.remarks.append(
                f"{len(unread)} files of {project} in {year} are not named as P4 or P5 files are, "
                f"such as {unread[0][:60]!a}, and are not fetched."
            )
        for name in sorted(listed.keys() - unread):
            yield Download(
                f"ptagis_trap_files/{name}",
                "stg_juveniles__p4_events",
                services.getter("ptagis", "files", "mrr", name),
                version=f"{listed[name].get('loadnumber')} {listed[name].get('modified')}",
            )


def _listing(services: Services, project: str, year: int) -> dict[str, Record]:
    """A server may give fewer than a page holds, so only a page with nothing new is the end."""
    listed: dict[str, Record] = {}
    for page in count(1):
        path = ("files", "mrr", "sites", project, "year", str(year))
        records = services.records(*path, pageSize=_PAGE_SIZE, pageNumber=page)
        found = {str(record.get("name")): record for record in records}
        if found.keys() <= listed.keys():
            break
        if page > _MOST_PAGES:
            raise FetchError("The list of files does not end.")
        listed |= found
    return listed


def _whole_year(year: int) -> dict[str, object]:
    return {
        "outputFormat": "csv",
        "year": year,
        "span": "no",
        "startdate": "1/1",
        "enddate": "12/31",
    }


def _daily(page: str, folder: str, staged_in: str) -> Callable[..., Iterator[Download]]:
    def downloads(services: Services, row: Mapping[str, str]) -> Iterator[Download]:
        dam = row["dam"].upper()
        for year in _years(row):
            query = _whole_year(year) | {"sc": 1, "proj": dam}
            if page == "adult_daily.php":
                # Some dams reply with nothing unless the dates are given as a span.
                query |= {"run": "", "span": "yes", "syear": year, "eyear": year}
            get = services.getter("dart", "php", "rpt", page, **query)
            is_live = year == dt.date.today().year
            name = f"{folder}/{_plain(dam)}_{year}.csv"
            yield Download(name, staged_in, get, is_live=is_live, year=year)

    return downloads


def _ladder(services: Services, row: Mapping[str, str]) -> Iterator[Download]:
    site = _LADDERS.get(row["dam"].upper(), row["dam"].upper())
    if site not in _LADDERS.values():
        raise FetchError(f"DART has ladder detail for {', '.join(_LADDERS)} only.")
    page = "pit_adult_window_new.php" if site == "GRA" else "pit_adult_ladder_upcol.php"
    for year in _years(row):
        query = _whole_year(year) | {"type": "tagid", "site": site, "species": _species(row)}
        name = f"dart_ladders/{site}_{row['species'].lower()}_{year}.csv"
        get = services.getter("dart", "php", "rpt", page, **query)
        yield Download(name, "stg_dam__ladder_reads", get, year=year)


def _trap_rates(services: Services, row: Mapping[str, str]) -> Iterator[Download]:
    for year in _years(row):
        name = f"pit_adult_valid_{year}_{_species(row)}.csv"
        get = services.getter("dart", "data", "GRAtrap", name)
        yield Download(f"dart_trap_rates/{name}", "stg_dam__trap_rates", get, year=year)


def _site_configuration(services: Services, _: Mapping[str, str]) -> Iterator[Download]:
    get = services.getter("dart_sites")
    yield Download("dart_sites_config.txt", "stg_hydrosystem__monitor_fates", get)


SOURCES: dict[str, tuple[Callable[..., Iterator[Download]], tuple[str, ...]]] = {
    "ptagis_report": (_report, ("user", "report")),
    "ptagis_sites": (_sites, ()),
    "ptagis_configurations": (_configurations, ()),
    "ptagis_trap_files": (_trap_files, ("project",)),
    "dart_counts": (_daily("adult_daily.php", "dart_counts", "stg_dam__window_counts"), ("dam",)),
    "dart_river": (_daily("river_daily.php", "dart_river", "stg_river__conditions"), ("dam",)),
    "dart_ladder": (_ladder, ("dam", "species")),
    "dart_trap_rates": (_trap_rates, ("species",)),
    "dart_site_configuration": (_site_configuration, ()),
}

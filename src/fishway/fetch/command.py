"""Going through a basin's list of downloads. One that fails does not stop the others."""

from __future__ import annotations

import tempfile
from collections import Counter
from collections.abc import Iterable
from pathlib import Path

from fishway.fetch.client import Client, FetchError, Limits
from fishway.fetch.settings import settings_of
from fishway.fetch.sources import COLUMNS, Download, Services
from fishway.fetch.store import FOLDER, Store
from fishway.progress import say
from fishway.readers.kind import UnreadableFileError
from fishway.readers.own_tables import DOWNLOADS, own_rows


def fetch(basin: Path) -> bool:
    """True if every file is now as its source has it."""
    with tempfile.TemporaryDirectory(prefix="fishway-") as folder:
        scratch = Path(folder)
        try:
            if not (basin / DOWNLOADS).is_file():
                raise FetchError("The basin has none. `fishway init --for tags` writes a template.")
            rows, settings = own_rows(basin / DOWNLOADS, COLUMNS), settings_of(basin, scratch)
        except (FetchError, UnreadableFileError) as error:
            say(f"fishway: nothing of {DOWNLOADS} was fetched. {error}")
            return False
        limits = Limits(
            float(settings["fetch_timeout_seconds"]),
            float(settings["fetch_pause_seconds"]),
            float(settings["fetch_max_megabytes"]) * 1e6,
        )
        services, store = Services(Client(limits), settings, scratch), Store(basin, scratch)
        outcomes: Counter[str] = Counter()
        taken: dict[str, int] = {}
        with services.client.session:
            for line, row in rows:
                try:
                    downloads = _once(services.downloads(row), line, taken)
                    outcomes.update(_refresh(store, each, settings) for each in downloads)
                except FetchError as error:
                    say(f"{DOWNLOADS}, line {line}: {error}")
                    outcomes["failed"] += 1
    for remark in services.remarks:
        say(remark)
    counts = ", ".join(f"{count:,} {outcome}" for outcome, count in sorted(outcomes.items()))
    print(f"Files in {basin / FOLDER}: {counts or 'none are listed'}.")
    return not outcomes["failed"]


def _once(downloads: Iterable[Download], line: int, taken: dict[str, int]) -> Iterable[Download]:
    for download in downloads:
        if (first := taken.setdefault(download.name.lower(), line)) != line:
            raise FetchError(f"It would write {download.name}, as line {first} does.")
        yield download


def _refresh(store: Store, download: Download, settings: dict[str, str]) -> str:
    name = f"{FOLDER}/{download.name}"
    try:
        outcome = store.refresh(download)
    except FetchError as error:
        kept = " The last good file is kept." if (store.folder / download.name).exists() else ""
        say(f"{name}: {error}{kept}")
        return "failed"
    if outcome != "unchanged":
        print(f"{name}: {outcome}.")
    elif download.is_live and (days := store.days_quiet(download)) >= float(
        settings["fetch_quiet_days"]
    ):
        say(
            f"warning: {name} has not changed for {days} days. "
            "If fish are passing, its source has stopped."
        )
    return outcome.partition(",")[0]

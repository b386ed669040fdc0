"""A large simulated basin: its first build, DuckDB's bare read and sort, and one more day. Linux.

python -m benchmarks.scale SCRATCH_FOLDER SCALE [--first-only] [--release [COMMIT]]
"""

import argparse
import os
import re
import shutil
import subprocess
import sys
import threading
import time
from contextlib import suppress
from datetime import datetime
from pathlib import Path

import duckdb

from benchmarks.compare_release import RELEASE, unpacked
from benchmarks.warehouses import contents, share_no_cache, start_build

# The height of the last run.
NEW_DAY, ITS_FILE = b'"6/10/2024 ', "falls_chinook_2024.csv"


def simulate(basin: Path, scale: str) -> None:
    subprocess.run(
        [sys.executable, "-m", "fishway", "simulate", basin, "--scale", scale], check=True
    )
    history = basin / "tags/histories" / ITS_FILE
    header, *rows = history.read_bytes().splitlines(keepends=True)
    history.write_bytes(header + b"".join(row for row in rows if NEW_DAY not in row))
    (basin / "new_day.csv").write_bytes(header + b"".join(row for row in rows if NEW_DAY in row))


def memory_of_session(leader: int) -> int:
    pages = 0
    for stat in Path("/proc").glob("[0-9]*/stat"):
        with suppress(OSError):
            fields = stat.read_text().rpartition(")")[2].split()
            pages += int(fields[21]) if int(fields[3]) == leader else 0
    return pages * os.sysconf("SC_PAGE_SIZE")


def timed_build(what: str, basin: Path, out: Path, project: Path | None = None) -> float:
    started, build, peaks = time.perf_counter(), start_build(basin, out, project), [0]

    def watch() -> None:
        while build.poll() is None:
            peaks.append(memory_of_session(build.pid))
            time.sleep(0.25)

    threading.Thread(target=watch).start()
    told, _ = build.communicate()
    if build.returncode:
        sys.exit(told)
    seconds = time.perf_counter() - started
    n_fitted = sum(map(int, re.findall(r"(\d+) fitted", told)))
    print(f"{what}: {seconds:.0f} s, {max(peaks) / 2**30:.1f} GiB, {n_fitted} fits", flush=True)
    return seconds


def seconds_to_events(out: Path, started: datetime) -> int:
    """From the build's start, so all else that it does meanwhile is included."""
    log = (out / "work/logs/dbt.log").read_text()
    found = re.search(r"(\d\d:\d\d:\d\d\.\d+).* OK .*\.int_shared__judged_events ", log)
    if not found:
        sys.exit("dbt's log does not say when the passage events were made.")
    # The log has local times and no dates. `seconds` leaves out the days, so midnight is no matter.
    return (datetime.strptime(found[1], "%H:%M:%S.%f") - started).seconds


def extra_day(whose: str, basin: Path, out: Path, project: Path | None = None) -> float:
    held_back = (basin / "new_day.csv").rename(basin / "_new_day.csv")
    try:
        timed_build(f"{whose} without the day", basin, out, project)
    finally:
        held_back.rename(basin / "new_day.csv")
    return timed_build(f"{whose} with the day again", basin, out, project)


def read_and_sort(basin: Path) -> float:
    files = [*map(str, basin.glob("tags/histories/*")), str(basin / "new_day.csv")]
    started = time.perf_counter()
    with duckdb.connect() as connection:
        [(n_rows,)] = connection.execute(
            'create table reads as from read_csv(?) order by "Tag Code", "Event Date Time Value"',
            [files],
        ).fetchall()
        seconds = time.perf_counter() - started
    print(f"DuckDB reads and sorts {n_rows:,} detections: {seconds:.0f} s", flush=True)
    return seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scratch", type=Path)
    parser.add_argument("scale")
    parser.add_argument("--first-only", action="store_true")
    parser.add_argument(
        "--release", nargs="?", const=RELEASE, metavar="COMMIT", help="time a release too"
    )
    options = parser.parse_args()
    basin, out, old_out = (options.scratch / name for name in ("basin", "out", "release_out"))
    release = unpacked(options.release, options.scratch) if options.release else None
    if not basin.exists():
        simulate(basin, options.scale)
    for folder in (out, old_out):
        shutil.rmtree(folder, ignore_errors=True)
    share_no_cache()

    started = datetime.now()
    first = timed_build("First build", basin, out)
    events = seconds_to_events(out, started)
    print(
        f"From files to passage events: {events} s, {events / read_and_sort(basin):.1f} times that"
    )
    if release:
        old = timed_build("The release's first build", basin, old_out, release)
        print(f"The checkout's first build is {old / first:.2f} times as fast")
    if options.first_only:
        return
    from_nothing = contents(out / "fishway.duckdb")
    nightly = extra_day("The checkout", basin, out)
    differing = [
        m for m, rows in contents(out / "fishway.duckdb").items() if rows != from_nothing[m]
    ]
    print(
        f"That is {nightly / first:.0%} of the first build. Marts that differ from it: {differing}"
    )
    if release:
        old = extra_day("The release", basin, old_out, release)
        print(f"The checkout's extra day is {old / nightly:.2f} times as fast")


if __name__ == "__main__":
    main()

"""A large simulated basin: its first build, DuckDB's bare read and sort, and one more day. Linux.

python -m benchmarks.scale SCRATCH_FOLDER SCALE [--first-only]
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

from benchmarks.warehouses import contents, start_build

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


def timed_build(what: str, basin: Path, out: Path) -> float:
    started, build, peaks = time.perf_counter(), start_build(basin, out), [0]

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


def seconds_to_events(out: Path) -> float:
    """By dbt's log, so all else that the build does meanwhile is included."""
    log = (out / "work/logs/dbt.log").read_text()
    start, end = (
        datetime.strptime(re.search(rf"(\d\d:\d\d:\d\d\.\d+).*{step}", log)[1], "%H:%M:%S.%f")
        for step in (r"START .*\.raw_files", r"OK .*\.int_shared__judged_events")
    )
    return (end - start).seconds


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
    options = parser.parse_args()
    basin, out = options.scratch / "basin", options.scratch / "out"
    if not basin.exists():
        simulate(basin, options.scale)
    shutil.rmtree(out, ignore_errors=True)

    first = timed_build("First build", basin, out)
    events = seconds_to_events(out)
    print(
        f"From files to passage events: {events} s, {events / read_and_sort(basin):.1f} times that"
    )
    if options.first_only:
        return
    from_nothing = contents(out / "fishway.duckdb")
    held_back = (basin / "new_day.csv").rename(basin / "_new_day.csv")
    timed_build("Without the day", basin, out)
    held_back.rename(basin / "new_day.csv")
    nightly = timed_build("With the day again", basin, out)
    differing = [
        m for m, rows in contents(out / "fishway.duckdb").items() if rows != from_nothing[m]
    ]
    print(
        f"That is {nightly / first:.0%} of the first build. Marts that differ from it: {differing}"
    )


if __name__ == "__main__":
    main()

"""`fishway check`: reading and validating a basin, without building it."""

from __future__ import annotations

import csv
import sys
import tempfile
from pathlib import Path

from fishway.next_steps import next_steps
from fishway.pipeline.direct import DirectBuild
from fishway.pipeline.folders import Folders
from fishway.progress import say
from fishway.readers.kinds import all_kinds

_MAX_PROBLEMS = 40


def check(basin: Path, show: str | None = None) -> bool:
    """Report on each file and on what is wrong. True if a build would get past its input gates."""
    with tempfile.TemporaryDirectory(prefix="fishway-") as scratch:
        build = DirectBuild(Folders(basin.absolute(), Path(scratch)))
        with build.session:
            problems = _problems(build)
            is_sound = all(severity != "error" for severity, _ in problems)
            # With --show, standard output is the CSV and nothing else.
            tell = say if show else print
            for line in _describe_files(build):
                tell(line)
            for severity, message in problems[:_MAX_PROBLEMS]:
                tell(f"{severity}: {message}")
            if len(problems) > _MAX_PROBLEMS:
                tell(f"And {len(problems) - _MAX_PROBLEMS} more.")
            kinds = build.ref("raw_files").filter("rows_read > 0").select("kind").fetchall()
            for line in next_steps({kind for (kind,) in kinds}) if is_sound else ():
                tell(line)
            tell("The basin is ready to build." if is_sound else "The basin would not build.")
            if show:
                _print_rows(build, show)
    return is_sound


def _problems(build: DirectBuild) -> list[tuple[str, str]]:
    problems = build.ref("raw_problems")
    # Once a file is unreadable, most complaints about the others would only follow from that.
    if not problems.filter("severity = 'error'").fetchall():
        problems = problems.union(build.ref("stg_core__problems"))
    return (
        problems.order("severity, file, line, message")
        .project("severity, concat_ws(': ', concat_ws(', line ', file, line), message)")
        .fetchall()
    )


def _describe_files(build: DirectBuild) -> list[str]:
    counts = (
        build.ref("stg_core__row_counts")
        .filter("coalesce(kind, remarks) is not null")
        .order("file")
    )
    reasons = dict(
        build.ref("stg_core__rows_set_aside")
        .aggregate("file, mode(reason order by reason)", "file")
        .fetchall()
    )
    columns = "file, kind, rows_read, rows_set_aside, coalesce(' ' || remarks, '')"
    return [
        (f"{file}: {kind}, {n_read:,} rows" if kind else f"{file}: not read as data")
        + (f", {n_aside:,} set aside (most often: {reasons[file]})" if n_aside else ".")
        + remarks
        for file, kind, n_read, n_aside, remarks in counts.project(columns).fetchall()
    ]


def _print_rows(build: DirectBuild, kind: str) -> None:
    staged = all_kinds()[kind].staged_in
    build.ref(staged)
    rows = build.session.execute(
        f"""
        select * exclude (_file, _line, _fault, _ignored) from {staged}
        where _fault is null and _ignored is null
            and _file in (select file from raw_files where kind = ?)
        order by _file, _line
        """,
        [kind],
    )
    writer = csv.writer(sys.stdout, lineterminator="\n")
    writer.writerow(column[0] for column in rows.description)
    while batch := rows.fetchmany(10_000):
        writer.writerows([_cell(value) for value in row] for row in batch)


def _cell(value: object) -> object:
    return " ".join(map(str, value)) if isinstance(value, list) else value

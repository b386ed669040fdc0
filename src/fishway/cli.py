"""The `fishway` command."""

from __future__ import annotations

import argparse
import io
import math
import os
import sys
from collections.abc import Sequence
from pathlib import Path

import fishway
from fishway.progress import say

# Each command imports what it needs, so that the quick ones start quickly.


def main(arguments: Sequence[str] | None = None) -> int:
    if arguments is None and sys.getfilesystemencoding() != "utf-8":
        # DuckDB takes every path for UTF-8, whatever the locale says.
        command = [sys.executable, "-m", "fishway", *sys.argv[1:]]
        os.execve(sys.executable, command, os.environ | {"PYTHONUTF8": "1"})
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    options = _parser().parse_args(arguments)
    try:
        return options.run(options)
    except BrokenPipeError:
        return 0
    except OSError as error:
        say(f"fishway: {error}")
        return 1
    except KeyboardInterrupt:
        say("fishway: interrupted.")
        return 130


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="fishway", description=fishway.__doc__)
    parser.add_argument("--version", action="version", version=fishway.__version__)
    commands = parser.add_subparsers(title="commands", required=True)

    build = commands.add_parser("build", help="build a basin and publish its warehouse")
    build.add_argument("basin", type=_existing, help="the folder of input files")
    build.add_argument(
        "--out", type=Path, default=Path("out"), help="where to write (default: out)"
    )
    build.set_defaults(run=_build)

    check = commands.add_parser("check", help="read and validate a basin, without building")
    check.add_argument("basin", type=_existing, help="the folder of input files, or one file")
    check.add_argument("--show", type=_kind, metavar="KIND", help="print a kind's cleaned rows")
    check.set_defaults(run=_check)

    simulate = commands.add_parser("simulate", help="write a simulated basin and its truth")
    simulate.add_argument("folder", type=Path, help="a new or empty folder")
    simulate.add_argument("--seed", type=_seed, default=1)
    simulate.add_argument("--scale", type=_scale, default=1.0, help="size, relative to the example")
    simulate.add_argument("--untidy", action="store_true", help="give every season mishaps")
    simulate.set_defaults(run=_simulate)

    init = commands.add_parser("init", help="start a basin, with a template for each kind of file")
    init.add_argument("folder", type=Path, help="the basin; files already there are left alone")
    init.add_argument(
        "--for",
        dest="purposes",
        nargs="+",
        type=_purpose,
        default=[],
        metavar="PURPOSE",
        help="only the templates for tags, dam, weir, surveys, trap and so on, with example rows",
    )
    init.set_defaults(run=_init)

    draft = commands.add_parser("draft", help="write the files that can be inferred from exports")
    draft.add_argument("basin", type=_folder, help="the folder of input files")
    draft.add_argument("--root", metavar="SITE", help="(default: the site that saw the most fish)")
    draft.set_defaults(run=_draft)

    fetch = commands.add_parser("fetch", help="refresh the files that downloads.csv lists")
    fetch.add_argument("basin", type=_folder, help="the folder of input files")
    fetch.set_defaults(run=_fetch)

    kinds = commands.add_parser("kinds", help="list the kinds of file, or the columns of one")
    kinds.add_argument("kind", nargs="?", type=_kind)
    kinds.set_defaults(run=_kinds)

    review = commands.add_parser("review", help="write the fish in doubt, to be decided on")
    review.add_argument("out", type=_existing, help="the output folder of a build")
    review.add_argument(
        "--to", type=_sheet, help="a new .xlsx or .csv file (default: OUT/review_<publish>.xlsx)"
    )
    review.set_defaults(run=_review)

    accept = commands.add_parser("accept", help="accept a suspect night's change as right")
    accept.add_argument("basin", type=_folder, help="the folder of input files")
    accept.add_argument("night", type=_night, help="its name, as the build gave it")
    accept.set_defaults(run=_accept)

    summary = commands.add_parser("summary", help="print a few estimates of a published warehouse")
    summary.add_argument("out", type=_existing, help="the output folder of a build")
    summary.set_defaults(run=_summary)

    export = commands.add_parser("export", help="write Coordinated Assessments tables and Parquet")
    export.add_argument("out", type=_existing, help="the output folder of a build")
    export.add_argument("--to", type=Path, metavar="DIR", help="where (default: OUT/export)")
    export.add_argument(
        "--standard",
        choices=("20200715", "20240517"),
        help="the standard's version (default: the newer, if the basin gives time-series ids)",
    )
    export.set_defaults(run=_export)

    docs = commands.add_parser("data-docs", help="write Great Expectations' pages on the gates")
    docs.add_argument("out", type=_existing, help="the output folder of a build")
    docs.set_defaults(run=_data_docs)

    package = commands.add_parser("package", help="print the folder of the dbt package")
    package.set_defaults(run=_package)
    return parser


def _existing(text: str) -> Path:
    if not text or not Path(text).exists():
        raise argparse.ArgumentTypeError(f"{text} does not exist")
    return Path(text).absolute()


def _folder(text: str) -> Path:
    if not _existing(text).is_dir():
        raise argparse.ArgumentTypeError(f"{text} is not a folder")
    return Path(text).absolute()


def _purpose(text: str) -> str:
    from fishway.new_basin import purposes

    names = {name.rstrip("s"): name for name in purposes()}
    if text.lower().rstrip("s") not in names:
        raise argparse.ArgumentTypeError(f"the purposes are {', '.join(purposes())}")
    return names[text.lower().rstrip("s")]


def _sheet(text: str) -> Path:
    if Path(text).suffix.lower() not in (".xlsx", ".csv"):
        raise argparse.ArgumentTypeError("the file's name must end in .xlsx or .csv")
    return Path(text)


def _kind(text: str) -> str:
    from fishway.readers.kinds import all_kinds

    kind = text.lower().replace("-", "_").replace(" ", "_")
    if kind not in all_kinds():
        raise argparse.ArgumentTypeError(f"the kinds are {', '.join(sorted(all_kinds()))}")
    return kind


def _night(text: str) -> str:
    from fishway.suspect_night import NIGHT

    if not NIGHT.fullmatch(text):
        raise argparse.ArgumentTypeError("a night's name looks like night-0123abcd")
    return text


def _seed(text: str) -> int:
    if not text.isdecimal():
        raise argparse.ArgumentTypeError("a seed is a whole number, 0 or more")
    return int(text)


def _scale(text: str) -> float:
    if not 0 < float(text) < math.inf:
        raise argparse.ArgumentTypeError("a scale is a number above 0")
    return float(text)


def _build(options: argparse.Namespace) -> int:
    from fishway.pipeline.dbt_build import run_build
    from fishway.pipeline.folders import Folders
    from fishway.pipeline.ownership import OutputFolderError
    from fishway.pipeline.receipt import state_of
    from fishway.pipeline.workspace import BuildRunningError

    folders = Folders(options.basin, options.out.absolute())
    before = state_of(folders.warehouse)
    try:
        failures = run_build(folders)
    except OutputFolderError as error:
        say(f"fishway: {error}")
        return 2
    except BuildRunningError as error:
        say(f"fishway: {error}")
        return 3
    if failures:
        kept = " The earlier warehouse is untouched." if folders.warehouse.exists() else ""
        say("\n".join([*failures, f"Nothing was published.{kept}"]))
        return 1
    return 0 if state_of(folders.warehouse) == before else _summary(options)


def _summary(options: argparse.Namespace) -> int:
    from fishway.pipeline.folders import Folders
    from fishway.summary import summarise

    print(summarise(Folders(None, options.out).published()))
    return 0


def _export(options: argparse.Namespace) -> int:
    from fishway.export.command import export
    from fishway.pipeline.folders import Folders

    to = options.to or options.out / "export"
    return 0 if export(Folders(None, options.out), to, options.standard) else 1


def _data_docs(options: argparse.Namespace) -> int:
    from fishway.data_docs import write_data_docs
    from fishway.pipeline.folders import Folders

    print(f"Open {write_data_docs(Folders(None, options.out))}")
    return 0


def _package(options: argparse.Namespace) -> int:
    from fishway.pipeline.folders import project_folder

    print(project_folder())
    return 0


def _init(options: argparse.Namespace) -> int:
    from fishway.new_basin import start_basin

    print(start_basin(options.folder, options.purposes))
    return 0


def _kinds(options: argparse.Namespace) -> int:
    from fishway.new_basin import describe_kinds

    print(describe_kinds(options.kind))
    return 0


def _draft(options: argparse.Namespace) -> int:
    from fishway.draft.command import draft
    from fishway.draft.tags import DraftError

    try:
        print("\n".join(draft(options.basin, options.root)))
    except DraftError as error:
        say(f"fishway: {error}")
        return 1
    return 0


def _fetch(options: argparse.Namespace) -> int:
    from fishway.fetch.command import fetch

    return 0 if fetch(options.basin) else 1


def _review(options: argparse.Namespace) -> int:
    from fishway.pipeline.folders import Folders
    from fishway.review import write_queue

    print(write_queue(Folders(None, options.out), options.to))
    return 0


def _accept(options: argparse.Namespace) -> int:
    from fishway.suspect_night import accept

    print(accept(options.basin, options.night))
    return 0


def _check(options: argparse.Namespace) -> int:
    from fishway.check import check

    return 0 if check(options.basin, options.show) else 1


def _simulate(options: argparse.Namespace) -> int:
    from fishway.simulate.example import write_basin, write_untidy_basin

    if options.folder.exists() and any(options.folder.iterdir()):
        say(f"fishway: {options.folder} is not empty. Simulated files must not mix with others.")
        return 1
    write = write_untidy_basin if options.untidy else write_basin
    write(options.folder, options.seed, options.scale)
    print(f"Wrote a simulated basin to {options.folder}, with its true values in _truth.csv.")
    return 0

"""The seconds that a release and this checkout take over the same nights, one after the other.

python -m benchmarks.night_speed SCRATCH BASIN [--repeats N] [--release COMMIT]

The basin is copied, and should be Tumwater's, whose sites one of the added files names. Each repeat
starts from empty output folders, with nothing compiled or parsed. The table has the medians.
"""

import argparse
import shutil
import statistics
import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from benchmarks.compare_release import PROJECT, RELEASE, unpacked
from benchmarks.warehouses import run_build, run_dbt, share_no_cache
from fishway.pipeline.folders import Folders
from fishway.pipeline.receipt import state_of

SMALL_FILES = {
    "trap strata": (
        "study_id,species,year,place,stratum_start,stratum_end,unmarked_catch,marked,recaptured\n"
        "elk,Chinook,2020,Elk Creek,2021-09-01,2021-09-07,100,50,10\n"
        "elk,Chinook,2020,Elk Creek,2021-09-08,2021-09-14,200,50,10\n"
    ),
    "mark-recaptures": (
        "study_id,species,year,place,marked,captured,recaptured\n"
        "fir,Chinook,2020,Fir Creek,120,80,30\n"
    ),
    "site populations": (
        "species,site,population,major_group\n"
        "Chinook,CHL,Chiwawa,Wenatchee\nChinook,NAL,Nason,Wenatchee\nChinook,WTL,White,Wenatchee\n"
    ),
}


@dataclass(frozen=True)
class Builder:
    project: Path
    basin: Path
    scratch: Path

    @property
    def folders(self) -> Folders:
        return Folders(self.basin, self.scratch / "out")

    def fishway(self) -> None:
        run = run_build(self.basin, self.folders.out, self.project)
        if run.returncode:
            sys.exit(run.stdout)

    def publish(self) -> None:
        before = state_of(self.folders.warehouse)
        self.fishway()
        if state_of(self.folders.warehouse) == before:
            sys.exit(f"{self.project} published nothing, though the basin had changed.")

    def dbt(self) -> None:
        run = run_dbt(self.folders, self.scratch, "build", project=self.project)
        if run.returncode:
            sys.exit(run.stdout)


def nights(basin: Path) -> Iterator[tuple[str | None, Callable[[Builder], None]]]:
    """Each night's name and command, with the basin made ready. One with no name is not timed."""
    yield "First build", Builder.publish
    yield "Nothing changed, `fishway build`", Builder.fishway
    # Plain dbt keeps a parse of its own.
    yield None, Builder.dbt
    yield "Nothing changed, `dbt build`", Builder.dbt
    for name, text in SMALL_FILES.items():
        (basin / f"added {name}.csv").write_text(text, encoding="utf-8")
        yield f"One small file added: {name}", Builder.publish


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("scratch", type=Path)
    parser.add_argument("basin", type=Path)
    parser.add_argument("--repeats", type=int, default=1, metavar="N")
    parser.add_argument("--release", default=RELEASE, metavar="COMMIT")
    options = parser.parse_args()
    if options.repeats < 1:
        parser.error("--repeats must be 1 or more")
    if not options.basin.is_dir():
        parser.error(f"{options.basin} is not a folder")
    share_no_cache()
    scratch = options.scratch.absolute()
    projects = {"release": unpacked(options.release, scratch), "checkout": PROJECT}

    seconds: dict[str, dict[str, list[float]]] = defaultdict(lambda: defaultdict(list))
    for _ in range(options.repeats):
        with tempfile.TemporaryDirectory(dir=scratch) as folder:
            basin = Path(shutil.copytree(options.basin, Path(folder, "basin")))
            for night, command in nights(basin):
                for side, project in projects.items():
                    started = time.perf_counter()
                    command(Builder(project, basin, Path(folder, side)))
                    if night:
                        seconds[night][side].append(took := time.perf_counter() - started)
                        print(f"{night}, {side}: {took:.1f} s", file=sys.stderr, flush=True)

    print("| Night | Release, s | Checkout, s | Times as fast |\n|---|--:|--:|--:|")
    for night, sides in seconds.items():
        old, new = (statistics.median(sides[side]) for side in projects)
        print(f"| {night} | {old:.1f} | {new:.1f} | {old / new:.2f} |")


if __name__ == "__main__":
    main()

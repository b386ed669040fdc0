"""An output folder whose every publish is held to a build from nothing."""

import shutil
import subprocess
import time
from pathlib import Path

from benchmarks.warehouses import contents, is_suspect, run_build, run_dbt, start_build
from fishway.digests import digest_of, digest_of_file
from fishway.pipeline.folders import Folders
from fishway.pipeline.ownership import take_over
from fishway.warehouse import open_warehouse

Run = subprocess.CompletedProcess[str]
# The marts' digests with their statuses, and without.
Reference = dict[bool, dict[str, list]]
_ROWS_OF_A_PUBLISH = """(
    select (count(*), sum(hash(each_row))) from (
        select * exclude (first_publish, last_publish) from marts.{}
        where publish.publish_id between first_publish and last_publish
    ) as each_row
)"""
_PUBLISHES = f"""
    select publish_id, publish::varchar, {_ROWS_OF_A_PUBLISH.format("estimate_history")},
        {_ROWS_OF_A_PUBLISH.format("input_history")}
    from marts.publishes as publish order by publish_id
"""


class Watched:
    """Each method that runs something raises AssertionError if the folder is then wrong."""

    def __init__(self, basin: Path, out: Path, scratch: Path) -> None:
        self.basin, self.folders, self.scratch = basin, Folders(basin, out), scratch
        self.publishes: list[tuple] = []
        self.seconds_of_last_build = 0.0
        self._published: str | None = None
        # By the basin's digest. None is a basin that fails.
        self._references: dict[str, Reference | None] = {}

    def build(self) -> Run:
        """A whole `fishway build`, which must end as one from nothing does."""
        is_first, started = not self.folders.out.exists(), time.monotonic()
        run = run_build(self.basin, self.folders.out)
        self.seconds_of_last_build = time.monotonic() - started
        if is_first:
            self._references[self._state()] = _outcome(run, self.folders)
        self.check_whole(run, has_published=self.check())
        return run

    def dbt(self, *arguments: str) -> Run:
        run = run_dbt(self.folders, self.scratch / "dbt", *arguments)
        has_published = self.check()
        assert not (has_published and run.returncode), f"It failed, yet published:\n{run.stdout}"
        if has_published:
            self.check_whole(run, has_published)
        return run

    def kill_build(self, seconds: float) -> bool:
        """Whether it was still running."""
        process = start_build(self.basin, self.folders.out)
        try:
            process.communicate(timeout=seconds)
        except subprocess.TimeoutExpired:
            process.kill()
            process.communicate()
        self.check()
        return process.returncode < 0

    def check(self) -> bool:
        """The warehouse is the last one, or else the next publish. Returns whether it is new."""
        warehouse = self.folders.warehouse
        published = digest_of_file(warehouse) if warehouse.exists() else None
        if published == self._published:
            return False
        assert published, "The warehouse is gone."
        self._check_contents()
        publishes = _publishes(warehouse)
        assert [row[0] for row in publishes] == list(range(1, len(self.publishes) + 2)), publishes
        assert publishes[:-1] == self.publishes, "An earlier publish has changed."
        self._published, self.publishes = published, publishes
        return True

    def check_whole(self, run: Run, has_published: bool) -> None:
        """The exit code, the report and the history agree with a build from nothing."""
        fails = self._reference() is None
        assert run.returncode == fails and "Traceback" not in run.stdout, run.stdout
        assert self.is_report_of_failure() == fails, f"The report disagrees:\n{run.stdout}"
        if not fails:
            self._check_contents()
            assert _publishes(self.folders.history) == self.publishes, "The histories differ."
            assert ("Nothing is new" in run.stdout) != has_published, run.stdout

    def is_report_of_failure(self) -> bool:
        return "The build failed" in self.folders.report.read_text("utf-8")

    def forget_references(self) -> None:
        """The next is then made with no earlier fits either."""
        self._references.clear()
        shutil.rmtree(self.scratch / "reference_fits", ignore_errors=True)

    def _check_contents(self) -> None:
        reference, with_statuses = self._reference(), not is_suspect(self.folders.warehouse)
        assert reference, "A basin that fails from nothing was published."
        expected, found = reference[with_statuses], contents(self.folders.warehouse, with_statuses)
        differing = sorted(m for m in expected | found if expected.get(m) != found.get(m))
        assert not differing, f"These marts differ from a build from nothing: {differing}"

    def _state(self) -> str:
        files = sorted(path for path in self.basin.rglob("*") if path.is_file())
        return digest_of(*((path, digest_of_file(path)) for path in files))

    def _reference(self) -> Reference | None:
        state = self._state()
        if state not in self._references:
            fresh = Folders(self.basin, self.scratch / "reference")
            fits = self.scratch / "reference_fits"
            shutil.rmtree(fresh.out, ignore_errors=True)
            if fits.exists():
                take_over(fresh)
                fits.rename(fresh.cache / "fits")
            self._references[state] = _outcome(run_build(self.basin, fresh.out), fresh)
            if (fresh.cache / "fits").exists():
                (fresh.cache / "fits").rename(fits)
        return self._references[state]


def _outcome(run: Run, folders: Folders) -> Reference | None:
    assert run.returncode in (0, 1) and "Traceback" not in run.stdout, run.stdout
    if run.returncode:
        return None
    return {each: contents(folders.warehouse, each) for each in (True, False)}


def _publishes(path: Path) -> list[tuple]:
    with open_warehouse(path) as connection:
        return connection.sql(_PUBLISHES).fetchall()

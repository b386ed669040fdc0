"""Every difference between the marts of a release and of this checkout, on every basin at hand.

python -m benchmarks.compare_release SCRATCH [--release COMMIT] [--only NAME ...] [--jobs N]

The basins are the example and the real cases in ../shared. The release builds each once, into
SCRATCH/<commit>; the checkout builds on every run, into SCRATCH/checkout, unless --no-build is
given. Added marts and columns, and floats within 1e-9, are listed. Anything else exits with 1.
"""

import argparse
import io
import os
import shutil
import subprocess
import sys
import tarfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path

from benchmarks.differences import differences

PROJECT = Path(__file__).resolve().parents[1]
CASES = PROJECT.parent / "shared" / "cases"
EXAMPLE = "example"
RELEASE = "e89bebc"
_REFUSAL = "Nothing was published."
_LOG_LINES = 6


class Verdict(StrEnum):
    AGREES = "agrees"
    SKIPPED = "skipped"
    FAILS = "FAILS"


@dataclass(frozen=True)
class Side:
    """One fishway's source, and the folder of its builds."""

    project: Path
    folder: Path

    def warehouse(self, name: str) -> Path:
        return self.folder / name / "fishway.duckdb"

    def log(self, name: str) -> Path:
        return self.folder / f"{name}.log"

    def log_lines(self, name: str) -> list[str]:
        if not self.log(name).exists():
            return []
        return self.log(name).read_text(encoding="utf-8", errors="replace").splitlines()

    def run(self, *arguments: str | Path) -> subprocess.CompletedProcess[bytes]:
        paths = filter(None, [str(self.project / "src"), os.environ.get("PYTHONPATH")])
        return subprocess.run(
            [sys.executable, "-m", "fishway", *arguments],
            env=os.environ | {"PYTHONPATH": os.pathsep.join(paths)},
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            check=False,
        )

    def build(self, name: str, basin: Path) -> bool:
        """Always as publish 1, though with the caches of the last build."""
        out = self.folder / name
        for earlier in (self.warehouse(name), out / "history.duckdb", self.log(name)):
            earlier.unlink(missing_ok=True)
        self.folder.mkdir(parents=True, exist_ok=True)
        run = self.run("build", basin, "--out", out)
        self.log(name).write_bytes(run.stdout)
        return run.returncode == 0


def compare(
    name: str, basin: Path, release: Side, checkout: Side, *, build: bool
) -> tuple[Verdict, list[str]]:
    if build and not release.warehouse(name).exists() and not release.log(name).exists():
        release.build(name, basin)
    if not release.warehouse(name).exists():
        said = release.log_lines(name)[-_LOG_LINES:]
        if any(line.startswith(_REFUSAL) for line in said):
            return Verdict.SKIPPED, ["The release refuses it:", *said]
        # A build that was killed, or is still running, must not pass for a refusal.
        advice = f" If none is running, delete {release.log(name)}." if said else ""
        return Verdict.FAILS, [f"The release has no finished build of it.{advice}", *said]
    is_broken = build and not checkout.build(name, basin)
    if is_broken or not checkout.warehouse(name).exists():
        said = checkout.log_lines(name)[-_LOG_LINES:]
        return Verdict.FAILS, ["The release builds it, and the checkout has not.", *said]
    found = differences(release.warehouse(name), checkout.warehouse(name))
    verdict = Verdict.FAILS if any(d.is_failure for d in found) else Verdict.AGREES
    return verdict, [line for difference in found for line in str(difference).splitlines()]


def _git(*arguments: str) -> bytes:
    run = subprocess.run(["git", *arguments], cwd=PROJECT, capture_output=True, check=False)
    if run.returncode:
        sys.exit(f"git {' '.join(arguments)}: {run.stderr.decode(errors='replace').strip()}")
    return run.stdout


def _draft_of(folder: Path) -> Path:
    """Where to make a folder, so that half of one is never reused."""
    draft = folder.with_suffix(".draft")
    if draft.exists():
        shutil.rmtree(draft)
    draft.mkdir(parents=True)
    return draft


def _unpack(commit: str, folder: Path) -> None:
    draft = _draft_of(folder)
    with tarfile.open(fileobj=io.BytesIO(_git("archive", commit))) as archive:
        archive.extractall(draft, filter="data")
    draft.rename(folder)


def _hash_of(commit: str) -> str:
    """A branch's name would reuse the folders of wherever it used to point."""
    return _git("rev-parse", "--verify", f"{commit}^{{commit}}").decode().strip()


def unpacked(release: str, scratch: Path) -> Path:
    """The release's source, which is unpacked the first time."""
    commit = _hash_of(release)
    project = scratch.absolute() / commit[:7] / "source"
    if not project.exists():
        _unpack(commit, project)
    return project


def _simulate(release: Side, basin: Path) -> None:
    draft = _draft_of(basin)
    run = release.run("simulate", draft)
    if run.returncode:
        sys.exit(f"The release did not simulate the example:\n{run.stdout.decode()}")
    draft.rename(basin)


def _options(names: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("scratch", type=Path)
    parser.add_argument("--release", default=RELEASE, metavar="COMMIT")
    parser.add_argument("--only", nargs="+", choices=names, default=names, metavar="NAME")
    parser.add_argument("--jobs", type=int, default=1, metavar="N", help="basins built at a time")
    parser.add_argument("--no-build", dest="build", action="store_false", help="only compare")
    options = parser.parse_args()
    if options.jobs < 1:
        parser.error("--jobs must be 1 or more")
    return options


def main() -> int:
    cases = {basin.parent.name: basin for basin in sorted(CASES.glob("*/basin"))}
    options = _options([EXAMPLE, *cases])
    if not cases:
        print(f"There are no real cases in {CASES}, so only the example is compared.")
    commit = _hash_of(options.release)
    scratch = options.scratch.absolute()
    release = Side(scratch / commit[:7] / "source", scratch / commit[:7])
    checkout = Side(PROJECT, scratch / "checkout")
    basins = {EXAMPLE: release.folder / "example_basin", **cases}
    names = [name for name in basins if name in options.only]
    if options.build:
        unpacked(commit, scratch)
    if options.build and EXAMPLE in names and not basins[EXAMPLE].exists():
        _simulate(release, basins[EXAMPLE])

    verdicts: Counter[Verdict] = Counter()
    with ThreadPoolExecutor(options.jobs) as pool:
        outcomes = pool.map(
            lambda name: compare(name, basins[name], release, checkout, build=options.build), names
        )
        for name, (verdict, lines) in zip(names, outcomes, strict=True):
            print("\n  ".join([f"{name}: {verdict}", *lines]), flush=True)
            verdicts[verdict] += 1
    print(
        f"Against {commit[:7]}: {verdicts[Verdict.AGREES]} agree, "
        f"{verdicts[Verdict.FAILS]} fail, {verdicts[Verdict.SKIPPED]} skipped."
    )
    return int(Verdict.FAILS in verdicts)


if __name__ == "__main__":
    sys.exit(main())

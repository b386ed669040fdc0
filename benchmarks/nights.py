"""Nights of random changes to a small basin. Every publish must equal a build from nothing.

python -m benchmarks.nights SCRATCH [--nights 30] [--seed 1]

Some nights have a failed, killed or partial build before the whole one. Changes that break the
basin are undone the next day. The first wrong outcome stops the run, and its folders are left.
"""

import argparse
import os
import random
import re
import shutil
import tempfile
import time
from collections import Counter
from collections.abc import Callable
from pathlib import Path

from benchmarks.small_basin import write_small_basin
from benchmarks.watched import Watched

_SETTINGS = {
    "max_bad_row_share": ("0.05", "0.2"),
    "unknown_origin": ("wild", "hatchery", "excluded"),
    "kelt_species": ("Steelhead", "Chinook"),
    "dip_in_days": ("0", "3", "30"),
    "window_cv": ("0", "0.05"),
    "length_key_interval_mm": ("50", "100"),
    "prespawn_prior": ("uniform", "neutral"),
    "trap_min_recaptures": ("3", "7", "12"),
    "barge_survival": ("0.9", "0.98"),
    "first_parr_month": ("4", "6"),
    "richness_copies": ("20", "30"),
}
_SELECTORS = (
    *("raw_files+", "+population_escapement", "population_escapement+", "+weir_catch"),
    *("estimates+", "+estimates", "int_shared__events", "int_shared__path_digests+"),
    *("stg_tags__reported_events", "gate_staging", "publishes", "path:models/marts"),
    *("path:models/staging", "tag:core", "tag:tags", "tag:dam", "tag:weirs", "tag:juveniles"),
)
_LAST_DIGIT = re.compile(rb"(?:^|,)\"?[0-9.]*([0-9])(?=\"?(?:,|\r?$))")


class Changes:
    """Each change returns what it did, or None if the file that it drew does not allow it."""

    def __init__(self, basin: Path, original: Path, rng: random.Random) -> None:
        self.basin, self.original, self.rng = basin, original, rng
        self._subjects: list[str] = []

    def make_one(self) -> tuple[str, str]:
        weights: dict[Callable[[Path], str | None], int] = {
            self.row_dropped: 3,
            self.value_changed: 2,
            self.value_changed_with_size_and_time_kept: 2,
            self.added: 2,
            self.renamed: 2,
            self.removed: 1,
            self.restored: 2,
            self.setting: 2,
        }
        while True:
            [change] = self.rng.choices(list(weights), list(weights.values()))
            if (path := self._draw_file()) and (what := change(path)):
                return change.__name__.replace("_", " "), what

    def _draw_file(self) -> Path | None:
        # The subjects take turns, so that a short run reaches all of them.
        if not self._subjects:
            self._subjects = sorted(path.name for path in self.original.iterdir() if path.is_dir())
            self.rng.shuffle(self._subjects)
        files = sorted((self.basin / self._subjects.pop()).rglob("*.csv"))
        return self.rng.choice(files) if files else None

    def _name(self, path: Path) -> str:
        return path.relative_to(self.basin).as_posix()

    def _new_name(self, path: Path) -> Path:
        # The first letter moves it in the order of files, which decides what is a repeat.
        return path.with_stem(f"{self.rng.choice('az')}{self.rng.randrange(1000)}_{path.stem}")

    def row_dropped(self, path: Path) -> str | None:
        lines = path.read_bytes().splitlines(keepends=True)
        if len(lines) < 3:
            return None
        del lines[at := self.rng.randrange(1, len(lines))]
        path.write_bytes(b"".join(lines))
        return f"{self._name(path)}:{at + 1}"

    def value_changed(self, path: Path) -> str | None:
        lines = path.read_bytes().splitlines(keepends=True)
        digits = [
            (at, found.start(1))
            for at in range(1, len(lines))
            for found in _LAST_DIGIT.finditer(lines[at])
        ]
        if not digits:
            return None
        at, column = self.rng.choice(digits)
        # Flipping the lowest bit swaps 0 with 1, 2 with 3, and so on.
        lines[at] = lines[at][:column] + bytes([lines[at][column] ^ 1]) + lines[at][column + 1 :]
        path.write_bytes(b"".join(lines))
        return f"{self._name(path)}:{at + 1}"

    def value_changed_with_size_and_time_kept(self, path: Path) -> str | None:
        before, what = path.stat(), self.value_changed(path)
        os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))
        return what

    def added(self, path: Path) -> str | None:
        """A second export, which overlaps the first or takes over its last rows."""
        header, *rows = path.read_bytes().splitlines(keepends=True)
        if len(rows) < 2:
            return None
        n_rows, new = self.rng.randint(1, min(len(rows) - 1, 20)), self._new_name(path)
        new.write_bytes(b"".join([header, *rows[-n_rows:]]))
        if self.rng.random() < 0.5:
            path.write_bytes(b"".join([header, *rows[:-n_rows]]))
        return self._name(new)

    def renamed(self, path: Path) -> str:
        return self._name(path.rename(self._new_name(path)))

    def removed(self, path: Path) -> str:
        path.unlink()
        return self._name(path)

    def restored(self, _: Path) -> str | None:
        pairs = [
            (was, self.basin / was.relative_to(self.original))
            for was in sorted(self.original.rglob("*.csv"))
        ]
        changed = [(a, b) for a, b in pairs if not b.exists() or a.read_bytes() != b.read_bytes()]
        return self._name(Path(shutil.copy2(*self.rng.choice(changed)))) if changed else None

    def setting(self, _: Path) -> str:
        path = self.basin / "settings.csv"
        rows = path.read_text().splitlines()[1:] if path.exists() else []
        given = dict(row.split(",") for row in rows)
        name = self.rng.choice(list(_SETTINGS))
        given[name] = self.rng.choice([v for v in _SETTINGS[name] if v != given.get(name)])
        path.write_text("setting,value\n" + "".join(f"{n},{v}\n" for n, v in given.items()))
        return f"{name}={given[name]}"


class Interruptions:
    """What may come before a night's whole build. Each returns what it did."""

    def __init__(self, watched: Watched, rng: random.Random) -> None:
        self.watched, self.rng = watched, rng
        self.seconds_of_a_build = 10.0
        self._to_come: list[Callable[[], str]] = []

    def make_one(self) -> tuple[str, str]:
        # They take turns, so that 30 nights have every kind.
        if not self._to_come:
            self._to_come = [self.bad_file, self.killed, self.dbt_select, self.dbt_exclude]
            self._to_come += [self.dbt_run, self.dbt_empty, self.dbt_retry]
            self.rng.shuffle(self._to_come)
        interruption = self._to_come.pop()
        return interruption.__name__.replace("_", " "), interruption()

    def _write_bad_file(self) -> Path:
        """It fails either the first gate, or the second once staging has been made again."""
        path = self.watched.basin / "bad.csv"
        path.write_text(self.rng.choice(["colour,shape\nred,round\n", "parent,child\nA,B\nB,A\n"]))
        return path

    def _dbt(self, *arguments: str) -> str:
        n_before = len(self.watched.publishes)
        code = self.watched.dbt(*arguments).returncode
        ending = "published" if len(self.watched.publishes) > n_before else f"exit {code}"
        return f"{' '.join(arguments)}, {ending}"

    def bad_file(self) -> str:
        path = self._write_bad_file()
        assert self.watched.build().returncode == 1, "A bad file did not stop the build."
        path.unlink()
        return "failed"

    def killed(self) -> str:
        seconds = self.rng.random() * self.seconds_of_a_build
        return f"at {seconds:.1f} s" if self.watched.kill_build(seconds) else "too late"

    def dbt_select(self) -> str:
        selectors = self.rng.sample(_SELECTORS, self.rng.randint(1, 2))
        return "; ".join(self._dbt("build", "--select", selector) for selector in selectors)

    def dbt_exclude(self) -> str:
        return self._dbt("build", "--exclude", self.rng.choice(_SELECTORS))

    def dbt_run(self) -> str:
        return self._dbt("run")

    def dbt_empty(self) -> str:
        selection = self.rng.choice([(), ("--select", self.rng.choice(_SELECTORS))])
        return self._dbt(self.rng.choice(["build", "run"]), "--empty", *selection)

    def dbt_retry(self) -> str:
        path = self._write_bad_file()
        assert self.watched.dbt("build").returncode, "A bad file did not stop dbt."
        path.unlink()
        return self._dbt("retry")


def _copy_over(source: Path, target: Path) -> None:
    shutil.rmtree(target, ignore_errors=True)
    shutil.copytree(source, target)


def run_nights(scratch: Path, n_nights: int, seed: int) -> Counter[str]:
    basin, original, sound = (scratch / name for name in ("basin", "original", "last_sound"))
    write_small_basin(original)
    for copy in (basin, sound):
        _copy_over(original, copy)
    watched = Watched(basin, scratch / "out", scratch)
    changes = Changes(basin, original, random.Random(f"changes {seed}"))
    interruptions = Interruptions(watched, random.Random(f"interruptions {seed}"))
    run = watched.build()
    assert run.returncode == 0, run.stdout

    totals: Counter[str] = Counter()
    for night in range(1, n_nights + 1):
        if run.returncode:
            _copy_over(sound, basin)
        if night == n_nights:
            watched.forget_references()
        started = time.monotonic()
        print(f"Night {night}:", end=" ")
        makers = [changes.make_one] * changes.rng.randint(1, 3)
        if interruptions.rng.random() < 0.6:
            makers.insert(interruptions.rng.randint(1, len(makers)), interruptions.make_one)
        for make in makers:
            kind, what = make()
            totals[kind] += 1
            print(f"{kind} ({what}),", end=" ", flush=True)
        n_before, run = len(watched.publishes), watched.build()
        ending = "published" if len(watched.publishes) > n_before else "found nothing new"
        if run.returncode:
            ending = "failed, as from nothing"
        else:
            _copy_over(basin, sound)
            interruptions.seconds_of_a_build = max(watched.seconds_of_last_build, 5)
        totals[f"nights that {ending}"] += 1
        seconds = time.monotonic() - started
        print(f"{ending}. At publish {len(watched.publishes)}, {seconds:.0f} s", flush=True)
    return totals


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("scratch", type=Path)
    parser.add_argument("--nights", type=int, default=30)
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    scratch = options.scratch.absolute()
    scratch.mkdir(parents=True, exist_ok=True)
    os.environ.setdefault("FISHWAY_SHARED_CACHE", str(scratch))
    folder = Path(tempfile.mkdtemp(prefix=f"seed_{options.seed}_", dir=scratch))
    print(f"In {folder}", flush=True)
    totals = run_nights(folder, options.nights, options.seed)
    print(*(f"{count:4} {kind}" for kind, count in sorted(totals.items())), sep="\n")
    print("Every publish equalled a build from nothing.")


if __name__ == "__main__":
    main()

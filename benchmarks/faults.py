"""Builds that are killed, run out of disk, or meet another. Each line printed is a check passed.

python -m benchmarks.faults SCRATCH_FOLDER [--kills N] [--seed N]   # the kills
python -m benchmarks.faults SCRATCH_FOLDER --small-disk FOLDER      # the other faults

The small disk is filled up, so give a file system of about 500 MB that holds nothing else.
"""

import argparse
import os
import random
import shutil
import time
from contextlib import suppress
from pathlib import Path

from benchmarks.warehouses import contents, start_build
from fishway.simulate import tags
from fishway.simulate.basin import SimulatedBasin
from fishway.warehouse import open_warehouse

_INCOMPLETE_PUBLISHES = """
    select count(*) filter (n_estimates != (
        select count(*) from marts.estimate_history
        where publish_id between first_publish and last_publish
    )), count(*), max(publish_id)
    from marts.publishes
"""


class Nights:
    def __init__(self, basin: Path, out: Path) -> None:
        self.basin, self.out, self.n_publishes = basin, out, 0
        # A night with nothing new publishes nothing, so each fault gets the other of two basins.
        self._history = max(basin.rglob("*.csv"), key=lambda path: path.stat().st_size)
        whole = self._history.read_bytes()
        self._versions = [whole, b"".join(whole.splitlines(keepends=True)[:-20])]
        self._contents: dict[bytes, dict[str, list]] = {}
        for _ in self._versions:
            self.change()
            self.build()
            self._contents[self._versions[0]] = contents(out / "fishway.duckdb")
        assert self._contents[self._versions[0]] != self._contents[self._versions[1]]

    def change(self) -> None:
        self._versions.reverse()
        self._history.write_bytes(self._versions[0])

    def build(self, code: int = 0) -> str:
        process = start_build(self.basin, self.out)
        told, _ = process.communicate()
        assert (process.returncode, "Traceback" in told) == (code, False), told
        self.n_publishes += code == 0 and "Nothing is new" not in told
        return told

    def check_whole(self, may_be_last_nights: bool = False) -> None:
        allowed = self._versions if may_be_last_nights else self._versions[:1]
        assert contents(self.out / "fishway.duckdb") in [self._contents[each] for each in allowed]
        for name in ("fishway.duckdb", "history.duckdb"):
            with open_warehouse(self.out / name) as connection:
                [(n_incomplete, n_kept, last)] = connection.sql(_INCOMPLETE_PUBLISHES).fetchall()
            assert n_incomplete == 0 and n_kept == last >= self.n_publishes, name

    def recover(self, fault: str) -> None:
        self.check_whole(may_be_last_nights=True)
        self.build()
        self.check_whole()
        print(f"{fault}: whole, and current after the next build", flush=True)


def kill(nights: Nights, n_kills: int, rng: random.Random) -> None:
    nights.change()
    started = time.monotonic()
    nights.build()
    seconds = time.monotonic() - started
    for number in range(n_kills):
        nights.change()
        process = start_build(nights.basin, nights.out)
        # Chance would seldom hit the publish itself, so every fourth kill waits for it.
        is_aimed = number % 4 == 3
        while (
            is_aimed
            and process.poll() is None
            and not (nights.out / "work/fishway.duckdb").exists()
        ):
            time.sleep(0.005)
        time.sleep(delay := rng.uniform(0, 1 if is_aimed else 0.9 * seconds))
        process.kill()
        process.communicate()
        ending = "Killed" if process.returncode else "Ended before it could be killed"
        nights.recover(f"{ending} {delay:.1f} s into the {'publish' if is_aimed else 'build'}")


def fill_disk(nights: Nights) -> None:
    ballast = nights.out.with_name("ballast")
    for spare in (0, 300_000, 8_000_000):
        nights.change()
        with suppress(OSError), ballast.open("wb", buffering=0) as file:
            while file.write(bytes(1 << 20)):
                pass
        os.truncate(ballast, ballast.stat().st_size - spare)
        told = nights.build(code=1)
        assert "is full" in told, told
        ballast.unlink()
        nights.recover(f"{spare:,} bytes free")


def half_copy(nights: Nights) -> None:
    nights.change()
    path = max(nights.basin.rglob("*.csv"), key=lambda path: path.stat().st_size)
    whole = path.read_bytes()
    cut = whole[: whole.index(b"\n", len(whole) // 2) + 30]
    path.write_bytes(cut)
    told = nights.build(code=1)
    assert path.name in told and "half copied" in told, told
    path.write_bytes(whole)
    nights.recover("A half copied file")


def two_at_once(nights: Nights) -> None:
    nights.change()
    both = [start_build(nights.basin, nights.out) for _ in range(2)]
    told = "".join(process.communicate()[0] for process in both)
    assert sorted(process.returncode for process in both) == [0, 3] and "Another build" in told
    nights.check_whole()
    print("Two builds at once: one published, and the other said why it did not", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scratch", type=Path)
    parser.add_argument("--kills", type=int, default=20)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--small-disk", type=Path)
    options = parser.parse_args()
    basin, out = options.scratch / "basin", (options.small_disk or options.scratch) / "out"
    shutil.rmtree(out, ignore_errors=True)
    tags.simulate(SimulatedBasin(basin, scale=0.2))
    nights = Nights(basin, out)
    if options.small_disk:
        fill_disk(nights)
        half_copy(nights)
        two_at_once(nights)
    else:
        kill(nights, options.kills, random.Random(options.seed))


if __name__ == "__main__":
    main()

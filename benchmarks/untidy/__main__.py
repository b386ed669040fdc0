"""Whether `ok` is right on untidy seasons, as a Markdown table.

python -m benchmarks.untidy SCRATCH [SUBJECT ...] [--seasons N] [--seed N] [--clean] [--no-release]

Each subject's seasons go through the readers and the models, in this checkout and in a release. The
figures are kept in SCRATCH/<subject>.csv, and fits in SCRATCH are used again.
"""

from __future__ import annotations

import argparse
import shutil
from pathlib import Path

import pandas as pd

from benchmarks.compare_release import PROJECT, RELEASE, unpacked
from benchmarks.untidy import (
    LEAST_COVERAGE,
    MOST_FAR_OFF,
    Score,
    as_released,
    beside_truth,
    estimates_by,
    score,
    simulate,
)
from fishway.simulate.example import untidy_subjects

SEASONS, SEASONS_WITH_NUTS, BATCH = 200, 100, 50


def figures_of(subject: str, n_seasons: int, options: argparse.Namespace) -> pd.DataFrame:
    found = []
    for batch, first in enumerate(range(0, n_seasons, BATCH)):
        seed = 100 * options.seed + batch
        folder = options.scratch / f"{subject}_{'clean' if options.clean else 'untidy'}_{seed}"
        shutil.rmtree(folder / "basin", ignore_errors=True)
        size = min(BATCH, n_seasons - first)
        truths = simulate([subject], folder / "basin", seed, size, not options.clean)
        current = estimates_by(PROJECT, folder / "basin", folder / "now")
        found.append(beside_truth(truths, current).assign(by="now"))
        if not options.no_release:
            project = unpacked(RELEASE, options.scratch)
            released = estimates_by(project, folder / "basin", folder / RELEASE)
            found.append(beside_truth(truths, as_released(released, current)).assign(by=RELEASE))
    return pd.concat(found)


def cells(result: Score) -> list[str]:
    """A miss is in bold."""
    coverage, far_off = f"{100 * result.coverage:.1f}", f"{100 * result.far_off:.1f}"
    return [
        f"{100 * result.share_ok:.0f}",
        coverage if result.coverage >= LEAST_COVERAGE else f"**{coverage}**",
        far_off if result.far_off <= MOST_FAR_OFF else f"**{far_off}**",
    ]


def row(name: str, n_seasons: object, figures: pd.DataFrame) -> str:
    scores = [score(by) for _, by in figures.groupby("by", sort=False)]
    shown = [cell for result in scores for cell in cells(result)]
    return "| " + " | ".join([name, str(n_seasons), f"{scores[0].n_figures:,}", *shown]) + " |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scratch", type=lambda text: Path(text).absolute())
    parser.add_argument("subjects", nargs="*")
    parser.add_argument("--seasons", type=int)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--clean", action="store_true", help="the same seasons with no mishaps")
    parser.add_argument("--no-release", action="store_true")
    parser.add_argument("--by-mishap", action="store_true", help="add a row for each mishap")
    options = parser.parse_args()
    titles = ["`ok`", "Hold the truth", "Far off"]
    titles += [] if options.no_release else [f"{RELEASE}: {title}" for title in titles]
    print("| " + " | ".join(["Subject", "Seasons", "Figures", *titles]) + " |")
    print("|---|" + "--:|" * (2 + len(titles)))
    for subject, module in untidy_subjects().items():
        if subject in (options.subjects or [subject]):
            usual = SEASONS_WITH_NUTS if getattr(module, "NEEDS_NUTS", False) else SEASONS
            figures = figures_of(subject, options.seasons or usual, options)
            figures.to_csv(options.scratch / f"{subject}.csv", index=False)
            print(row(subject, options.seasons or usual, figures), flush=True)
            for mishap in module.MISHAPS if options.by_mishap else ():
                befallen = figures[figures.mishaps.str.split().map({mishap}.issubset)]
                if len(befallen):
                    print(row(f"- {mishap}", befallen.study_id.nunique(), befallen))


if __name__ == "__main__":
    main()

"""The size and speed of a report of 100 simulated populations, and any report's faults.

python -m benchmarks.report SCRATCH [OUTPUT_FOLDER ...]
"""

import subprocess
import sys
from pathlib import Path

import numpy as np

from benchmarks.browser import faults_of, reading

_PAINTED = "performance.getEntriesByType('navigation')[0].loadEventEnd / 1000"


def write_basin(basin: Path) -> None:
    generator = np.random.default_rng(0)
    lines = ["species,year,population,major_group,metric,origin,estimate,se,source"]
    for number in range(100):
        runs = np.exp(generator.normal(6, 1) + generator.normal(0, 0.25, 30).cumsum())
        for year, fish in enumerate(runs, 1995):
            about = f"Chinook,{year},River {number},Group {number // 8}"
            share = generator.uniform(0.1, 0.5)
            for origin, n in {"wild": fish * (1 - share), "hatchery": fish * share}.items():
                lines.append(f"{about},spawners,{origin},{n:.0f},{n / 8:.1f},Simulated")
            for metric in ("hatchery_spawner_fraction", "female_spawner_share"):
                lines.append(f"{about},{metric},all,{share:.3f},0.03,Simulated")
            lines.append(f"{about},emigrants,wild,{fish * 90:.0f},{fish * 9:.0f},Simulated")
    basin.mkdir(parents=True, exist_ok=True)
    (basin / "outside.csv").write_text("\n".join([*lines, ""]), encoding="utf-8")


def main(scratch: Path, others: list[Path]) -> None:
    write_basin(scratch / "basin")
    command = ["-m", "fishway", "build", scratch / "basin", "--out", scratch / "out"]
    subprocess.run([sys.executable, *command], check=True, capture_output=True)
    report = scratch / "out/report.html"
    with reading(report) as reader:
        seconds = reader.page.evaluate(_PAINTED)
    print(f"{report.stat().st_size / 1e6:.1f} MB, and its first screen in {seconds:.2f} s.")
    print(report, faults_of(report, most_of_a_kind=3) or "has no fault.")
    for out in others:
        print(out, faults_of(out / "report.html") or "has no fault.")


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve(), [Path(out).resolve() for out in sys.argv[2:]])

"""Runs a model of this folder through the JAGS command line, for the speed comparisons."""

import resource
import shutil
import subprocess
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

MODELS = Path(__file__).parent


def run_jags(
    model: str, data: dict, start: dict, monitor: str, *, burn_in: int, draws: int, chains: int = 4
) -> tuple[np.ndarray, float]:
    """Draws of `monitor`, shaped (chain, draw, element), and the CPU seconds that they took."""
    if shutil.which("jags") is None:
        raise SystemExit("This benchmark needs JAGS: apt-get install jags")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        shutil.copy(MODELS / model, folder / "model.jags")
        (folder / "data.R").write_text(_r_dump(data))
        script = ['model in "model.jags"', 'data in "data.R"', f"compile, nchains({chains})"]
        for chain in range(1, chains + 1):
            seed = f'".RNG.name" <- "base::Mersenne-Twister"\n".RNG.seed" <- {chain}\n'
            (folder / f"start{chain}.R").write_text(_r_dump(start) + seed)
            script.append(f'parameters in "start{chain}.R", chain({chain})')
        script += ["initialize", f"adapt {burn_in // 2}", f"update {burn_in // 2}"]
        script += [f"monitor {monitor}", f"update {draws}", "coda *", "exit"]
        (folder / "script").write_text("\n".join(script) + "\n")

        before = _child_seconds()
        run = subprocess.run(["jags", "script"], cwd=folder, capture_output=True, text=True)
        seconds = _child_seconds() - before
        files = sorted(folder.glob("CODAchain*.txt"))
        if len(files) != chains:
            raise SystemExit(f"JAGS failed:\n{run.stdout}\n{run.stderr}")
        values = [pd.read_csv(file, sep=r"\s+", header=None)[1].to_numpy() for file in files]
    return np.reshape(values, (chains, -1, draws)).transpose(0, 2, 1), seconds


def _child_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def _r_dump(values: dict) -> str:
    lines = []
    for name, value in values.items():
        array = np.asarray(value, dtype=float)
        cells = ", ".join("NA" if np.isnan(cell) else f"{cell:.12g}" for cell in array.ravel("F"))
        shape = ", ".join(f"{size}L" for size in array.shape or (1,))
        lines.append(f'"{name}" <- structure(c({cells}), .Dim = c({shape}))\n')
    return "".join(lines)

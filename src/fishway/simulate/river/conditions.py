"""Spring at a chain of dams: flow, spill, temperature and gas, day by day."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import pandas as pd
from scipy.signal import lfilter

from fishway.estimators.estimate import Floats

FIRST_DAY, DAYS = "03-25", 110


def river_conditions(
    dams: Sequence[str], years: Sequence[int], generator: np.random.Generator
) -> pd.DataFrame:
    """As a river conditions file holds them. Surface weirs are installed half way through."""
    day = np.arange(DAYS)

    def drifting(sd: float) -> Floats:
        drift = lfilter([np.sqrt(1 - 0.95**2)], [1, -0.95], generator.normal(size=2 * DAYS))
        return np.asarray(sd * drift[DAYS:])

    seasons = []
    for year in years:
        flow = 110 * np.exp(generator.normal(0, 0.2) + 0.25 * np.sin(day / 35) + drifting(0.15))
        spill = np.clip(generator.normal(0.36, 0.05) + drifting(0.09), 0.05, 0.8)
        temperature = 8 + 0.05 * day + generator.normal(0, 0.6) + drifting(0.7)
        gas = 108 + 15 * spill + drifting(3)
        for number, dam in enumerate(dams):
            first_share = 1 / (1 + np.exp(drifting(0.4)))
            season = {
                "dam": dam,
                "date": pd.date_range(f"{year}-{FIRST_DAY}", periods=DAYS),
                "flow_kcfs": flow,
                "spill_kcfs": flow * spill,
                "temperature_c": temperature + 0.2 * number,
                "dissolved_gas_pct": gas + generator.normal(0, 1.5),
                "powerhouse_1_kcfs": flow * (1 - spill) * first_share,
                "powerhouse_2_kcfs": flow * (1 - spill) * (1 - first_share),
                "surface_passage": int(year - years[0] >= 2 + number),
            }
            seasons.append(pd.DataFrame(season))
    table = pd.concat(seasons, ignore_index=True)
    return table.round(dict.fromkeys(table.select_dtypes(float), 1))

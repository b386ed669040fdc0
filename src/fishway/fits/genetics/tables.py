"""Genotypes out of the warehouse's tables, and the shapes of the tables that go back."""

from __future__ import annotations

import numpy as np
import pandas as pd
import pyarrow as pa

from fishway.estimators.genetics.genotypes import MISSING, Genotypes
from fishway.fits.studies import ESTIMATE_ROWS
from fishway.readers.genotypes import NO_ALLELE

TEXT, NUMBER, COUNT = pa.string(), pa.float64(), pa.int64()


def list_of(**fields: pa.DataType) -> pa.DataType:
    """A fit with several results gives one row for each study, with a list of rows for each."""
    return pa.list_(pa.struct(fields))


ESTIMATES = pa.list_(pa.struct(ESTIMATE_ROWS))


def genotypes_of(samples: pd.DataFrame) -> tuple[Genotypes, list[str]]:
    """The samples' genotypes, in their order, and the names of the loci that any of them has."""
    panels = samples.groupby("loci").indices
    names = np.array(sorted({name for panel in panels for name in panel.split(" ")}))
    texts = np.full((len(samples), len(names)), f"{NO_ALLELE}/{NO_ALLELE}", dtype=object)
    for panel, rows in panels.items():
        columns = np.searchsorted(names, panel.split(" "))
        texts[rows[:, None], columns] = [text.split(" ") for text in samples["alleles"].iloc[rows]]
    codes, distinct = pd.factorize(texts.ravel())
    pairs = np.array([text.split("/") for text in distinct]).reshape(-1, 2)
    numbers = np.where(pairs == NO_ALLELE, MISSING, np.unique(pairs, return_inverse=True)[1])
    calls = numbers[codes].reshape(*texts.shape, 2)
    return Genotypes.from_calls(calls), names[(calls[:, :, 0] != MISSING).any(axis=0)].tolist()

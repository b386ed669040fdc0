"""The calibration on untidy seasons, on the few of `fishway simulate --untidy`."""

import pandas as pd
import pytest
from basins import Basin

from benchmarks.untidy import LEAST_COVERAGE, MOST_FAR_OFF, beside_truth, score
from fishway.simulate.example import untidy_subjects, write_untidy_basin


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    written = tmp_path_factory.mktemp("untidy")
    write_untidy_basin(written)
    return written


@pytest.fixture(scope="module")
def basin(folder, tmp_path_factory):
    return Basin(tmp_path_factory.mktemp("built"), folder)


def test_every_subject_has_mishaps():
    counts = {subject: len(module.MISHAPS) for subject, module in untidy_subjects().items()}
    assert len(counts) == 8
    assert sum(counts.values()) >= 30


def test_figures_that_are_ok_hold_the_truth(folder, basin):
    assert basin.errors() == []
    figures = beside_truth(pd.read_csv(folder / "_truth.csv"), basin.frame("estimates"))
    result = score(figures)
    assert figures.is_ok.sum() > 50
    assert result.coverage >= LEAST_COVERAGE
    assert result.far_off <= MOST_FAR_OFF

"""43 fish past three collector dams (A, B, C) and one more dam (D), worked by hand."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from fishway.estimators.hydrosystem.cohort import Cohort, Design
from fishway.estimators.hydrosystem.comparative_survival import cohort_figures
from fishway.estimators.hydrosystem.in_river_survival import bounded_survival
from fishway.estimators.hydrosystem.study_categories import StudyCategories
from fishway.estimators.hydrosystem.transport_effect import BIAS_ADJUSTED, WITH_TRANSPORT_SURVIVAL

# Fates at A to D, seen in the estuary, group, ocean age at return, fish.
HISTORIES = [
    ("0000", 0, "T", 0, 6),
    ("0000", 0, "R", 0, 6),
    ("0000", 1, "T", 0, 1),
    ("0000", 1, "T", 2, 1),
    ("2000", 0, "T", 0, 2),
    ("2000", 0, "T", 1, 1),
    ("2000", 0, "T", 2, 1),
    ("3000", 0, "R", 0, 1),
    ("1000", 0, "R", 0, 3),
    ("1100", 0, "R", 0, 1),
    ("1200", 0, "T", 0, 1),
    ("1200", 0, "T", 3, 1),
    ("1010", 1, "R", 0, 1),
    ("1010", 1, "R", 2, 1),
    ("1003", 0, "T", 0, 1),
    ("0200", 0, "T", 0, 3),
    ("0101", 1, "T", 0, 2),
    ("0101", 1, "T", 2, 1),
    ("0120", 0, "T", 0, 1),
    ("0020", 0, "T", 0, 2),
    ("0010", 0, "R", 0, 1),
    ("0011", 0, "R", 0, 1),
    ("0001", 0, "R", 0, 2),
    ("0001", 1, "R", 2, 1),
    ("0003", 0, "T", 0, 1),
]
fates, estuary, group, ages, fish = map(np.array, zip(*HISTORIES, strict=True))
NOBODY = np.zeros(len(HISTORIES), dtype=bool)
COHORT = Cohort(
    np.array([[int(fate) for fate in history] for history in fates]),
    group == "T",
    estuary == 1,
    NOBODY,
    NOBODY,
    ages,
    (ages > 0)[:, None],
)
COUNTS = fish[None, :].astype(float)
DESIGN = Design(("A", "B", "C", "D"), 3, ("home",))

# Alive at a dam = detected + put back * (missed, seen later) / (put back, seen later).
AT_A, AT_B, AT_C, AT_D = 14 + 9 * 17 / 6, 10 + 5 * 13 / 4, 7 + 4 * 10 / 3, 9 + 7 * 4 / 4
S1, S2, S3, S4 = AT_A / 43, AT_B / (AT_A - 5), AT_C / (AT_B - 5), AT_D / (AT_C - 3)
P2, P3, P4 = 14 / AT_A, 10 / AT_B, 7 / AT_C
ONE_REMOVED_AT_D = 1 / (S2 * S3 * S4)

T0 = 4 + 3 / S2 + 2 / (S2 * S3)
C0 = 43 * S1 - (14 + 7 / S2 + 4 / (S2 * S3)) - ONE_REMOVED_AT_D
C1 = (14 - 5) + (7 - 5) / S2 + (4 - 3) / (S2 * S3) - ONE_REMOVED_AT_D
TX = 4 + 5 / S2 + 3 / (S2 * S3)
EXPECTED_C0 = 25 * S1 * (1 - P2) * (1 - P3) * (1 - P4) - ONE_REMOVED_AT_D
COLLECTED = P2 + (1 - P2) * P3 + (1 - P2) * (1 - P3) * P4
EXPECTED_C1 = 25 * S1 * COLLECTED - (TX + ONE_REMOVED_AT_D)


def categories(design=DESIGN):
    return StudyCategories(COHORT, design, COUNTS, bounded_survival(COHORT, COUNTS))


def figures(cohort=COHORT, design=DESIGN):
    found = cohort_figures(cohort, COUNTS, design)
    return {
        " ".join(figure.key): figure.values[0]
        for figure in found
        if figure.method not in (BIAS_ADJUSTED, WITH_TRANSPORT_SURVIVAL)
    }


def test_reach_survival_and_detection():
    assert (fish.sum(), fish[group == "T"].sum()) == (43, 25)
    assert categories().survival.reaches[0] == approx([S1, S2, S3, S4])
    assert categories().survival.detection[0, :3] == approx([P2, P3, P4])


@pytest.mark.parametrize(
    ("equation", "members", "by_hand"),
    [
        pytest.param("t0", COHORT.everyone, T0, id="A.1"),
        pytest.param("c0", COHORT.everyone, C0, id="A.2"),
        pytest.param("c1", COHORT.everyone, C1, id="A.3"),
        pytest.param("tx", COHORT.in_group_t, TX, id="A.4"),
        pytest.param("expected_c0", COHORT.in_group_t, EXPECTED_C0, id="A.5"),
        pytest.param("expected_c1", COHORT.in_group_t, EXPECTED_C1, id="A.6"),
    ],
)
def test_smolts_in_each_category(equation, members, by_hand):
    assert getattr(categories(), equation)(members).smolts[0] == approx(by_hand)


def test_removals_can_be_expanded_by_a_fixed_survival():
    fixed = categories(replace(DESIGN, removal_survival=0.5))
    assert fixed.c0(COHORT.everyone).smolts[0] == approx(C0 + ONE_REMOVED_AT_D - 2)
    assert fixed.c1(COHORT.everyone).smolts[0] == approx(C1 + ONE_REMOVED_AT_D - 2)


def test_sars_tir_and_d_with_preassigned_groups():
    found = figures()
    tir, s_r, s_t = (2 / TX) / (2 / C0), S2 * S3 * S4, 0.98 * 12 / TX
    delayed = tir * s_r / s_t
    barged = TX / (TX + EXPECTED_C0 + EXPECTED_C1)
    system = 0.98 * delayed * barged + (1 - barged) * s_r
    ocean = 5 / (25 * S1) / system
    by_hand = {
        "sar A home Tx excluded": 2 / TX,
        "sar A home Tx included": 3 / TX,
        "sar A home C0 excluded": 2 / C0,
        "sar A home C1 excluded": 1 / EXPECTED_C1,
        "sar A home overall excluded": 4 / (25 * S1),
        "sar release home overall included": 5 / 25,
        "sar B home transported_here excluded": 1 / 5,
        "tir A home C0 excluded": tir,
        "transport_survival A D all not_applicable": s_t,
        "differential_delayed_survival D home C0 excluded": delayed,
        "route_share A A transported not_applicable": barged,
        "system_survival A D all not_applicable": system,
        "ocean_survival D home overall included": ocean,
        "ocean_age_share home home ocean_age_2 not_applicable": 5 / 7,
        "first_year_ocean_survival D home overall included": ocean * (1 + 5 / 0.8 + 1 / 0.64) / 7,
    }
    assert {name: found[name] for name in by_hand} == approx(by_hand)


def test_adjusted_tir_and_d_divide_by_one_more_in_river_adult():
    found = cohort_figures(COHORT, COUNTS, DESIGN)
    adjusted = [figure.values[0] for figure in found if figure.method == BIAS_ADJUSTED]
    tir = (2 / TX) / (3 / C0)
    assert adjusted == approx([tir, tir * S2 * S3 * S4 / (0.98 * 12 / TX)])


def test_overall_sar_without_preassignment_weights_the_categories():
    unassigned = replace(COHORT, in_group_t=NOBODY)
    found = figures(unassigned, replace(DESIGN, run_shares_transported=(0.5, 1, 0)))
    barged = 7 + (7 / S2 + 7 * P3)
    weighted = barged * (1 / T0) + C0 * (2 / C0) + (T0 + C1 - barged) * (2 / C1)
    assert found["sar A home T0 excluded"] == approx(1 / T0)
    assert found["sar A home overall excluded"] == approx(weighted / (T0 + C0 + C1))
    assert np.isnan(figures(unassigned)["sar A home overall excluded"])


def test_in_river_categories_can_be_pooled():
    found = figures(design=replace(DESIGN, in_river_category="C0_C1"))
    assert found["tir A home C0_C1 excluded"] == approx((2 / TX) / (4 / (C0 + C1)))


def test_adults_of_fish_that_held_over_are_not_counted():
    found = figures(replace(COHORT, held_over=(fates == "0000") & (ages == 2)))
    assert found["sar A home C0 excluded"] == approx(1 / C0)

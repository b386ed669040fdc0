"""One section's evidence: its tagging study, counts and carcasses, each as an estimate."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from fishway.estimators.caveats import caveats_in
from fishway.estimators.estimate import DRAWS, Estimate, Floats, Status
from fishway.estimators.spawners.nadir import early_shares, find_nadir
from fishway.estimators.spawners.partition import CLIPS, draw_census, draw_share
from fishway.fits.spawners.combining import derive, opposing
from fishway.fits.studies import Study

# These count fish themselves, so they can calibrate the methods that expand a count.
DIRECT_METHODS = ("census", "lincoln_petersen", "jolly_seber")
MIN_CARCASSES = 10


def known(value: float) -> Estimate:
    return Estimate.from_draws("count", np.full(DRAWS, float(value)))


def lacking(why: str, mend: str | None = None) -> Estimate:
    return Estimate.not_estimable("none", why, mend=mend)


@dataclass(frozen=True, eq=False)
class Section:
    """`about` is its row of `int_spawners__sections`, with None for a blank."""

    study: Study
    about: Mapping[str, Any]

    @cached_property
    def method(self) -> str:
        """A census that nobody chose may give way to the tags that show it to be incomplete."""
        if self.about["method"] == "census" and self.about["is_decided_by_test"]:
            return "lincoln_petersen" if self.is_count_short else "census"
        return self.about["method"]

    @cached_property
    def count_share(self) -> Estimate | None:
        """The weir's count over the run that its tags give, where it has both."""
        passed, is_whole = self.about["passed_upstream"], self.about["season_part"] == "all"
        if not (passed and is_whole):
            return None
        run = self._tagging_estimate("lincoln_petersen")
        if run.draws is None:
            return None
        return derive("count_over_lincoln_petersen", np.divide, known(passed), opposing(run))

    @property
    def is_count_short(self) -> bool:
        """An estimate that is in doubt is no witness against the count."""
        share = self.count_share
        return share is not None and share.status == Status.OK and (share.upper or 1) < 1

    def generator(self, purpose: str) -> np.random.Generator:
        keys = (self.about[key] for key in ("year", "place", "season_part"))
        return self.study.generator(*keys, purpose)

    def rows(self, table: str) -> pd.DataFrame:
        rows = self.study[table]
        matches = [rows[key] == self.about[key] for key in ("species", "year", "place")]
        return rows[np.all(matches, axis=0)]

    @cached_property
    def carcasses(self) -> pd.DataFrame:
        """Where two stocks share a place, the early one has the carcasses up to the split."""
        rows, part = self.rows("samples"), self.about["season_part"]
        if part == "all":
            return rows
        if self.split_date is None:
            return rows[:0]
        return rows[(rows.survey_date <= self.split_date) == (part == "early")]

    @cached_property
    def split_date(self) -> Any:
        if self.about["split_date"]:
            return self.about["split_date"]
        if self.method != "jolly_seber":
            return None if isinstance(self._live, Estimate) else self._live.split_date
        entries = self._entries()
        nadir = find_nadir(np.array([draws.mean() for draws in entries])) if len(entries) else None
        return None if nadir is None else entries.index[nadir]

    @cached_property
    def harvest(self) -> Floats:
        mean, se = self.about["harvest_upstream"] or 0, self.about["harvest_upstream_se"] or 0
        return np.maximum(self.generator("harvest").normal(mean, se, DRAWS), 0)

    @cached_property
    def prespawn_share(self) -> Estimate:
        deaths, examined = self.about["prespawn_deaths"], self.about["females_examined"]
        if examined is None:
            deaths, examined = _prespawn_deaths(self.carcasses)
        if not examined:
            return known(0).marked(
                Status.OK, "No pre-spawn loss is subtracted.", "assumed_value", "low"
            )
        return self._share("spawning success", deaths, examined, self.about["prespawn_prior"])

    @cached_property
    def prespawn_by_clip(self) -> dict[str, Estimate]:
        """For each clip of which a female was examined."""
        shares = {}
        for clip in CLIPS:
            deaths, examined = _prespawn_deaths(self.carcasses[self.carcasses["clip"] == clip])
            if examined:
                trait = f"spawning success of {clip} fish"
                share = self._share(trait, deaths, examined, self.about["prespawn_prior"])
                shares[clip] = replace(share, method="prespawn_by_clip")
        return shares

    @cached_property
    def clipped_share(self) -> Estimate | None:
        """Where a census gives it. Harvest takes clipped fish first."""
        clipped = self._passed("clipped", "unclipped")
        if clipped is None:
            return None
        left = np.maximum(self.about["passed_upstream"] - self.harvest, 1e-9)
        share = derive("count", lambda fish: np.clip((fish - self.harvest) / left, 0, 1), clipped)
        if (self.about["harvest_upstream"] or 0) > (clipped.upper or 0):
            seen = "More fish were harvested than clipped ones passed, so none is taken to be left."
            return share.marked(Status.WEAK, seen, "failed_assumption")
        return share

    def _passed(self, kind: str, other: str) -> Estimate | None:
        counts = [int(self.about[f"passed_{name}"] or 0) for name in (kind, other)]
        if self.method != "census" or not sum(counts):
            return None
        passed = int(self.about["passed_upstream"])
        fish = Estimate.from_draws(
            "count", draw_census(counts[0], counts[1], passed, self.generator(f"passed {kind}"))
        )
        if sum(counts) < min(MIN_CARCASSES, passed):
            seen = f"Only {sum(counts)} of the fish passed are known to be {kind} or {other}."
            return fish.marked(Status.WEAK, seen, "few_fish")
        return fish

    @cached_property
    def female_share(self) -> Estimate:
        if females := self._passed("female", "male"):
            return derive("count", np.divide, females, known(self.about["passed_upstream"]))
        sexed = self.carcasses.groupby("sex").fish.sum()
        if sexed.empty:
            return lacking("No carcass of known sex was sampled.")
        return self._share("sex", sexed.get("female", 0), sexed.sum())

    @cached_property
    def counted_spawners(self) -> Estimate:
        """By one of the `DIRECT_METHODS`."""
        return self.spawners_by(self.method)

    def spawners_by(self, method: str) -> Estimate:
        if method == "census":
            passed = self.about["passed_upstream"]
            run = lacking("It has no weir census.") if passed is None else known(passed)
        else:
            run = self._tagging_estimate(method)
        # Harvested fish leave no carcass, so carcass tagging never counted them.
        harvest = 0 if method == "jolly_seber" else self.harvest
        return derive(
            method + ("_neutral" if self.about["prespawn_prior"] == "neutral" else ""),
            lambda fish, died: np.maximum(fish - harvest, 0) * (1 - died),
            run,
            opposing(self.prespawn_share),
        )

    @cached_property
    def fish_days(self) -> Estimate:
        live = self._live
        if isinstance(live, Estimate):
            return live
        if pd.isna(live.fish_days):
            return lacking("An area needs two live counts in an index reach.")
        area = self._expanded("live", live.fish_days, live.comparisons)
        return area.with_caveats(caveats_in(live.area_caveats))

    @property
    def is_cut_short(self) -> bool:
        """Whether the live counts missed so much of the season that they calibrate nothing."""
        return not isinstance(self._live, Estimate) and bool(self._live.is_cut_short)

    @cached_property
    def redds(self) -> Estimate:
        if self.about["redds"] is None:
            return lacking("It has no redd survey.")
        redds = self._expanded("redds", self.about["redds"], self.about["comparisons"])
        return redds.with_caveats(caveats_in(self.about["redd_caveats"]))

    def peak_count(self, basis: str) -> Estimate:
        if isinstance(self._live, Estimate):
            return self._live
        peak = self._live[f"peak_{basis}"]
        if pd.isna(peak):
            return lacking(f"It has no count of {basis.replace('_', ' ')} fish.")
        return known(peak).with_caveats(caveats_in(self._live.peak_caveats))

    @cached_property
    def _live(self) -> pd.Series | Estimate:
        """The section's row of live counts, or why it has none."""
        rows = self._own_study("live")
        if isinstance(rows, Estimate):
            return rows
        rows = rows[rows.season_part == self.about["season_part"]]
        return rows.iloc[0] if len(rows) else lacking(*_NO_NADIR)

    def _own_study(self, table: str) -> pd.DataFrame | Estimate:
        rows, name = self.rows(table), _STUDY_NAMES[table]
        wanted = self.about["survey_id"]
        method = self.about["method"]
        is_own_method = table == method or (table == "live" and method not in DIRECT_METHODS)
        if wanted and (is_own_method or wanted in set(rows.survey_id)):
            rows, name = rows[rows.survey_id == wanted], f"{name} named {wanted}"
        if rows.survey_id.nunique() > 1:
            return lacking(f"It has more than one {name}.", "Name one in the spawner methods file.")
        return rows if len(rows) else lacking(f"It has no {name}.")

    def _entries(self) -> pd.Series:
        """Draws of the carcasses that entered, by period."""
        rows = self._own_study("jolly_seber")
        if isinstance(rows, Estimate):
            return pd.Series()
        return rows[rows.metric == "carcass_entries"].groupby("survey_date").draws.sum()

    def _tagging_estimate(self, method: str) -> Estimate:
        rows = self._own_study(method)
        if isinstance(rows, Estimate):
            return rows
        row = rows[rows.metric == "abundance"].iloc[0]
        caveats = caveats_in(row.caveats)
        if row.draws is None:
            return Estimate(row.method).with_caveats(caveats)
        draws = row.draws
        if self.about["season_part"] != "all":
            if self.split_date is None:
                return lacking(*_NO_NADIR)
            entries = self._entries()
            days = np.array([(date - self.split_date).days for date in entries.index])
            early = early_shares(days)
            shares = early if self.about["season_part"] == "early" else 1 - early
            draws = shares @ np.stack(entries.tolist())
        return Estimate.from_draws(row.method, draws).with_caveats(caveats)

    def _share(self, trait: str, successes: int, trials: int, prior: str = "uniform") -> Estimate:
        draws = draw_share(successes, trials, self.generator(trait), prior)
        share = Estimate.from_draws("beta", draws)
        if trials < MIN_CARCASSES:
            return share.marked(
                Status.WEAK, f"Only {trials:.0f} carcasses show the {trait}.", "few_fish"
            )
        return share

    def _expanded(self, purpose: str, count: float, comparisons: Any) -> Estimate:
        """An index count over the index reaches' share of the weeks when all were walked."""
        rng, factor = self.generator(f"index {purpose}"), np.ones(DRAWS)
        weeks = [] if comparisons is None else list(comparisons)
        for week in weeks:
            if not week["inside"]:
                return lacking("The index reaches had no count in a supplemental survey's week.")
            factor += 1 / draw_share(week["inside"], week["inside"] + week["outside"], rng) - 1
        expanded = Estimate.from_draws("count", count * factor)
        if any(week["days_apart"] > 3 for week in weeks):
            note = "An index reach was not walked in a supplemental survey's week."
            expanded = expanded.marked(Status.WEAK, note, "gap_in_season")
        if any(week["inside"] < MIN_CARCASSES for week in weeks):
            return expanded.marked(
                Status.WEAK, "The index reaches' share rests on a small count.", "few_fish"
            )
        return expanded


def _prespawn_deaths(carcasses: pd.DataFrame) -> tuple[int, int]:
    """And the females examined."""
    females = carcasses[carcasses.sex == "female"].dropna(subset="is_prespawn")
    return females.fish[females.is_prespawn.astype(bool)].sum(), females.fish.sum()


_NO_NADIR = (
    "There is no dip between two stocks.",
    "Give a split_date in the spawner methods file.",
)
_STUDY_NAMES = {
    "live": "live-count study",
    "jolly_seber": "carcass-tagging study",
    "lincoln_petersen": "mark-recapture study",
}

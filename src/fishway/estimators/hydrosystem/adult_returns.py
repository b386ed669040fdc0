"""Smolt-to-adult return rates (equations A.7 to A.12), adult ages and upstream success."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from fishway.estimators.estimate import Bools, Floats
from fishway.estimators.hydrosystem.cohort import Design, ratio, tally
from fishway.estimators.hydrosystem.figures import Figure, Key
from fishway.estimators.hydrosystem.routes import Routes
from fishway.estimators.hydrosystem.study_categories import Category, StudyCategories

RELEASE = "release"
NO_RUN_SHARES = (
    "Needs tags pre-assigned to Group T, or the share of the run transported at each collector dam."
    " A transport counts file can give it."
)


@dataclass(frozen=True)
class Returns:
    """The fish that count as having come back to one adult site."""

    site: str
    jacks: str
    histories: Bools


@dataclass(frozen=True)
class AdultReturns:
    categories: StudyCategories
    routes: Routes | None  # None where the fish pass no collector dam

    @property
    def design(self) -> Design:
        return self.categories.design

    def to_site(self, site: int, *, with_jacks: bool) -> Returns:
        design = self.design
        youngest = 1 if with_jacks else design.youngest_adult_age
        jacks = ("included" if with_jacks else "excluded") if design.has_jacks else "not_applicable"
        histories = self.categories.cohort.returned_to(site, youngest, design.oldest_ocean_age)
        return Returns(design.adult_sites[site], jacks, histories)

    def sars(self) -> Iterator[Figure]:
        """Every SAR: to each adult site, with and without jacks."""
        for site in range(len(self.design.adult_sites)):
            for with_jacks in (False, True) if self.design.has_jacks else (False,):
                returns = self.to_site(site, with_jacks=with_jacks)
                yield self.overall_sar(returns)
                yield self._sar_from_release(returns)
                if self.routes:
                    yield from (self.sar(each, returns) for each in _reported(self.routes))
                    yield from self._sars_by_dam_of_transport(self.routes, returns)

    def sar(self, category: Category, returns: Returns, start: str | None = None) -> Figure:
        key = Key("sar", start or self.design.dams[0], returns.site, category.name, returns.jacks)
        figure = self._share(key, "css", category.members & returns.histories, category.smolts)
        if category.smolts[0] <= 0:
            values = np.full_like(figure.values, np.nan)
            return replace(figure, values=values, missing="No smolts took this route.")
        return figure

    def overall_sar(self, returns: Returns) -> Figure:
        """The SAR of the run at large."""
        cohort, routes = self.categories.cohort, self.routes
        if routes is None:
            return self.sar(replace(self.categories.c0(cohort.everyone), name="overall"), returns)
        group = self._run_at_large
        figure = self.sar(Category("overall", group, self.categories.at_first_dam(group)), returns)
        if cohort.is_preassigned:
            return figure

        parts = [routes.transported, routes.undetected, routes.bypassed]
        if routes.in_river is not routes.undetected:
            parts[1:] = [routes.in_river] * 2
        sars = np.array([self.sar(part, returns).values for part in parts])
        shares = np.array(routes.shares)
        with np.errstate(invalid="ignore"):
            weighted = np.where(shares == 0, 0, shares * sars).sum(axis=0)
        missing = figure.missing if self.design.run_shares_transported else NO_RUN_SHARES
        return replace(figure, method="css_weighted_categories", values=weighted, missing=missing)

    def age_shares(self, site: int) -> dict[int, Figure]:
        """Each ocean age's share of all the tags that came back to a site."""
        returns = self.to_site(site, with_jacks=True)
        returned = tally(self.categories.counts, returns.histories)
        shares = {}
        for age in range(1, self.design.oldest_ocean_age + 1):
            key = Key("ocean_age_share", returns.site, returns.site, f"ocean_age_{age}")
            of_age = returns.histories & (self.categories.cohort.ocean_age == age)
            share = self._share(key, "css", of_age, returned)
            shares[age] = replace(share, adults=returned[0], missing="No adults returned.")
        return shares

    def upstream_success(self) -> Iterator[Figure]:
        """Of the adults seen at the lowest site, the share that reached each higher one."""
        cohort, sites = self.categories.cohort, self.design.adult_sites
        groups = {"all": cohort.everyone}
        if self.routes:
            barged = self.categories.tx(cohort.everyone).members
            groups |= {"transported": barged, "in_river": cohort.stayed_in_river}
        entered = self.to_site(0, with_jacks=False).histories & cohort.seen_as_adult[:, 0]
        for site in range(1, len(sites)):
            returns = self.to_site(site, with_jacks=False)
            for name, group in groups.items():
                key = Key("upstream_success", sites[0], sites[site], name, returns.jacks)
                started = tally(self.categories.counts, entered & group)
                share = self._share(key, "css", entered & group & returns.histories, started)
                yield replace(share, adults=started[0], missing=f"No adults seen at {sites[0]}.")

    @property
    def _run_at_large(self) -> Bools:
        cohort = self.categories.cohort
        return cohort.in_group_t if self.routes and cohort.is_preassigned else cohort.everyone

    def _sar_from_release(self, returns: Returns) -> Figure:
        if self.routes and not self.categories.cohort.is_preassigned:
            from_dam = self.overall_sar(returns)
            return replace(
                from_dam,
                key=from_dam.key._replace(from_place=RELEASE),
                values=from_dam.values * self.categories.survival.to_first_dam,
                out_of=float(self.categories.counts[0].sum()),
            )
        group = self._run_at_large
        released = Category("overall", group, tally(self.categories.counts, group))
        # Holdovers were released with the rest, whenever they left.
        design = self.design
        youngest = design.youngest_adult_age if returns.jacks == "excluded" else 1
        site = design.adult_sites.index(returns.site)
        back = self.categories.cohort.returned_to(
            site, youngest, design.oldest_ocean_age, in_any_year=True
        )
        return replace(
            self.sar(released, replace(returns, histories=back), RELEASE), is_counted=True
        )

    def _sars_by_dam_of_transport(self, routes: Routes, returns: Returns) -> Iterator[Figure]:
        for dam, loaded in zip(self.design.dams, routes.loaded_at.T, strict=False):
            barged = Category("transported_here", loaded, tally(self.categories.counts, loaded))
            yield self.sar(barged, returns, dam)

    def _share(self, key: Key, method: str, histories: Bools, out_of: Floats) -> Figure:
        adults = tally(self.categories.counts, histories)
        return Figure(key, method, ratio(adults, out_of), float(adults[0]), float(out_of[0]))


def _reported(routes: Routes) -> list[Category]:
    """A study that sets C0 aside, as too few fish, reports only the category in its place."""
    if routes.in_river is routes.undetected:
        return [routes.transported, routes.undetected, routes.bypassed]
    return [routes.transported, routes.in_river]

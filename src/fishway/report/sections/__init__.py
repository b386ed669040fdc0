"""The report's kinds of page. A view without rows is left out, as is an empty section."""

from typing import NamedTuple

from fishway.report.sections import (
    abundance,
    changes,
    dams,
    genetics,
    hydrosystem,
    population,
    quality,
)
from fishway.report.view import View


class PageKind(NamedTuple):
    """With a `listing`, it has a page for each `page, title, subtitle` there. Else it has one."""

    name: str
    title: str
    sections: dict[str, list[View]]
    listing: str | None = None


STEWARD = PageKind(
    "steward",
    "For the steward",
    {
        "Review": changes.REVIEW,
        "Changes": changes.REVISIONS,
        "Data quality": quality.DATA,
        "Diagnostics": quality.FITS,
    },
)
KINDS = (
    PageKind("population", "Populations", population.SECTIONS, population.LISTING),
    PageKind("dam", "Dams and tagged runs", dams.SECTIONS, dams.LISTING),
    PageKind("hydrosystem", "Hydrosystem", hydrosystem.SECTIONS, hydrosystem.LISTING),
    PageKind("groups", "Major groups", abundance.GROUPS),
    PageKind("river", "River conditions", hydrosystem.RIVER),
    PageKind("genetics", "Genetics", {"": genetics.VIEWS}),
    PageKind("studies", "Other studies", abundance.STUDIES),
    STEWARD,
)
SECTIONS = {kind.title: [v for views in kind.sections.values() for v in views] for kind in KINDS}

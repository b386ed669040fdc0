"""What the report shows, in order. A view without rows is left out, and so is an empty section."""

from fishway.report.sections import abundance, changes, genetics, network, quality, seasons

SECTIONS = {
    "Changes": changes.REVISIONS,
    "Review": changes.REVIEW,
    "Abundance": abundance.ABUNDANCE,
    "Dam passage": seasons.DAM,
    "River network": network.VIEWS,
    "Survival": abundance.SURVIVAL,
    "Spawning and emigration": seasons.CURVES,
    "Genetics": genetics.VIEWS,
    "Data quality": quality.DATA,
    "Diagnostics": quality.FITS,
}

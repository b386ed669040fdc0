"""Both methods' rows for one unit."""

from collections.abc import Iterator

from fishway.fits.status.known_errors import status_with_errors
from fishway.fits.status.noaa import noaa_tables
from fishway.fits.studies import Row, Study


def fit(study: Study) -> Iterator[Row]:
    yield from noaa_tables(study)
    yield from status_with_errors(study)

import duckdb
import pytest

from fishway.pipeline.templates import Templates


@pytest.fixture(scope="session")
def sql():
    """A bare connection with the warehouse's macros."""
    connection = duckdb.connect()
    connection.execute(Templates().functions())
    return connection

"""Files taken as far as the raw layer, for tests of the reader alone."""

import duckdb
from basins import write_files

from fishway.readers.basin import load_basin


class RawFiles:
    def __init__(self, scratch, files):
        self.session = duckdb.connect()
        basin = write_files(scratch / "basin", files)
        self.files = load_basin(self.session, basin, scratch / "cache").to_pylist()

    @property
    def file(self):
        [only] = self.files
        return only

    def values(self, columns):
        sql = f"select {columns} from raw.{self.file['kind']} order by _line"
        return self.session.sql(sql).fetchall()


def read_one(scratch, content):
    return RawFiles(
        scratch, {"file.csv": content.encode() if isinstance(content, str) else content}
    )

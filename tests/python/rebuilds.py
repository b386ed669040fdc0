"""A basin that can be changed and built again, making only what follows from the change."""

from collections import defaultdict

import duckdb
from basins import Basin, write_files
from quick_builds import QuickBuild

from fishway.pipeline.history import FORMAT_VERSION, HISTORY_MARTS


class TracedBuild(QuickBuild):
    def __init__(self, folders):
        super().__init__(folders)
        self.readers, self._making = defaultdict(set), []

    def ref(self, name):
        self.readers[name].update(self._making[-1:])
        self._making.append(name)
        try:
            return super().ref(name)
        finally:
            self._making.pop()

    def downstream(self, name):
        found, waiting = set(), {name}
        while waiting:
            waiting = set().union(*(self.readers[each] for each in waiting)) - found
            found |= waiting
        return found

    def forget(self, names):
        views = {
            name
            for (name,) in self.session.sql(
                "select view_name from duckdb_views where schema_name = 'main'"
            ).fetchall()
        }
        for name in set(names) & self.built:
            self.session.execute(f"drop {'view' if name in views else 'table'} main.{name}")
            self.built.remove(name)


class Nights(Basin):
    """Publishes keep only the history, which is all that the next night reads of them."""

    def __init__(self, scratch, files):
        super().__init__(scratch, files)
        self.build = TracedBuild(self.build.folders)

    def publish(self):
        marts = {mart: self.query(mart).to_arrow_table() for mart in HISTORY_MARTS}
        self.build.folders.history.unlink(missing_ok=True)
        with duckdb.connect(self.build.folders.history) as history:
            history.execute("create schema marts")
            history.execute(
                f"create table marts.warehouse_info as select {FORMAT_VERSION} as format_version"
            )
            for mart, rows in marts.items():
                history.register("rows", rows)
                history.execute(f"create table marts.{mart} as from rows")
        self._read_again("history", [name for name in self.build.built if "history." in name])

    def change(self, kinds, files):
        """A file of None is removed. `kinds` are those of the files."""
        basin = self.build.folders.basin
        write_files(basin, {name: text for name, text in files.items() if text is not None})
        for name in (name for name, text in files.items() if text is None):
            (basin / name).unlink()
        self._read_again("basin", [f"basin.{kind}" for kind in (*kinds, "files")])

    def _read_again(self, source, tables):
        self.build.forget(set().union(*map(self.build.downstream, tables)))
        self.build.built -= {source, *tables}

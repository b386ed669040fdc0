"""Most of a test's models have no rows, and planning them again and again is most of its time."""

from fishway.pipeline.direct import DirectBuild

_MOST_ROWS = 2000
# The columns of each model that gave no rows, by its SQL and the rows that it read.
_EMPTY = {}


class QuickBuild(DirectBuild):
    def __init__(self, folders):
        super().__init__(folders)
        self._empty = set()

    def _create_table(self, name, sql, refs):
        tables = sorted({ref for ref in refs if not ref.startswith("gate_")} - self._empty)
        digests = "".join(
            f"(select (count(*), sum(hash(each_row))) "
            f"from (from {_qualified(table)} limit {_MOST_ROWS}) as each_row), "
            for table in tables
        )
        [read] = self.session.execute(f"select {digests} (0, 0)").fetchall()
        key = sql, *((table, *rows) for table, rows in zip(tables, read, strict=False) if rows[0])
        self._empty.discard(name)
        if key in _EMPTY:
            self.session.execute(f"create table {name} ({_EMPTY[key]})")
            self._empty.add(name)
            return
        super()._create_table(name, sql, refs)
        made = self.session.table(name)
        if max(n_rows for n_rows, _ in read) < _MOST_ROWS and not made.limit(1).fetchall():
            typed = zip(made.columns, made.types, strict=True)
            _EMPTY[key] = ", ".join(f'"{column}" {type_}' for column, type_ in typed)
            self._empty.add(name)


def _qualified(table):
    return f"raw.{table.partition('.')[2]}" if "." in table else f"main.{table}"

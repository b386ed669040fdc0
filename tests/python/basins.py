"""Small basins for tests, built model by model without starting dbt."""

import re
import textwrap
from pathlib import Path

from quick_builds import QuickBuild

from fishway.pipeline.direct import model_paths, properties_in
from fishway.pipeline.folders import Folders
from fishway.pipeline.gates import judge, suites_of

_GATHERING = ("core", "history", "populations")
_LATE = "est_core__late_caveats"
_NO_LATE_CAVEATS = "select '' as estimate_id, no_caveats() as caveats where false"


def write_files(folder, files):
    """Each value is text (dedented), bytes, or the path of a file to link to."""
    for name, content in files.items():
        path = folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        if isinstance(content, Path):
            path.symlink_to(content)
        elif isinstance(content, bytes):
            path.write_bytes(content)
        else:
            path.write_text(textwrap.dedent(content).lstrip("\n"), encoding="utf-8")
    return folder


class Basin:
    """`Basin(tmp_path, {"runs.csv": "..."})`, or `Basin(tmp_path, folder)` for a whole folder."""

    def __init__(self, scratch, files):
        folder = files if isinstance(files, Path) else write_files(scratch / "basin", files)
        self.build = QuickBuild(Folders(folder, scratch / "out"))

    def query(self, sql):
        """A model's name, or SQL over any models. Marts are held to their contracts."""
        for name in set(re.findall(r"\w+", re.sub("'[^']*'", "", sql))) & set(model_paths()):
            if name == sql or re.search(rf"(from|join)\s+{name}\b", sql):
                self._check_contract(name, self._built(name))
        return self.build.session.sql(f"from {sql}" if sql in model_paths() else sql)

    def _built(self, name):
        """A subject's mart does without the caveats that would need every other subject built."""
        path = model_paths()[name]
        is_subjects = "marts" in path.parts and path.parent.name not in _GATHERING
        if not is_subjects or _LATE in self.build.built:
            return self.build.ref(name)
        self.build.session.execute(f"create table {_LATE} as {_NO_LATE_CAVEATS}")
        self.build.built.add(_LATE)
        try:
            return self.build.ref(name)
        finally:
            self.build.session.execute(f"drop table {_LATE}")
            self.build.built.remove(_LATE)

    def ledger(self, model):
        """The rows of each (file, outcome), by a subject's model in the role `ledger`."""
        rows = self.tuples(f"select file, outcome, sum(n_rows) from {model} group by all")
        return {(file, outcome): n_rows for file, outcome, n_rows in rows if n_rows}

    def rows(self, sql):
        return self.query(sql).to_arrow_table().to_pylist()

    def tuples(self, sql):
        return self.query(sql).fetchall()

    def frame(self, sql):
        return self.query(sql).df()

    def errors(self, problems="stg_core__problems"):
        """What would stop the build. Naming one subject's problems model is quicker."""
        return self._problems("raw_problems", "error") or self._problems(problems, "error")

    def warnings(self, problems="stg_core__problems"):
        return self._problems("raw_problems", "warning") + self._problems(problems, "warning")

    def failed_expectations(self, layer, subject):
        for suite in suites_of(layer, subject):
            self.query(suite.query)
        results = judge(self.build.session, layer, subject).to_pylist()
        return [result["message"] for result in results if not result["is_passed"]]

    def _problems(self, model, severity):
        found = self.tuples(
            "select concat_ws(': ', concat_ws(', line ', file, line), message) "
            f"from {model} where severity = '{severity}' order by file, line, message"
        )
        return [message for (message,) in found]

    def _check_contract(self, name, rows):
        path = model_paths()[name]
        if "marts" in path.parts:
            promised = properties_in(path.parent)[name]["columns"]
            types = {c["name"]: str(self.build.session.sqltype(c["data_type"])) for c in promised}
            assert dict(zip(rows.columns, map(str, rows.types), strict=True)) == types, name

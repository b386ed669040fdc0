"""`layouts.csv`, in which a basin says what a file is and which of its columns is which."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from fnmatch import fnmatchcase
from pathlib import Path

from fishway.readers.kind import Kind, Row, Table, UnreadableFileError, header_key
from fishway.readers.kinds import all_kinds
from fishway.readers.layout_advice import LAYOUT_COLUMNS, LAYOUTS
from fishway.readers.own_tables import own_rows

NO_DATA = "none"


@dataclass(frozen=True)
class Layout:
    """`headers` and `values` are by the kind's column names. A value holds for every row."""

    files: str
    kind: str
    headers: dict[str, str] = field(default_factory=dict)
    values: dict[str, str] = field(default_factory=dict)

    @property
    def breadth(self) -> tuple[bool, int]:
        return any(mark in self.files for mark in "*?["), -len(self.files.replace("*", ""))

    def is_for(self, name: str) -> bool:
        return name == self.files or fnmatchcase(name, self.files)

    def may_be_for(self, file: str) -> bool:
        """For the file, or for a sheet or another file inside it."""
        return self.is_for(file) or replace(self, files=self.files.partition("#")[0]).is_for(file)

    def header_among(self, rows: Iterable[Row]) -> Row | None:
        """The row that has every header named, and the most of the kind's own."""
        named = {header_key(header) for header in self.headers.values()}
        fitting = [row for row in rows if named <= {header_key(cell) for cell in row[1]}]
        kind = all_kinds()[self.kind]
        best = max(fitting, key=lambda row: len(kind.positions(row[1])), default=None)
        return best if best and (named or kind.positions(best[1])) else None

    def applied(self, header: Sequence[str], rows: Iterable[Row]) -> Table:
        """The file as if it had the kind's own headers. Its other columns keep theirs."""
        kind, keys = all_kinds()[self.kind], [header_key(cell) for cell in header]
        if twins := [title for title in self.headers.values() if keys.count(header_key(title)) > 1]:
            raise UnreadableFileError(
                f'Two columns are named "{twins[0]}", so {LAYOUTS} may mean either. Rename one.'
            )
        named = {column: keys.index(header_key(title)) for column, title in self.headers.items()}
        own = {
            at
            for column, at in kind.positions(header).items()
            if column in self.headers or column in self.values
        }
        others = [at for at in range(len(header)) if at not in own and at not in named.values()]
        titles = [_title(kind, name) for name in (*self.values, *named)]
        titles += [header[at] for at in others]
        lacking = [c for c in kind.columns if c.required and c.name not in kind.positions(titles)]
        if needed := [
            c.name for c in lacking if not c.blank_ok and not c.derived and not c.waived_by
        ]:
            raise UnreadableFileError(
                f"{LAYOUTS} takes it for {kind.title}, which needs {', '.join(needed)}. Give each "
                "a header or a value there."
            )
        blanks = [column.title for column in lacking if column.blank_ok]
        order = [*named.values(), *others]

        def laid_out(cells: Sequence[str]) -> list[str]:
            picked = [cells[at] if at < len(cells) else "" for at in order]
            return [*[""] * len(blanks), *self.values.values(), *picked, *cells[len(header) :]]

        return Table([*blanks, *titles], ((line, laid_out(cells)) for line, cells in rows))

    def missing_header(self) -> UnreadableFileError:
        named = ", ".join(f'"{header}"' for header in self.headers.values()) or "of that kind"
        return UnreadableFileError(
            f"No line near its top has the headers {named}, as {LAYOUTS} says."
        )


def _title(kind: Kind, name: str) -> str:
    return next(column.title for column in kind.columns if column.name == name)


def read_layouts(path: Path) -> list[Layout]:
    layouts: dict[str, Layout] = {}
    for line, row in own_rows(path, LAYOUT_COLUMNS):
        files = row["file"].replace("\\", "/").removeprefix("./")
        name = _known(row["kind"], [*all_kinds(), NO_DATA], f"Line {line}: there is no kind")
        layout = layouts.setdefault(files, Layout(files, name))
        if layout.kind != name:
            raise UnreadableFileError(f"Line {line} gives {files} a second kind.")
        if name != NO_DATA and (row["column"] or row["header"] or row["value"]):
            names = [column.name for column in all_kinds()[name].columns if not column.derived]
            column = _known(row["column"], names, f"Line {line}: {name} has no column")
            if (
                bool(row["header"]) == bool(row["value"])
                or column in layout.headers | layout.values
            ):
                raise UnreadableFileError(f"Line {line}: give {column} one header or one value.")
            given = layout.headers if row["header"] else layout.values
            given[column] = row["header"] or row["value"]
    return list(layouts.values())


def _known(typed: str, names: Sequence[str], complaint: str) -> str:
    by_key = {header_key(name): name for name in names}
    if header_key(typed) not in by_key:
        near = get_close_matches(typed.lower(), names, 8, 0)
        raise UnreadableFileError(f'{complaint} "{typed}". The nearest are {", ".join(near)}.')
    return by_key[header_key(typed)]

"""`fishway init`: a basin folder with a template for each kind of file that people write."""

import textwrap
from pathlib import Path

from fishway.readers.basin import basin_files
from fishway.readers.kind import Kind
from fishway.readers.kinds import all_kinds

_README = """# A fishway basin

1. Put agency exports (PTAGIS, DART, FINS, P4 and so on) anywhere in this folder, as they are.
2. For fishway's own files, copy a template out of `_templates`, and add rows under its header.
   The lines above the header can stay. Columns that are not required can go.
3. Run `fishway check` on this folder to see what each file is taken for, then `fishway build`.

Names that start with `_` or `.`, and `.md` files, are not read. `fishway simulate` writes a whole
basin of simulated files to compare with.
"""


def start_basin(folder: Path) -> str:
    """Write whatever is missing, and say what to do next."""
    files = {"README.md": _README} | {
        f"_templates/{name}.csv": template(kind) for name, kind in all_kinds().items() if kind.about
    }
    # A basin that is already in use keeps the behaviour that it has.
    if not folder.exists() or not any(basin_files(folder)):
        files["settings.csv"] = "setting,value\non_suspect_night,hold\n"
    new = {folder / name: text for name, text in files.items() if not (folder / name).exists()}
    for path, text in new.items():
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
    return f"Wrote {len(new)} files in {folder}. Start with {folder / 'README.md'}."


def template(kind: Kind) -> str:
    columns = [column for column in kind.columns if not column.derived]
    needs = ", ".join(c.title for c in columns if c.required and not c.blank_ok)
    comments = textwrap.wrap(f"{kind.about} Every row needs: {needs}.", 96)
    # Quoted, so that a spreadsheet shows each line in one cell.
    lines = ['"# ' + line.replace('"', '""') + '"' for line in comments]
    return "\n".join([*lines, ",".join(column.title for column in columns), ""])

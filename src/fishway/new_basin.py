"""`fishway init`: a basin folder with a template for each kind of file that people write."""

import textwrap
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path

import yaml

from fishway.readers.basin import basin_files
from fishway.readers.kind import Kind
from fishway.readers.kinds import all_kinds
from fishway.readers.own_tables import DOWNLOADS

_README = """# A fishway basin

1. Put agency exports (PTAGIS, DART, FINS, P4 and so on) anywhere in this folder, as they are.
2. `fishway draft` writes what it can infer from them. For other files of fishway's own, copy a
   template out of `_templates`, and add rows under its header.
   The lines above the header can stay. Columns that are not required can go.
3. Run `fishway check` on this folder to see what each file is taken for, then `fishway build`.

Names that start with `_` or `.`, and `.md` files, are not read. `fishway simulate` writes a whole
basin of simulated files to compare with.
"""


_DOWNLOADS = """\
"# What `fishway fetch` gets. Copy this to the top of the basin, and keep the rows that you need."
source,user,report,project,dam,species,year
ptagis_report,your PTAGIS user name,your scheduled report,,,,
ptagis_sites,,,,,,
ptagis_trap_files,,,ABC,,,2024
dart_counts,,,,LWG,,2024
"""


@cache
def purposes() -> dict[str, dict[str, dict[str, object]]]:
    """Each purpose's kinds of file, with an example row of each."""
    return yaml.safe_load(Path(__file__).with_name("purposes.yml").read_bytes())


def start_basin(folder: Path, chosen: Sequence[str] = ()) -> str:
    """Write whatever is missing, and say what to do next. With no purpose, every template."""
    examples = {kind: row for name in chosen for kind, row in purposes()[name].items()}
    files = {"README.md": _README} | {
        f"_templates/{name}.csv": template(kind, examples.get(name))
        for name, kind in all_kinds().items()
        if (name in examples if chosen else kind.about)
    }
    if {"tags", "dam", "trap", "hydrosystem", "river"} & set(chosen):
        files[f"_templates/{DOWNLOADS}"] = _DOWNLOADS
    # A basin that is already in use keeps the behaviour that it has.
    if not folder.exists() or not any(basin_files(folder)):
        files["settings.csv"] = "setting,value\non_suspect_night,hold\n"
    new = {folder / name: text for name, text in files.items() if not (folder / name).exists()}
    for path, text in new.items():
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
    return f"Wrote {len(new)} files in {folder}. Start with {folder / 'README.md'}."


def template(kind: Kind, example: Mapping[str, object] | None = None) -> str:
    columns = [column for column in kind.columns if not column.derived]
    needs = ", ".join(c.title for c in columns if c.required and not c.blank_ok)
    about = f"{kind.about} Every row needs: {needs}."
    comments = textwrap.wrap(about + (" Replace the made-up row." if example else ""), 96)
    # Quoted, so that a spreadsheet shows each line in one cell.
    lines = ['"# ' + line.replace('"', '""') + '"' for line in comments]
    lines.append(",".join(column.title for column in columns))
    if example:
        lines.append(",".join(str(example.get(column.name, "")) for column in columns))
    return "\n".join([*lines, ""])


def describe_kinds(name: str | None) -> str:
    """For `fishway kinds`."""
    if name is None:
        return "\n".join(f"{name:<24} {kind.title}" for name, kind in sorted(all_kinds().items()))
    kind = all_kinds()[name]
    lines = [
        f"  {c.name:<24} {c.type:<10} {'needed' if c.required and not c.blank_ok else ''}".rstrip()
        for c in kind.columns
        if not c.derived
    ]
    return "\n".join([f"{kind.title}. {kind.about or ''}".rstrip(), *lines])

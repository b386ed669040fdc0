"""Writing the drafts. A kind of file that the basin has is never drafted."""

from __future__ import annotations

import tempfile
from pathlib import Path

import pandas as pd

from fishway.draft.drawing import as_svg, as_text
from fishway.draft.surveys import survey_drafts
from fishway.draft.tags import DraftError, TagDraft
from fishway.pipeline.direct import DirectBuild
from fishway.pipeline.folders import Folders
from fishway.readers.kinds import all_kinds
from fishway.spreadsheets import write_csv

_PICTURE = "_network.svg"
_TREE_LINES = 40


def draft(basin: Path, root: str | None = None) -> list[str]:
    """Returns what to tell the user."""
    with tempfile.TemporaryDirectory(prefix="fishway-") as scratch:
        build = DirectBuild(Folders(basin, Path(scratch)))
        with build.session:
            files = build.ref("raw_files").select("file, kind, rows_read, error").fetchall()
            if errors := [f"{file}: {error}" for file, _, _, error in files if error]:
                raise DraftError("\n".join(errors))
            present = {kind for _, kind, n_rows, _ in files if n_rows}
            staged = {all_kinds()[kind].staged_in for kind in present}
            lines = []
            if "stg_tags__events" in staged and not {"runs", "parent_child"} <= present:
                lines += _draft_tags(basin, TagDraft(build, root), present)
            if present & {"fins_trapping", "cdms_redds", "cdms_carcasses"}:
                for kind, table in survey_drafts(build).items():
                    lines += [] if kind in present else _write(basin / f"{kind}.csv", table)
    if not lines:
        return ["There is nothing to draft. `fishway check` says what the basin can use next."]
    return [*lines, "The column `guessed` says how each row was made. Check them, then build."]


def _draft_tags(basin: Path, tags: TagDraft, present: set[str]) -> list[str]:
    lines = []
    if "runs" not in present:
        runs = tags.runs()
        lines += _write(basin / "runs.csv", runs)
        if runs.species.isna().any():
            lines.append("The export names no species. Fill it in there.")
    if "parent_child" not in present:
        links = tags.links()
        tree = as_text(tags.root.code, links)
        lines += _write(basin / "parent_child.csv", tags.network(links))
        lines += _write(basin / "dam_nodes.csv", tags.nodes())
        lines += [f"  {line}" for line in tree[:_TREE_LINES]]
        if links and not (basin / _PICTURE).exists():
            (basin / _PICTURE).write_text(as_svg(tags.root.code, links), encoding="utf-8")
            lines.append(f"The whole network is drawn in {basin / _PICTURE}.")
        if not tags.root.rkm:
            lines.append("With PTAGIS's site metadata in the basin, the network would be surer.")
    return lines


def _write(path: Path, table: pd.DataFrame) -> list[str]:
    if table.empty:
        return []
    if path.exists():
        return [f"{path} exists and is left alone. Remove it to have it drafted."]
    cells = table.astype(object).where(table.notna(), None)
    write_csv(path, list(table.columns), cells.itertuples(index=False, name=None))
    return [f"Wrote {path}, with {len(table):,} row{'s' * (len(table) != 1)}."]

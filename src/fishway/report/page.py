"""Putting the report together."""

from __future__ import annotations

import json
from collections.abc import Sequence
from datetime import UTC, datetime
from importlib.metadata import version
from pathlib import Path
from typing import Any

import duckdb
import jinja2

from fishway.digests import digest_of
from fishway.next_steps import if_nothing_estimated
from fishway.pipeline.folders import Folders
from fishway.report.attention import needing_attention
from fishway.report.overview import overview, written
from fishway.report.preferred import define_preferred
from fishway.report.sections import KINDS, STEWARD, PageKind
from fishway.suspect_night import suspicions_in
from fishway.warehouse import DamagedWarehouseError, format_of, open_warehouse

_HERE = Path(__file__).parent
_JINJA = jinja2.Environment(loader=jinja2.FileSystemLoader(_HERE), autoescape=True)
_JINJA.filters["written"] = written


def write_report(folders: Folders, failures: Sequence[str]) -> None:
    """After a failed build, the failures head a report of the last warehouse, if there is one."""
    contents: dict[str, Any] = {}
    try:
        if folders.warehouse.exists():
            with open_warehouse(folders.warehouse) as warehouse:
                contents = _contents(warehouse)
    except (duckdb.Error, DamagedWarehouseError):
        if not failures:
            raise
    basin = folders.basin or folders.example
    page = _JINJA.get_template("page.html").render(
        basin=basin.parent.name if basin.name == "basin" else basin.name,
        is_simulated=(basin / "_truth.csv").exists(),
        failures=failures,
        written_at=datetime.now(UTC),
        vega=chart_scripts(folders.code_cache) if contents else "",
        **contents,
    )
    folders.work.mkdir(exist_ok=True)
    draft = folders.work / ".report.draft"
    draft.write_text(page, encoding="utf-8", errors="replace")
    draft.replace(folders.report)


def _contents(warehouse: duckdb.DuckDBPyConnection) -> dict[str, Any]:
    define_preferred(warehouse)
    # After a failed build the last warehouse may be of format 1, which knows no populations.
    is_current = format_of(warehouse) > 1
    if is_current:
        warehouse.execute((_HERE / "figures.sql").read_text(encoding="utf-8"))
    views: dict[str, Any] = {}
    pages: dict[str, Any] = {}
    for kind in KINDS if is_current else [STEWARD]:
        for view in (view for views in kind.sections.values() for view in views):
            if packed := view.packed(warehouse):
                views[view.name] = packed
        pages |= _pages(warehouse, kind, views)
    layouts = {
        kind.name: [[title, [v.name for v in shown]] for title, shown in kind.sections.items()]
        for kind in KINDS
    }
    [publish] = (
        warehouse.sql(
            """
            select
                *,
                (select count(distinct study_id) from marts.estimates) as n_studies,
                (select count(*) from marts.input_files) as n_files,
                (select count(*) from marts.revisions) as n_revisions,
                (select count(*) from marts.input_changes) as n_changed_inputs
            from marts.publishes order by publish_id desc limit 1
            """
        )
        .to_arrow_table()
        .to_pylist()
    )
    packed_json = json.dumps(
        {"views": views, "pages": pages, "layouts": layouts}, separators=(",", ":"), allow_nan=False
    )
    return {
        "publish": publish,
        "suspicions": suspicions_in(warehouse),
        "nothing": if_nothing_estimated(warehouse),
        "concerns": needing_attention(warehouse),
        "pages": pages,
        **(overview(warehouse) if is_current else {}),
        # With no < in it, no name can close the script element that holds it.
        "packed_json": packed_json.replace("<", "\\u003c"),
    }


def _pages(
    warehouse: duckdb.DuckDBPyConnection, kind: PageKind, packed: dict[str, Any]
) -> dict[str, dict[str, str]]:
    if kind.listing:
        listed = warehouse.sql(f"from ({kind.listing}) order by title, page").fetchall()
    elif any(view.name in packed for views in kind.sections.values() for view in views):
        listed = [(kind.name, kind.title, "")]
    else:
        listed = []
    return {
        page: {"kind": kind.name, "title": title, "subtitle": subtitle}
        for page, title, subtitle in listed
    }


def chart_scripts(cache: Path) -> str:
    """Vega and Vega-Lite in one script. Bundling takes seconds, so it is kept under its digest."""
    release = version("vl-convert-python")
    for kept in cache.glob("vega.????????????????.js"):
        script = kept.read_text(encoding="utf-8", errors="replace")
        if kept.name == f"vega.{digest_of(release, script)[:16]}.js":
            return script
        kept.unlink(missing_ok=True)
    import vl_convert

    script = vl_convert.javascript_bundle()  # type: ignore[call-arg]  # Its stub lacks the default.
    cache.mkdir(parents=True, exist_ok=True)
    (cache / f"vega.{digest_of(release, script)[:16]}.js").write_text(script, encoding="utf-8")
    return script

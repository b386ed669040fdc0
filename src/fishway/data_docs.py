"""Great Expectations' Data Docs, from the verdicts that the gates kept. Nothing is judged again."""

from __future__ import annotations

import json
import re
from collections import defaultdict
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

import duckdb
import jinja2

from fishway.digests import digest_of
from fishway.export.destination import Destination
from fishway.pipeline.folders import Folders
from fishway.pipeline.gates import LAYERS
from fishway.pipeline.validation import quietly
from fishway.progress import say
from fishway.warehouse import DamagedWarehouseError, open_warehouse

Verdict = dict[str, Any]

_INDEX = "index.html"
# Great Expectations escapes some text and not the rest, so these pass through it in disguise.
_MARKUP = re.compile(r"""[<>&"'`$\\{}]""")
_DISGUISED = re.compile(r"fishwaychar(\d+)x")
# Its pages fetch their scripts, styles and logo from the web. These open offline, as reports do.
_FETCHED = re.compile(r"""<link [^>]*href="https?:[^>]*>|url\(['"]https?:[^)]*\)""")
_TEMPLATES = {
    **dict.fromkeys(("js_script_imports.j2", "favicon.j2", "cloud-footer.j2", "sidebar.j2"), ""),
    "top_navbar.j2": f'<nav><a href="{_INDEX}">All suites</a></nav>',
    "data_docs_custom_styles.css": """
        body { font: 15px/1.5 system-ui, sans-serif; max-width: 70em; margin: 1em auto; }
        table { border-collapse: collapse; width: 100%; margin-bottom: 1em; }
        th, td { border-top: 1px solid #ccc; padding: .3em .6em; text-align: left; }
        .badge { background: #eee; border-radius: .25em; padding: 0 .3em; }
        .fas { font-style: normal; }
        .fa-check-circle::before { content: "✓ "; color: #17702e; }
        .fa-times::before { content: "✗ "; color: #b3261e; }
        [data-toggle=collapse] { display: none; }
    """,
}


@dataclass(frozen=True)
class _Run:
    name: str
    time: datetime
    verdicts: list[Verdict]

    def suites(self) -> list[list[Verdict]]:
        """Those that failed come first."""
        suites = defaultdict(list)
        for verdict in self.verdicts:
            suites[verdict["layer"], verdict["suite"]].append(verdict)
        return sorted(suites.values(), key=lambda suite: all(v["is_passed"] for v in suite))


def write_data_docs(folders: Folders) -> Path:
    """Write a page for each suite to `data_docs` in the output folder, and return their index."""
    runs = _failed_run(folders)
    if folders.warehouse.exists() or not runs:
        runs.append(_published_run(folders))
    with quietly():
        pages = _pages(runs)
    destination = Destination(folders.out / "data_docs")
    for name, page in pages.items():
        with destination.writing(name) as draft:
            draft.write_text(page, encoding="utf-8", errors="replace")
    for path in destination.folder.glob("*.html"):
        if path.name not in pages:
            destination.withdraw(path.name)
    return destination.folder / _INDEX


def _published_run(folders: Folders) -> _Run:
    with open_warehouse(folders.published()) as warehouse:
        try:
            [(publish_id, time)] = warehouse.sql(
                "select publish_id, published_at from marts.publishes order by 1 desc limit 1"
            ).fetchall()
            verdicts = warehouse.sql("from marts.gate_results").to_arrow_table().to_pylist()
        except duckdb.Error as error:
            raise DamagedWarehouseError(f"{folders.warehouse} is damaged. Build again.") from error
    return _Run(f"Publish {publish_id}", time.replace(tzinfo=UTC), verdicts)


def _failed_run(folders: Folders) -> list[_Run]:
    """The verdicts up to the gate that failed, if one did. Any later ones are an older build's."""
    path = folders.work_database
    if not path.is_file():
        return []
    verdicts: list[Verdict] = []
    try:
        with open_warehouse(path) as work:
            tables = work.sql("select table_name from duckdb_tables() where schema_name = 'gates'")
            present = {name for (name,) in tables.fetchall()}
            judges = [f"judge_{layer}" for layer in (*LAYERS, "added")]
            for judge in (judge for judge in judges if judge in present):
                verdicts += work.sql(f"from gates.{judge}").to_arrow_table().to_pylist()
                if not all(verdict["is_passed"] for verdict in verdicts):
                    time = datetime.fromtimestamp(path.stat().st_mtime, UTC)
                    return [_Run("Failed build", time, verdicts)]
    except (duckdb.Error, DamagedWarehouseError):
        say(f"{path} cannot be read, so the verdicts of a failed build are left out.")
    return []


def _pages(runs: list[_Run]) -> dict[str, str]:
    from great_expectations import render  # Takes seconds.
    from great_expectations.render.renderer import ValidationResultsPageRenderer
    from great_expectations.render.view import DefaultJinjaPageView

    view = DefaultJinjaPageView()
    view.env.loader = jinja2.ChoiceLoader([jinja2.DictLoader(_TEMPLATES), view.env.loader])

    def table(title: str, header: list[str], rows: list[list[Any]]) -> Any:
        return render.RenderedTableContent(header=title, header_row=header, table=rows)

    documents, sections = {}, []
    for run in runs:
        listed = []
        for suite in run.suites():
            layer, name = _disguised([suite[0]["layer"], suite[0]["suite"]])
            page = f"{digest_of(run.name, layer, name)[:16]}.html"
            documents[page] = ValidationResultsPageRenderer().render(_validation(run, suite))
            failed = [verdict for verdict in suite if not verdict["is_passed"]]
            if lines := [[line] for v in failed for line in (v["message"] or "").splitlines()]:
                messages = table("What failed", [], _disguised(lines))
                documents[page].sections[0].content_blocks.append(messages)
            status = f"Failed {len(failed)} of {len(suite)}" if failed else "Passed"
            listed.append([status, layer, f'<a href="{page}">{name}</a>', suite[0]["n_rows"]])
        # Its own index is drawn by a script from the web.
        title = f"{run.name}, {run.time:%Y-%m-%d %H:%M} UTC"
        blocks = [table(title, ["Status", "Layer", "Suite", "Rows"], listed)]
        sections.append(render.RenderedSectionContent(section_name=run.name, content_blocks=blocks))
    documents[_INDEX] = render.RenderedDocumentContent(sections, renderer_type="SiteIndex")
    return {
        name: _DISGUISED.sub(
            r"&#\1;", _FETCHED.sub("", view.render(document, show_how_to_buttons=False))
        )
        for name, document in documents.items()
    }


def _validation(run: _Run, suite: list[Verdict]) -> Any:
    import great_expectations as gx
    from great_expectations.core import ExpectationSuiteValidationResult

    n_passed = sum(verdict["is_passed"] for verdict in suite)
    return ExpectationSuiteValidationResult(
        success=n_passed == len(suite),
        results=[_result(verdict) for verdict in suite],
        suite_name=_disguised(suite[0]["suite"]),
        statistics={
            "evaluated_expectations": len(suite),
            "successful_expectations": n_passed,
            "unsuccessful_expectations": len(suite) - n_passed,
            "success_percent": 100 * n_passed / len(suite),
        },
        meta={
            "great_expectations_version": gx.__version__,
            "run_id": {"run_name": run.name, "run_time": run.time.isoformat()},
        },
    )


def _result(verdict: Verdict) -> Any:
    from great_expectations.core import ExpectationValidationResult
    from great_expectations.expectations.expectation_configuration import ExpectationConfiguration

    type_ = _disguised(verdict["expectation"])
    if verdict.get("expected"):
        expectation = ExpectationConfiguration(type_, _disguised(json.loads(verdict["expected"])))
    else:
        # Release 0.1.0 kept no arguments, so a type that needs none carries the name of this one.
        expectation = ExpectationConfiguration(
            "expect_column_to_exist",
            {"column": _disguised(verdict["column_name"] or "The whole table")},
            description=type_.replace("_", " ").capitalize(),
        )
    found = {"element_count": verdict["n_rows"]}
    if verdict.get("observed") is not None:
        found["observed_value"] = _disguised(verdict["observed"])
    if verdict.get("n_unexpected") is not None:
        found["unexpected_count"] = verdict["n_unexpected"]
        found["unexpected_percent"] = 100 * verdict["n_unexpected"] / max(verdict["n_rows"], 1)
    return ExpectationValidationResult(verdict["is_passed"], expectation, found)


def _disguised(value: Any) -> Any:
    if isinstance(value, str):
        return _MARKUP.sub(lambda found: f"fishwaychar{ord(found[0])}x", value)
    if isinstance(value, list):
        return [_disguised(each) for each in value]
    if isinstance(value, dict):
        return {_disguised(key): _disguised(each) for key, each in value.items()}
    return value

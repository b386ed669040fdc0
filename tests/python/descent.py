"""Doubt must go wherever a number goes. The graph is asked where that is, so no method is listed.

Each table of estimates is cut to about half and marked weak, and what reads it is made again. A
figure that then moves by over a tenth, and is still ok, has lost the doubt on the way.
"""

from contextlib import contextmanager

from fishway.pipeline.direct import model_paths
from fishway.pipeline.templates import Templates

KEYS = "study_id, metric, year, place, origin, subgroup, method, interval_level"
WEAK = "caveat('few_fish', 'weak', 'Made weak.')"
# Unlike from row to row, or it would cancel in every ratio.
FACTOR = "(0.35 + 0.03 * (hash(rowid) % 11))"
GATHERED, ALL = "est_core__gathered", "est_core__estimates"


def changes_to(columns, of="", factor=FACTOR):
    """Assignments that scale and weaken the estimate that these columns make up, if they do."""
    if not {"estimate", "caveats"} <= set(columns):
        return {}
    changes = {
        name: f"{of}{name} * {factor}"
        for name in ("estimate", "mean", "se", "lower", "upper")
        if name in columns
    }
    if "draws" in columns:
        changes["draws"] = f"[_draw * {factor} for _draw in {of}draws]"
    if "status" in columns:
        changes["status"] = f"worst_status([{of}status, 'weak'])"
    return changes | {"caveats": f"list_concat({of}caveats, {WEAK})"}


def weakening(table, factor=FACTOR):
    """The same for a whole table: its own columns, its figures, and its lists of estimates."""
    changes = changes_to(table.columns, factor=factor)
    for column, type_ in zip(table.columns, table.types, strict=True):
        is_list = type_.id == "list"
        inner = type_.children[0][1] if is_list else type_
        fields = [name for name, _ in inner.children] if inner.id == "struct" else []
        one = "_one" if is_list else column
        if updates := changes_to(fields, f"{one}.", factor):
            updated = ", ".join(f"{name} := {sql}" for name, sql in updates.items())
            updated = f"if({one}.estimate is null, {one}, struct_update({one}, {updated}))"
            changes[column] = f"[{updated} for _one in {column}]" if is_list else updated
    return changes


def sources_in(build):
    """Each table of estimates that others are made from, and the relation in which they end."""
    build.ref(ALL)
    tables = {
        name for (name,) in build.session.sql("select table_name from duckdb_tables").fetchall()
    }
    of_subjects = Templates().context["of_all_subjects"]("estimates")
    return {
        name: GATHERED if GATHERED in build.downstream(name) and name not in of_subjects else ALL
        for name in sorted(build.built & tables & set(model_paths()))
        if name.startswith(("est_", "fit_"))
        and not name.startswith("est_core__")
        and ALL in build.downstream(name)
        and weakening(build.ref(name))
    }


def doubts_lost(build, source, end):
    """The number of figures that depend on the source, and those of them that stay ok."""
    before = _figures(build, end)
    with _weakened(build, source, FACTOR):
        after = _figures(build, end)
    moved = _moved(before, after)
    if any(after[key][1] == "ok" for key in moved):
        # A figure may have moved only because a sound rival was chosen in the weak one's place.
        with _weakened(build, source, "1"):
            moved = _moved(_figures(build, end), after)
    return len(moved), [key for key in moved if after[key][1] == "ok"]


def _figures(build, end):
    rows = build.ref(end).select(f"{KEYS}, estimate, se, status").fetchall()
    return {tuple(key): (estimate, status, se) for *key, estimate, se, status in rows}


def _moved(before, after):
    return [
        key
        for key in before.keys() & after.keys()
        if None not in (was := before[key][0], now := after[key][0])
        and abs(now - was) > 0.1 * max(abs(was), abs(now)) + 1e-9
    ]


@contextmanager
def _weakened(build, source, factor):
    changes = weakening(build.ref(source), factor)
    replaced = ", ".join(f"{sql} as {column}" for column, sql in changes.items())
    built = set(build.built)
    build.session.begin()
    try:
        build.forget(build.downstream(source))
        build.session.execute(
            f"create or replace table {source} as select * replace ({replaced}) from {source}"
        )
        yield
    finally:
        build.session.rollback()
        build.built = built

"""The few lines at the top of the report: what a steward should look at first."""

from typing import NamedTuple

import duckdb


class Concern(NamedTuple):
    """`view` is where the report says more; `counted` is the rows that `one` or `many` names."""

    view: str
    counted: str
    one: str
    many: str


_CONCERNS = (
    Concern(
        "input_changes",
        "marts.input_changes where coalesce(new_rows_read, 0) < old_rows_read",
        "file is gone or has fewer rows than before",
        "files are gone or have fewer rows than before",
    ),
    Concern(
        "samplers",
        "marts.sampler_diagnostics where not is_converged",
        "fit did not converge",
        "fits did not converge",
    ),
    Concern(
        "revisions",
        "marts.revisions where abs(shift_in_se) >= 1",
        "estimate moved by a standard error or more",
        "estimates moved by a standard error or more",
    ),
    Concern(
        "revisions",
        "marts.revisions where old_estimate is not null and new_estimate is null",
        "estimate that the last publish had is gone",
        "estimates that the last publish had are gone",
    ),
    Concern(
        "set_aside",
        "marts.rows_set_aside where is_bad",
        "row cannot be read or cannot be true",
        "rows cannot be read or cannot be true",
    ),
    Concern("review_queue", "marts.review_queue", "fish needs review", "fish need review"),
    Concern(
        "warnings", "marts.input_problems", "warning about the input", "warnings about the input"
    ),
    Concern(
        "statuses",
        "official where status in ('weak', 'minimum')",
        "official figure is weak or a minimum",
        "official figures are weak or minimums",
    ),
    Concern(
        "statuses",
        "preferred where status = 'weak'",
        "preferred estimate is weak",
        "preferred estimates are weak",
    ),
    Concern(
        "statuses",
        "preferred where status = 'not_estimable'",
        "figure could not be estimated",
        "figures could not be estimated",
    ),
)


def needing_attention(warehouse: duckdb.DuckDBPyConnection) -> list[tuple[str, int, str]]:
    """The view, the count and the words of each concern that has any rows."""
    found = []
    for concern in _CONCERNS:
        [(count,)] = warehouse.sql(f"select count(*) from {concern.counted}").fetchall()
        if count:
            found.append((concern.view, count, concern.one if count == 1 else concern.many))
    return found

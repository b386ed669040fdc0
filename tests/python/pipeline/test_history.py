"""Which copy of the history a build starts from."""

import duckdb
import pytest

from fishway.pipeline.history import FORMAT_VERSION, load_history


def keep(path, n_publishes, format_version=1):
    with duckdb.connect(path) as connection:
        connection.execute(
            f"""
            create schema marts;
            create table marts.warehouse_info as select {format_version} as format_version;
            create table marts.publishes as from range(1, {n_publishes + 1}) as each(publish_id);
            create table marts.estimate_history as select 1 as first_publish;
            create table marts.input_history as select 1 as first_publish;
            """
        )


@pytest.mark.parametrize(
    ("history", "warehouse", "next_publish", "refusal"),
    [
        (None, None, 1, None),
        (3, None, 4, None),
        (2, 3, 4, None),
        ("damaged", 3, 4, None),
        (3, "damaged", 4, None),
        ("damaged", None, 1, "Restore the file"),
        (3, "later", 1, "Upgrade fishway"),
    ],
)
def test_the_fuller_copy_counts_and_none_is_lost_unasked(
    tmp_path, monkeypatch, history, warehouse, next_publish, refusal
):
    monkeypatch.setenv("FISHWAY_OUT", str(tmp_path))
    for name, state in (("history.duckdb", history), ("fishway.duckdb", warehouse)):
        if state == "damaged":
            (tmp_path / name).write_bytes(b"\xff" * 20_000)
        elif state:
            keep(tmp_path / name, *((3, FORMAT_VERSION + 1) if state == "later" else (state,)))
    [publish] = load_history(duckdb.connect()).to_pylist()
    assert publish["publish_id"] == next_publish
    assert refusal in publish["error"] if refusal else publish["error"] is None

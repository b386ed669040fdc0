"""What Windows does differently, with its ways imitated."""

from contextlib import nullcontext
from pathlib import Path

import pytest

from fishway import machine
from fishway.pipeline import publish


def test_windows_gets_few_enough_workers_and_long_paths(monkeypatch):
    monkeypatch.setenv("FISHWAY_CORES", "128")
    assert (machine.cores(), machine.long_path("/out")) == (128, "/out")
    monkeypatch.setattr(machine, "is_windows", lambda: True)
    assert machine.cores() == 61
    assert machine.long_path(r"C:\out") == r"\\?\C:\out"
    assert machine.long_path(r"\\server\share") == r"\\?\UNC\server\share"


@pytest.mark.parametrize(("n_refusals", "kept"), [(2, "new"), (99, "old")])
def test_a_locked_warehouse_is_waited_for_and_never_lost(tmp_path, monkeypatch, n_refusals, kept):
    refusals, replace = iter(range(1, n_refusals + 1)), Path.replace

    def locked(draft, published):
        if next(refusals, None):
            raise PermissionError(13, "Access is denied")
        return replace(draft, published)

    for name in ("new", "old"):
        (tmp_path / name).write_text(name)
    monkeypatch.setattr(Path, "replace", locked)
    monkeypatch.setattr(publish, "_PAUSE_SECONDS", 0)
    with pytest.raises(PermissionError) if kept == "old" else nullcontext():
        publish._replace(tmp_path / "new", tmp_path / "old")
    assert (tmp_path / "old").read_text() == kept

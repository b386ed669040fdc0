import os
import time
from functools import partial

import pytest

from fishway.fits import workers


def test_jobs_are_shared_among_processes_and_each_runs_once(tmp_path, monkeypatch):
    monkeypatch.setenv("FISHWAY_CORES", "2")
    monkeypatch.setattr(workers, "WORTH_SHARING_SECONDS", 0)
    # Library functions, since a worker cannot import this file. A second mkdir would raise.
    folders = [(str(n), partial(os.mkdir, tmp_path / str(n))) for n in range(6)]
    pause = ("pause", partial(time.sleep, 0.3))
    workers.run_all([pause, pause, pause, *folders])
    assert len(list(tmp_path.iterdir())) == 6
    assert workers._pool()._processes


def test_a_failure_reaches_the_caller():
    with pytest.raises(ZeroDivisionError):
        workers.run_all([("bad", partial(divmod, 1, 0))])


def test_inside_another_pool_the_jobs_stay_in_one_process(monkeypatch):
    monkeypatch.setenv("FISHWAY_CORES", "2")
    monkeypatch.setattr(workers, "WORTH_SHARING_SECONDS", 0)
    monkeypatch.setattr(workers, "parent_process", object)
    monkeypatch.setattr(workers, "_pool", partial(pytest.fail, "It started a pool."))
    workers.run_all([("pause", partial(time.sleep, 0.1))] * 4)

import pytest
from basins import Basin

from fishway.new_basin import purposes, start_basin
from fishway.next_steps import RESULTS, next_steps
from fishway.readers.kinds import all_kinds


def test_each_step_asks_for_the_next_file():
    kinds = {"complete_tag_history"}
    for asked, added in [("runs file", "runs"), ("network", "parent_child")]:
        first, step = next_steps(kinds)
        assert (first, asked in step) == ("It can estimate nothing yet.", True)
        kinds.add(added)
    first, step = next_steps(kinds)
    assert ("shares past each site" in first, "run_totals.csv" in step) == (True, True)


def test_the_steps_name_only_kinds_that_exist():
    named = {kind for result in RESULTS for need in result.needs for kind in need.kinds}
    assert named <= set(all_kinds())


@pytest.mark.parametrize("purpose", purposes())
def test_a_purposes_templates_have_one_good_row_each(tmp_path, purpose):
    start_basin(tmp_path / "new", [purpose])
    basin = Basin(tmp_path, {f.name: f for f in (tmp_path / "new/_templates").iterdir()})
    found = basin.tuples("select kind, rows_read from raw_files where kind is not null")
    assert dict(found) == dict.fromkeys(purposes()[purpose], 1)
    for kind, example in purposes()[purpose].items():
        assert set(example) <= {column.name for column in all_kinds()[kind].columns}
        staged = f"select _fault from {all_kinds()[kind].staged_in} where _file = '{kind}.csv'"
        assert basin.tuples(staged) == [(None,)]

"""The tutorial's commands and files, in order, on Tumwater's real exports."""

import re
import shlex
from pathlib import Path

import pandas as pd
import pytest
from basins import write_files
from builds import fishway, query
from reference import shared

PAGE = Path(__file__).parents[3] / "docs/tutorial.md"


def test_the_tutorial_goes_from_two_exports_to_populations(tmp_path):
    real = shared("cases/tumwater_chinook_2018/basin")
    exports = ("complete_tag_history.csv", "site_configuration.csv")
    write_files(tmp_path / "tumwater", {name: real / name for name in exports})
    said, answers = [], []
    for language, name, text in re.findall(r"```(\w+) ?(\S*)\n(.*?)```", PAGE.read_text(), re.S):
        if language == "csv":
            (tmp_path / name).write_text(text)
        elif language == "sql":
            answers.append(query(tmp_path / "results/fishway.duckdb", text))
        for line in text.splitlines() if language == "sh" else ():
            run = fishway(*shlex.split(line, comments=True)[1:], cwd=tmp_path)
            assert run.returncode == 0, run.stdout + run.stderr
            said.append(run.stdout)
    assert "It can estimate nothing yet." in said[0]
    shares, populations = ({row[0]: row[1] for row in rows} for rows in answers)
    assert shares["CHL"] == pytest.approx(populations["Chiwawa"] / 317, rel=0.02)
    reference = pd.read_csv(real.with_name("expected") / "reference_share_past_site.csv")
    [(*_, mean, sd)] = reference.query("origin == 'wild' and site == 'CHL'").to_numpy()
    assert shares["CHL"] == pytest.approx(mean, abs=sd)

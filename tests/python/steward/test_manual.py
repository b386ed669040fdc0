"""The pages that are written from the code, or that hold code."""

import re
import runpy
from pathlib import Path

from fishway.pipeline.direct import model_paths

DOCS = Path(__file__).parents[3] / "docs"


def test_the_reference_is_current():
    made = runpy.run_path(str(DOCS / "reference.py"))["page"]()
    assert made == (DOCS / "reference.md").read_text("utf-8"), "Run python docs/reference.py."


def test_the_examples_in_python_run_and_hold():
    blocks = re.findall(r"```python\n(.*?)```", (DOCS / "python.md").read_text("utf-8"), re.S)
    assert sum("assert" in block for block in blocks) == 3
    exec("\n".join(blocks), {})


def test_every_mart_named_for_a_report_exists():
    rows = re.findall(r"^\|[^|]+\|([^|]+)\|", (DOCS / "reports.md").read_text("utf-8"), re.M)
    named = {name for cell in rows for name in re.findall(r"`(\w+)`", cell)}
    assert len(named) > 30
    assert named - {name for name, path in model_paths().items() if "marts" in path.parts} == set()

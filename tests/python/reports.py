"""What a written report holds."""

import json
import re

import pytest

from benchmarks.browser import chromium

needs_browser = pytest.mark.skipif(not chromium(), reason="Chromium is not on the PATH.")


def packed(report):
    return json.loads(re.search(r'id="packed">(.*?)</script>', report.read_text("utf-8"))[1])


def records(report, name):
    """A view's rows, from all its pages and panels."""
    view = packed(report)["views"][name]
    return [
        {"page": page}
        | {
            column: view["texts"][cell[0]] if isinstance(cell, list) else cell
            for column, cell in zip(view["columns"], row, strict=True)
        }
        for page, panels in view["pages"].items()
        for _, rows in panels
        for row in rows
    ]

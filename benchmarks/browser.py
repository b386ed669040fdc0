"""A report in Chromium, as a reader would use it."""

from __future__ import annotations

import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

LAPTOP, PHONE = {"width": 1366, "height": 768}, {"width": 390, "height": 844}
_QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking"]
_WIDER = """() => [...document.querySelectorAll("body *")]
    .filter((part) => !part.closest("svg *") && part.getBoundingClientRect().right > innerWidth + 1)
    .map((part) => `${part.tagName} in ${part.closest("[id]")?.id}`)"""


def chromium() -> str | None:
    return shutil.which("chromium") or shutil.which("chromium-browser")


@dataclass
class Reader:
    """`complaints` gathers the console's errors and every request but that for the file."""

    page: Any
    complaints: list[str] = field(default_factory=list)

    def wait_for(self, address: str) -> None:
        drawn = "(address) => document.body.dataset.drawn === address"
        self.page.wait_for_function(drawn, arg=address, timeout=120_000)

    def go(self, address: str) -> None:
        self.page.evaluate("(address) => { location.hash = address; }", address)
        self.wait_for(address)

    def addresses(self) -> list[str]:
        packed = "Object.keys(JSON.parse(document.getElementById('packed').textContent).pages)"
        return self.page.evaluate(packed)

    def too_wide(self) -> list[str]:
        return self.page.evaluate(_WIDER)

    def first_abundance(self) -> str | None:
        """The first figure of the overview, if it can be read without scrolling."""
        figure = self.page.locator("#overview b").first
        box = figure.bounding_box()
        is_seen = box["y"] + box["height"] <= self.page.viewport_size["height"]
        return figure.inner_text() if is_seen else None


@contextmanager
def reading(report: Path, screen: dict[str, int] = LAPTOP) -> Iterator[Reader]:
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium(), args=_QUIET)
        reader = Reader(browser.new_page(viewport=screen))
        told = reader.complaints.append
        reader.page.on("console", lambda said: said.type == "error" and told(said.text))
        reader.page.on("pageerror", lambda error: told(str(error)))
        own = (report.as_uri(), "data:", "blob:")
        reader.page.on("request", lambda asked: asked.url.startswith(own) or told(asked.url))
        reader.page.goto(report.as_uri())
        reader.wait_for("")
        yield reader
        browser.close()


def faults_of(report: Path, most_of_a_kind: int = 100) -> list[str]:
    """What is wrong with the overview on a laptop, and with each page on a phone."""
    with reading(report) as reader:
        faults = [] if reader.first_abundance() else ["No abundance is on the first screen."]
        links = "(all) => all.map((link) => decodeURIComponent(link.hash.slice(1)))"
        linked = reader.page.locator("#overview a, header a").evaluate_all(links)
        faults += [f"No link leads to {at}." for at in reader.addresses() if at not in linked]
        reader.page.set_viewport_size(PHONE)
        kinds: list[str] = []
        for address in ["", *reader.addresses()]:
            kinds.append(address.partition("/")[0])
            if kinds.count(kinds[-1]) <= most_of_a_kind:
                reader.go(address)
                reader.page.locator("details").evaluate_all("(all) => all.map((d) => d.open = 1)")
                faults += [f"{address}: {part} is too wide." for part in reader.too_wide()[:1]]
        return faults + reader.complaints

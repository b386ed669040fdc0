"""The basin's settings, without reading its other files."""

from __future__ import annotations

import shutil
from contextlib import suppress
from pathlib import Path
from urllib.parse import urlsplit

from fishway.fetch.client import FetchError
from fishway.pipeline.direct import DirectBuild
from fishway.pipeline.folders import Folders
from fishway.readers.basin import basin_files

_LARGEST_FILE = 1_000_000


def settings_of(basin: Path, scratch: Path) -> dict[str, str]:
    copies = scratch / "settings"
    copies.mkdir()
    for number, path in enumerate(basin_files(basin)):
        with suppress(OSError):
            if path.stat().st_size < _LARGEST_FILE and _may_hold_settings(path):
                shutil.copyfile(path, copies / f"{number}{path.suffix}")
    build = DirectBuild(Folders(copies, scratch / "out"))
    with build.session:
        faults = build.ref("stg_core__settings").filter("_fault is not null").select("setting")
        if wrong := sorted({str(setting) for (setting,) in faults.fetchall()}):
            raise FetchError(f"The setting {wrong[0]} cannot be read. `fishway check` says why.")
        chosen = build.ref("stg_core__setting_values").filter("applies_to is null")
        settings = dict(chosen.select("setting, setting_value").fetchall())
    for name in (name for name in settings if name.endswith("_address")):
        parts = urlsplit(settings[name])
        if (
            parts.scheme not in ("http", "https")
            or not parts.hostname
            or parts.query
            or "@" in parts.netloc
        ):
            raise FetchError(f"{name} must be a web address, with no key or password in it.")
    return settings


def _may_hold_settings(path: Path) -> bool:
    content = path.read_bytes()
    return content.startswith(b"PK") or b"setting" in content[:8192].replace(b"\0", b"").lower()

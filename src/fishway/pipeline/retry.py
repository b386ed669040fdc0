"""`dbt retry` runs only what failed or was skipped, and so would never stage a mended file.

Its command is therefore run again whole, in which the stamps spare all that had passed.
"""

import json
import subprocess
import sys
from typing import Any

_DBT = "from dbt.cli.main import cli; cli()"
_SWITCHES = ("empty", "full_refresh", "quiet", "warn_error")
_OPTIONS = ("project_dir", "profiles_dir", "profile", "target", "target_path", "log_path")
_SELECTIONS = ("select", "exclude")


def is_retry() -> bool:
    """dbt has by now put the earlier command's flags in place of this one's."""
    commands = [word for word in sys.argv[1:] if word in ("retry", "build", "run")]
    return commands[:1] == ["retry"]


def build_again(flags: Any) -> bool:
    def given(name: str) -> Any:
        return getattr(flags, name.upper(), None)

    def option(name: str) -> str:
        return "--" + name.replace("_", "-")

    words = [flags.WHICH, "--vars", json.dumps(flags.VARS, default=str)]
    words += [option(name) for name in _SWITCHES if given(name)]
    words += [f"{option(name)}={given(name)}" for name in (*_OPTIONS, "selector") if given(name)]
    words += [f"{option(name)}={each}" for name in _SELECTIONS for each in given(name) or ()]
    if given("sample"):
        return True
    return subprocess.run([sys.executable, "-c", _DBT, *words], check=False).returncode == 0

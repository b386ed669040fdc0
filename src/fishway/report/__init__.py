"""The steward's report: one HTML file that holds its own data and scripts."""

from collections.abc import Sequence

from fishway.pipeline import assistant
from fishway.pipeline.folders import Folders
from fishway.progress import say


def try_to_write_report(folders: Folders, failures: Sequence[str]) -> bool:
    """A report that cannot be written changes nothing about the build, so it is only told."""
    try:
        assistant.call(_write, folders, failures)
    except Exception as error:
        say(f"  The report could not be written: {error}")
        # An old report would pass for this build's.
        folders.report.unlink(missing_ok=True)
        return False
    return True


def _write(folders: Folders, failures: Sequence[str]) -> None:
    from fishway.report.page import write_report  # Altair is slow to import.

    write_report(folders, failures)

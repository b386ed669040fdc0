"""fishway writes and deletes only what it made. An output folder where it could not is refused."""

from pathlib import Path

from fishway.pipeline.folders import Folders
from fishway.readers.basin import OUTPUT_MARKER, basin_files

MADE_MARKER = ".fishway-made"
_REPORT_TITLE = " · fishway</title>".encode()


class OutputFolderError(Exception):
    pass


def take_over(folders: Folders) -> None:
    """Make `work` and `cache`, each marked as fishway's."""
    _check_basin(folders)
    # DuckDB would write its log elsewhere: it puts ".wal" before a path's first question mark.
    if any("?" in part for part in folders.out.resolve().parts[1:]):
        raise OutputFolderError(
            f'DuckDB cannot write under a name with a "?", as in {folders.out.resolve()}. Give '
            "another output folder."
        )
    # Release 0.1.0 marked the output folder alone.
    is_released = (folders.out / OUTPUT_MARKER).exists() and (folders.work / "lock").exists()
    for folder in (folders.work, folders.cache):
        if not (is_released or (folder / MADE_MARKER).exists() or is_vacant(folder)):
            raise refusal(folder)
    if not is_vacant(folders.report) and not _is_a_report(folders.report):
        raise refusal(folders.report)
    for folder in (folders.work, folders.cache):
        folder.mkdir(parents=True, exist_ok=True)
        (folder / MADE_MARKER).touch()
    (folders.out / OUTPUT_MARKER).touch()


def is_vacant(path: Path) -> bool:
    if path.is_dir():
        return not any(path.iterdir())
    return not path.exists() or (bool(path.suffix) and path.stat().st_size == 0)


def refusal(path: Path) -> OutputFolderError:
    return OutputFolderError(
        f"fishway did not make {path}, and would write over it. Move it, or give another output "
        "folder."
    )


def _check_basin(folders: Folders) -> None:
    if folders.basin is None:
        return
    basin = folders.basin.resolve()
    if basin == folders.out.resolve():
        raise OutputFolderError("The output folder must not be the basin itself. Give another.")
    out = folders.out.resolve()
    is_new_inside = out.is_relative_to(basin) and not (out / OUTPUT_MARKER).exists()
    if is_new_inside and any(path.is_relative_to(out) for path in basin_files(basin)):
        raise OutputFolderError(
            f"{folders.out} holds files of the basin, and an output folder is never read. Give "
            "another output folder."
        )
    for folder in (folders.work, folders.cache):
        if basin.is_relative_to(folder.resolve()):
            raise OutputFolderError(
                f"The basin is inside {folder}, where fishway keeps its own files. Give another "
                "output folder."
            )


def _is_a_report(path: Path) -> bool:
    if not path.is_file():
        return False
    with path.open("rb") as file:
        return _REPORT_TITLE in file.read(4096)

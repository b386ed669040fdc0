"""`fishway review`: the queue of doubtful fish, laid out to be filled in as review decisions."""

from pathlib import Path

from fishway.pipeline.folders import Folders
from fishway.spreadsheets import write_csv, write_workbook
from fishway.warehouse import open_warehouse

_HOW_TO = (
    "Each row is a fish whose final site is in doubt. Those that matter most come first.",
    "Type the site where it ended under final_site, and why under reason.",
    "To agree with the rules, copy rule_final_site. A row left blank stays in the queue.",
    "Save the file in the basin folder, and not in the output folder, which is never read.",
    "Its decisions hold in every later build.",
)


def write_queue(folders: Folders, path: Path | None) -> str:
    """Write the queue, and say what to do next."""
    with open_warehouse(folders.published()) as connection:
        [(publish_id,)] = connection.sql("select publish_id from marts.warehouse_info").fetchall()
        queue = connection.sql(
            """
            select
                run_id, tag_code, '' as final_site, '' as reason, rule_final_site, other_site,
                review_reason, round(shift_in_se, 2) as shift_in_se,
                round(fish_at_stake, 1) as fish_at_stake, timeline
            from marts.review_queue order by priority
            """
        )
        columns, rows = queue.columns, queue.fetchall()
    if not rows:
        return "No fish needs review."
    path = path or folders.out / f"review_{publish_id}.xlsx"
    if path.exists():
        raise FileExistsError(f"{path} exists and may hold decisions. Name another with --to.")
    if path.suffix.lower() == ".csv":
        write_csv(path, columns, rows)
    else:
        # Sheets whose names start with _ are not read as data.
        how_to = (["How to review"], [[line] for line in _HOW_TO])
        write_workbook(path, {"review": (columns, rows), "_how_to": how_to})
    return f"Wrote {len(rows):,} fish to {path}.\n" + "\n".join(_HOW_TO[1:])

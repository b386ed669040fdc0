"""Why a build failed, in a steward's words."""

import re
import shutil

from fishway.pipeline.folders import Folders

_NEARLY_NO_BYTES = 1_000_000


def plainly(step: str, message: str, folders: Folders) -> str:
    if gate := re.search(r"The \w+ gate failed\..*", message, re.DOTALL):
        return "\n".join(line.strip() for line in gate[0].splitlines())
    # Not every library says why it could not write.
    is_told = re.search("No space left|not enough space|disk is full|quota exceeded", message)
    if is_told or shutil.disk_usage(folders.out).free < _NEARLY_NO_BYTES:
        return f"The disk that holds {folders.out} is full. Free some space and build again."
    last_lines = " ".join(line.strip() for line in message.strip().splitlines()[-2:])
    return f"The step {step} failed: {last_lines}\nMore is in {folders.work / 'logs' / 'dbt.log'}."

"""Why a build failed, in a steward's words."""

import re
import shutil
from collections.abc import Mapping

from fishway.pipeline.folders import Folders

_GATE = re.compile(r"The \w+ gate failed\..*", re.DOTALL)
_DAMAGE = re.compile("Corrupt|checksum|Serialization Error|Could not read|INTERNAL|FATAL|IO Error")
_NEARLY_NO_BYTES = 1_000_000


def is_a_gates(message: str) -> bool:
    """A gate blames the basin."""
    return bool(_GATE.search(message))


def is_damage(message: str) -> bool:
    """Whether the work database can no longer be trusted."""
    return not is_a_gates(message) and bool(_DAMAGE.search(message))


def plainly(messages: Mapping[str, str], folders: Folders) -> list[str]:
    """`messages` are dbt's, by the name of the step that failed."""
    return list(dict.fromkeys(_plainly(*failure, folders) for failure in messages.items()))


def _plainly(step: str, message: str, folders: Folders) -> str:
    if gate := _GATE.search(message):
        return "\n".join(line.strip() for line in gate[0].splitlines())
    if "through no fault in its contents" in message and "No space left" not in message:
        return message.strip()
    # Not every library says why it could not write.
    is_told = re.search("No space left|not enough space|disk is full|quota exceeded", message)
    if is_told or _free_bytes(folders) < _NEARLY_NO_BYTES:
        return f"The disk that holds {folders.out} is full. Free some space and build again."
    last_lines = " ".join(line.strip() for line in message.strip().splitlines()[-2:])
    return f"The step {step} failed: {last_lines}\nMore is in {folders.work / 'logs' / 'dbt.log'}."


def _free_bytes(folders: Folders) -> int:
    return shutil.disk_usage(
        next(p for p in (folders.out, *folders.out.parents) if p.exists())
    ).free

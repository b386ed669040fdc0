"""dbt's parse of the project, kept under a digest of the project so that it is never stale."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from fishway.digests import digest_of, digest_of_file, digest_of_package
from fishway.pipeline.folders import Folders, project_folder
from fishway.pipeline.templates import digest_of_project


@contextmanager
def kept_parse(folders: Folders) -> Iterator[bool]:
    """Lay the kept parse where dbt looks for one, and afterwards keep what dbt left.

    Yields whether there was one.
    """
    key = digest_of(digest_of_package(), digest_of_project(), project_folder())[:16]
    parse = folders.work / "target" / "partial_parse.msgpack"
    parse.parent.mkdir(exist_ok=True)
    parse.unlink(missing_ok=True)
    folders.code_cache.mkdir(parents=True, exist_ok=True)
    for kept in folders.code_cache.glob("parse.????????????????.????????????????.msgpack"):
        _, its_key, digest, _ = kept.name.split(".")
        with suppress(FileNotFoundError):  # Another build may share the folder.
            if its_key == key and digest == digest_of_file(kept)[:16]:
                shutil.copyfile(kept, parse)
            elif its_key == key or folders.code_cache == folders.cache:
                kept.unlink()
    is_kept = parse.exists()
    yield is_kept
    if parse.exists() and not is_kept:
        draft = shutil.copyfile(parse, folders.code_cache / f"parse.{os.getpid()}.draft")
        draft.replace(draft.with_name(f"parse.{key}.{digest_of_file(draft)[:16]}.msgpack"))

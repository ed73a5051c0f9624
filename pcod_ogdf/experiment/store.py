"""The folder in which a sweep keeps its results, so that it can go on after an interruption."""

from __future__ import annotations

import json
import os
from dataclasses import asdict, fields
from pathlib import Path
from typing import Any

from ..model.errors import FileFormatError
from .trial import Record, Trial

# Raise this when a field changes, or when a trial no longer names the same instance.
VERSION = 1
_TYPES: dict[str, tuple[type, ...]] = {"int": (int,), "bool": (bool,), "float": (int, float)}


class Store:
    """A folder whose ``records.jsonl`` has a line for each finished trial."""

    def __init__(self, folder: str | os.PathLike[str]) -> None:
        self.path = Path(folder, "records.jsonl")

    def load(self) -> dict[Trial, Record]:
        """Return the finished trials. A last line without its end was cut off, and is dropped."""
        self.path.parent.mkdir(parents=True, exist_ok=True)
        self.path.touch()
        *lines, torn = self.path.read_bytes().split(b"\n")
        records = [self._parse(line, i) for i, line in enumerate(lines, 1) if line.strip()]
        if torn:
            os.truncate(self.path, self.path.stat().st_size - len(torn))
        return {record.trial: record for record in records}

    def add(self, record: Record) -> None:
        """Append a record, and wait until it is on the disk."""
        with self.path.open("a", encoding="utf-8", newline="\n") as file:
            file.write(json.dumps({"version": VERSION, **asdict(record)}) + "\n")
            file.flush()
            os.fsync(file.fileno())

    def _parse(self, line: bytes, number: int) -> Record:
        """Return the record on a line, or raise `FileFormatError` with the line's number."""
        try:
            row = json.loads(line)
            version = row.pop("version")
            if version == VERSION:
                return _record(row)
            problem = f"has format version {version!r}, and this release reads version {VERSION}"
        except (ValueError, TypeError, KeyError, AttributeError, RecursionError):
            problem = "is not a record of the experiment"
        raise FileFormatError(
            f"line {number} of {self.path} {problem}; delete the line, or use another folder",
            line=number,
        )


def _record(row: dict[str, Any]) -> Record:
    """Return the record with these fields. Raise `TypeError` if one has the wrong type."""
    for field in fields(Record)[1:]:
        if not isinstance(row[field.name], _TYPES[str(field.type)]):
            raise TypeError(field.name)
    return Record(Trial(**row.pop("trial")), **row)

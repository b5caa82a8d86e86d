"""A job's folder of tiles, on any file system that fsspec knows."""

from __future__ import annotations

import io
import json
import math
import os
import uuid
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from fsspec.core import url_to_fs
from fsspec.implementations.local import LocalFileSystem

from ._values import Array, Path

MANIFEST = "job.json"


@dataclass(frozen=True)
class Folder:
    files: Any
    path: str

    @classmethod
    def at(cls, address: Path, options: Mapping[str, Any] | None) -> Folder:
        """Makes the folder if it is not there."""
        files, path = url_to_fs(os.fspath(address), **(options or {}))
        files.makedirs(path, exist_ok=True)
        return cls(files, path.rstrip("/"))

    def _path_of(self, name: str) -> str:
        return f"{self.path}/{name}"

    def names(self) -> list[str]:
        self.files.invalidate_cache(self.path)
        try:
            return [path.rsplit("/", 1)[-1] for path in self.files.ls(self.path or "/", detail=False)]
        except FileNotFoundError:
            # A store of objects has no empty folders.
            return []

    def has(self, name: str) -> bool:
        return bool(self.files.exists(self._path_of(name)))

    def claim(self, record: dict[str, Any]) -> dict[str, Any]:
        """The record of the job whose folder this is. If it is nobody's, that is this one from now on."""
        if not any(name == MANIFEST or (name.startswith("tile-") and name.endswith(".npy")) for name in self.names()):
            self._write_whole(MANIFEST, json.dumps(record).encode())

        try:
            return dict(json.loads(self.files.cat_file(self._path_of(MANIFEST))))
        except (FileNotFoundError, TypeError, ValueError):
            raise ValueError(
                f"{self.path} holds another job's files, and no {MANIFEST} of ours; use another folder"
            ) from None

    def save(self, name: str, points: Array) -> None:
        file = io.BytesIO()
        np.save(file, points)
        self._write_whole(name, file.getbuffer())

    def count_points(self, name: str) -> int:
        path = self._path_of(name)
        try:
            with self.files.open(path, "rb") as file:
                np.lib.format.read_magic(file)
                shape, _, dtype = np.lib.format.read_array_header_1_0(file)
                if self.files.size(path) < file.tell() + math.prod(shape) * dtype.itemsize:
                    raise ValueError("it is cut short")
        except (EOFError, ValueError) as error:
            raise ValueError(f"{path} is damaged ({error}); delete it, and it is made again") from None
        return int(shape[0])

    def remove_leftovers(self) -> None:
        """Those of workers that were killed."""
        for name in self.names():
            if name.startswith(".chockfull-") and name.endswith(".part"):
                self._remove(self._path_of(name))

    def _write_whole(self, name: str, content: bytes | memoryview) -> None:
        temporary = self._path_of(f".chockfull-{uuid.uuid4().hex}.part")
        try:
            with self.files.open(temporary, "wb") as file:
                file.write(content)
                # A resumed job trusts any file that is there, even after a power cut.
                if isinstance(self.files, LocalFileSystem):
                    file.flush()
                    os.fsync(file.fileno())

            # `mv` would take brackets in a local path for a pattern.
            move = os.replace if isinstance(self.files, LocalFileSystem) else self.files.mv
            move(temporary, self._path_of(name))
        finally:
            self._remove(temporary)

    def _remove(self, path: str) -> None:
        if self.files.exists(path):
            self.files.rm_file(path)

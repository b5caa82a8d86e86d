"""Data frames as CSV, so that their columns are chosen by the rules for a file's."""

from __future__ import annotations

import csv
import io
from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np


class _Column(NamedTuple):
    name: str
    values: Iterable[Any]


def is_frame(value: Any) -> bool:
    """Whether something has named columns: a frame of pandas, polars or Arrow, or a structured array."""
    if isinstance(value, np.ndarray):
        return value.dtype.names is not None
    if not hasattr(value, "columns"):
        return False

    # Columns that are only numbered are those of an array.
    return any(not isinstance(label, int | np.integer) for label in _labels(value))


def as_csv(frame: Any) -> str:
    """Every number is written with all its digits."""
    columns = _row_labels(frame) + _columns(frame)
    cells = [map(_cell, column.values) for column in columns]

    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\r\n")
    writer.writerow(column.name for column in columns)
    writer.writerows(zip(*cells, strict=True))
    return text.getvalue().encode(errors="replace").decode()


def _labels(frame: Any) -> list[Any]:
    return list(getattr(frame, "column_names", frame.columns))


def _columns(frame: Any) -> list[_Column]:
    if isinstance(frame, np.ndarray):
        return [_Column(name, frame[name].ravel().tolist()) for name in frame.dtype.names or ()]

    # pandas allows two columns of one name, so they are taken by position.
    if hasattr(frame, "iloc"):
        return [_Column(str(label), frame.iloc[:, i].tolist()) for i, label in enumerate(frame.columns)]
    return [_Column(label, _listed(frame[label])) for label in _labels(frame)]


def _listed(series: Any) -> list[Any]:
    values: list[Any] = series.to_pylist() if hasattr(series, "to_pylist") else series.to_list()
    return values


def _row_labels(frame: Any) -> list[_Column]:
    """The index of pandas, if it may be the coordinates or has a label such as ``Total`` among numbers."""
    if not hasattr(frame, "iloc"):
        return []

    levels = [frame.index.get_level_values(level) for level in range(frame.index.nlevels)]
    reals = [_Column(str(level.name or ""), level.tolist()) for level in levels if level.dtype.kind == "f"]
    if len(reals) > 1:
        return reals

    labels = frame.index.tolist()
    is_mixed = len({isinstance(label, str) for label in labels}) == 2
    return [_Column("", labels)] if is_mixed else []


def _cell(value: Any) -> Any:
    if type(value) is float:
        return value
    if isinstance(value, np.floating):
        return float(value)
    # shapely's WKT may be rounded, and its WKB is not.
    return getattr(value, "wkb_hex", value)

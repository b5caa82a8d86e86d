"""Outlines, and other things with ``__geo_interface__``, as text for the native module."""

from __future__ import annotations

import itertools
import json
import math
import os
from collections.abc import Collection, Iterator, Mapping
from typing import Any, Protocol, TypeAlias

import numpy as np

from ._values import Path, floats, is_path

POSITIONS_AT_ONCE = 4096


class GeoInterface(Protocol):
    @property
    def __geo_interface__(self) -> Mapping[str, Any]: ...


Domain: TypeAlias = GeoInterface | Mapping[str, Any] | Path
Where: TypeAlias = Mapping[str, Any] | str


def source(domain: Domain) -> dict[str, Any]:
    """From anything with ``__geo_interface__``, a GeoJSON mapping, a file, or WKT or GeoJSON text."""
    # shapely makes its WKB far sooner than its mapping.
    if isinstance(wkb := getattr(domain, "wkb", None), bytes):
        return {"domain_text": f"geometry\n{wkb.hex()}"}

    geometry = getattr(domain, "__geo_interface__", domain)
    if isinstance(geometry, Mapping):
        return {"domain_text": as_json("the domain", geometry)}
    if isinstance(geometry, str) and geometry.rstrip().endswith((")", "}")) and not os.path.exists(geometry):
        return {"domain_text": geometry}
    if is_path(geometry):
        return {"domain_file": geometry}
    raise ValueError(f"a {type(domain).__name__} is no domain; give something with __geo_interface__, or a file")


def conditions(where: Where | None) -> list[str]:
    """Each as ``KEY=VALUE``. A key with a list of values gives one for each."""
    if where is None:
        return []
    if isinstance(where, str):
        return [where]
    if not isinstance(where, Mapping):
        raise ValueError(f'where is {where!r}; it must be a mapping, such as {{"NAME": "Chad"}}')

    all_conditions = []
    for key, given in where.items():
        values = given if isinstance(given, Collection) and not isinstance(given, str) else [given]
        if len(values) == 0:
            raise ValueError(f"where has no value for {key!r}")
        all_conditions += [f"{key}={value}" for value in values]
    return all_conditions


def as_json(name: str, mapping: Mapping[str, Any]) -> str:
    encoder = json.JSONEncoder(default=lambda value: floats(name, value).tolist())
    return "".join(_in_pieces(_with_plain_properties(mapping), encoder))


def _in_pieces(value: Any, encoder: json.JSONEncoder) -> Iterator[str]:
    """The encoder holds the GIL and hears no Ctrl-C, so it is given a few thousand positions at a time."""
    if isinstance(value, dict) and "type" in value:
        for opener, (key, member) in zip(itertools.chain("{", itertools.repeat(",")), value.items(), strict=False):
            yield f"{opener}{encoder.encode(str(key))}:"
            yield from _in_pieces(member, encoder)
        yield "}"
        return

    if not isinstance(value, list | tuple | np.ndarray) or getattr(value, "ndim", 1) == 0 or len(value) == 0:
        yield encoder.encode(value)
        return

    is_nested = isinstance(value[0], dict) or isinstance(_first_of(value[0]), list | tuple | np.ndarray)
    step = 1 if is_nested else POSITIONS_AT_ONCE
    for start in range(0, len(value), step):
        yield "," if start else "["
        if is_nested:
            yield from _in_pieces(value[start], encoder)
        else:
            yield encoder.encode(value[start : start + step])[1:-1]
    yield "]"


def _first_of(value: Any) -> Any:
    return value[0] if isinstance(value, list | tuple | np.ndarray) and len(value) > 0 else None


def _with_plain_properties(geometry: Any) -> Any:
    """Properties may hold dates and the like, which JSON cannot."""
    if not isinstance(geometry, Mapping) or "type" not in geometry:
        return geometry

    kept = {key: value for key, value in geometry.items() if key not in ("properties", "bbox")}
    if "id" in kept:
        kept["id"] = _plain(kept["id"])
    if isinstance(properties := geometry.get("properties"), Mapping):
        kept["properties"] = {_text(key): _plain(value) for key, value in properties.items()}
    if "features" in kept:
        kept["features"] = [_with_plain_properties(feature) for feature in kept["features"]]
    return kept


def _plain(value: Any) -> str | None:
    """As text, which is how ``where`` compares it."""
    is_missing = value is None or (isinstance(value, float | np.floating) and math.isnan(value))
    return None if is_missing else _text(value)


def _text(value: Any) -> str:
    return str(value).encode(errors="replace").decode()

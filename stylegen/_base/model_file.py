"""Reads and writes model files, for the engines and for the shipped classifiers and tables.

A model file is a zip archive of one JSON manifest and some NumPy arrays. Unlike a pickle, it runs no code when read.
"""

import io
import json
import operator
import re
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from stylegen._base.errors import StylegenError
from stylegen._base.output import PathLike, binary_output

FORMAT = "stylegen-model"
FORMAT_VERSION = 2
"""From version 2 on, a model describes itself: its ``meta`` holds its engine's version, its lexer and the like."""
_MANIFEST = "manifest.json"
# The header that ``np.save`` writes for an array of booleans, integers or floats in C order.
_PLAIN_NPY_HEADER = re.compile(
    rb"\x93NUMPY\x01\x00..\{'descr': '(?P<type>[<|][biuf]\d)', 'fortran_order': False, "
    rb"'shape': \((?P<shape>[\d, ]*)\), \} *\n",
    re.DOTALL,
)


@dataclass(frozen=True)
class ModelData:
    """The contents of a model file: JSON data in ``meta``, and arrays by name."""

    meta: dict[str, Any]
    arrays: dict[str, NDArray[Any]]


def pack_strings(strings: Iterable[str]) -> NDArray[np.uint8]:
    """Many strings as one array, each ended by a byte that UTF-8 never uses."""
    return np.frombuffer(b"".join(string.encode("utf-8", "replace") + b"\xff" for string in strings), np.uint8)


def unpack_strings(packed: NDArray[np.uint8]) -> list[str]:
    """The inverse of :func:`pack_strings`. The byte 0xFF decodes to the surrogate U+DCFF."""
    return packed.tobytes().decode("utf-8", "surrogateescape").split("\udcff")[:-1]


class PackedStrings(Sequence[str]):
    """What :func:`pack_strings` made, as a sequence. Each string is decoded on demand, to save start-up time."""

    def __init__(self, packed: NDArray[np.uint8]) -> None:
        self._packed, self._ends = packed, np.flatnonzero(packed == 0xFF)

    def __len__(self) -> int:
        return len(self._ends)

    def __iter__(self) -> Iterator[str]:
        return iter(unpack_strings(self._packed))

    def __getitem__(self, index: Any) -> Any:
        number = range(len(self._ends))[operator.index(index)]
        start = self._ends[number - 1] + 1 if number else 0
        return self._packed[start : self._ends[number]].tobytes().decode("utf-8", "surrogateescape")


def write_model_file(path: PathLike, engine: str, stored: ModelData) -> None:
    manifest = {"format": FORMAT, "version": FORMAT_VERSION, "engine": engine, "meta": stored.meta}
    # Uncompressed, because inflating would dominate start-up. ZipInfo's fixed date keeps the bytes reproducible.
    with binary_output(path) as stream, zipfile.ZipFile(stream, "w") as archive:
        archive.writestr(zipfile.ZipInfo(_MANIFEST), json.dumps(manifest))
        for name, array in stored.arrays.items():
            with archive.open(zipfile.ZipInfo(f"{name}.npy"), "w", force_zip64=True) as member:
                np.save(member, array, allow_pickle=False)


def _read_array(npy: bytes) -> NDArray[Any]:
    """The array in a .npy file. A plain header is parsed here, as NumPy is slow at it and a model has hundreds."""
    usual = _PLAIN_NPY_HEADER.match(npy)
    if not usual:
        return np.lib.format.read_array(io.BytesIO(npy), allow_pickle=False)
    shape = [int(size) for size in usual["shape"].split(b",") if size]
    return np.frombuffer(npy, usual["type"].decode(), offset=usual.end()).reshape(shape).copy()


def read_model_file(path: PathLike) -> tuple[str, ModelData]:
    """The name of the engine that the model file is for, and the file's contents."""
    try:
        with zipfile.ZipFile(path) as archive:
            manifest = json.loads(archive.read(_MANIFEST))
            if manifest["format"] != FORMAT:
                raise ValueError("foreign manifest")
            if manifest["version"] > FORMAT_VERSION:
                raise StylegenError(f"{path}: model format {manifest['version']} needs a newer stylegen")
            arrays = {
                name.removesuffix(".npy"): _read_array(archive.read(name))
                for name in archive.namelist()
                if name.endswith(".npy")
            }
            return str(manifest["engine"]), ModelData(manifest["meta"], arrays)
    except StylegenError:
        raise
    except OSError as error:
        raise StylegenError(f"{path}: {error.strerror or error}") from error
    except Exception as error:  # zipfile, zlib, json and NumPy each fail in their own ways on damaged bytes
        raise StylegenError(f"{path}: not a stylegen model, or a damaged one ({error})") from error

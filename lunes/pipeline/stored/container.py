"""The bytes of a .lunes file: a version, a JSON header, arrays of integers, and checksums.

docs/large-networks.md specifies the format. Every file that was ever written must go on opening.
"""

import json
import struct
import zlib
from collections.abc import Mapping
from typing import IO, Any

import numpy as np
from numpy.typing import NDArray

from lunes.errors import InputError
from lunes.pipeline.stored import SIGNATURE

VERSION = 1
TYPES = {"u8": "u1", "i16": "<i2", "i32": "<i4", "i64": "<i8"}  # narrowest first

_START = struct.Struct("<8sI")  # the signature and the version; their checksum follows
_CHECKSUM = struct.Struct("<I")
_SIZES = struct.Struct("<QQ")  # of the whole file, and of the header
_SIZES_AT = _START.size + _CHECKSUM.size
_HEADER_AT = _SIZES_AT + _SIZES.size

Arrays = Mapping[str, NDArray[Any]]


class Damage(Exception):
    """What is wrong with a file, as a clause."""


def require(holds: object, damage: str) -> None:
    if not holds:
        raise Damage(damage)


def pack(facts: Mapping[str, Any], arrays: Arrays, file: IO[bytes]) -> None:
    """Write each array in the narrowest type that holds it."""
    types = {name: _narrowest(array) for name, array in arrays.items()}
    listed = [{"name": name, "type": types[name], "length": arrays[name].size} for name in arrays]
    header = json.dumps({**facts, "arrays": listed}, separators=(",", ":")).encode()
    body = sum(array.size * np.dtype(TYPES[types[name]]).itemsize for name, array in arrays.items())
    start = _START.pack(SIGNATURE, VERSION)
    sizes = _SIZES.pack(_HEADER_AT + len(header) + body + _CHECKSUM.size, len(header))
    front = start + _CHECKSUM.pack(zlib.crc32(start)) + sizes + header
    file.write(front)
    checksum = zlib.crc32(front)
    for name, array in arrays.items():
        data = np.ascontiguousarray(array, TYPES[types[name]]).reshape(-1).view(np.uint8).data
        file.write(data)
        checksum = zlib.crc32(data, checksum)
    file.write(_CHECKSUM.pack(checksum))


def unpack(data: bytes | bytearray, name: str) -> tuple[dict[str, Any], Arrays]:
    """The header, and the arrays as views of the data. No size is believed before it is checked."""
    _check_version(data, name)
    require(len(data) >= _HEADER_AT + _CHECKSUM.size, "it is cut short")
    size, header_size = _SIZES.unpack_from(data, _SIZES_AT)
    require(len(data) == size, f"it holds {len(data):,} bytes where {size:,} were written")
    end = size - _CHECKSUM.size
    _check_sum(data, end)
    at = _HEADER_AT + header_size
    try:
        facts = json.loads(data[_HEADER_AT:at].decode())
        listed = [(one["name"], TYPES[one["type"]], one["length"]) for one in facts["arrays"]]
    except (ValueError, LookupError, TypeError, RecursionError):
        raise Damage("its header cannot be read") from None
    arrays = {}
    for key, kind, length in listed:
        require(
            type(key) is str and type(length) is int and length >= 0, "an array is misdescribed"
        )
        require(at + length * np.dtype(kind).itemsize <= end, "an array runs past its end")
        arrays[key] = np.frombuffer(data, kind, length, at)
        at += arrays[key].nbytes
    require(at == end, "its arrays do not fill it")
    return facts, arrays


def _check_version(data: bytes | bytearray, name: str) -> None:
    require(SIGNATURE.startswith(data[: len(SIGNATURE)]), "it does not start as a .lunes file does")
    require(len(data) >= _SIZES_AT, "it is cut short")
    _check_sum(data, _START.size)
    version = _START.unpack_from(data)[1]
    require(version > 0, "it states no version")
    if version > VERSION:
        raise InputError(
            f"{name} was saved by a newer Lunes, in version {version} of the format, and this one "
            f"reads up to version {VERSION}. Upgrade Lunes, or save it again from the network."
        )


def _check_sum(data: bytes | bytearray, end: int) -> None:
    (stated,) = _CHECKSUM.unpack_from(data, end)
    require(zlib.crc32(memoryview(data)[:end]) == stated, "its checksum does not match")


def _narrowest(array: NDArray[Any]) -> str:
    low, high = (int(array.min()), int(array.max())) if array.size else (0, 0)
    limits = {name: np.iinfo(np.dtype(kind)) for name, kind in TYPES.items()}
    return next(name for name, limit in limits.items() if limit.min <= low and high <= limit.max)

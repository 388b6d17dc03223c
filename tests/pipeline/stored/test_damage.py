import io
import random
import struct
import zlib
from contextlib import suppress
from pathlib import Path

import numpy as np
import pytest

import lunes
from lunes.errors import InputError, LunesError
from lunes.pipeline.loading import load
from lunes.pipeline.stored.container import pack, unpack

GOOD = (Path(__file__).parent / "version-1" / "named.lunes").read_bytes()


def upload(data):
    file = io.BytesIO(data)
    file.name = "saved.lunes"
    return file


def rewritten(facts=(), **changes):
    """The good file with other contents, under checksums that match."""
    header, arrays = unpack(GOOD, "good")
    arrays = {name: array.astype(np.int64) for name, array in arrays.items()}
    for name, change in changes.items():
        name = name.replace("_", ".", 1)
        arrays[name] = change(arrays[name])
    file = io.BytesIO()
    pack({**header, **dict(facts)}, {k: a for k, a in arrays.items() if a is not None}, file)
    return upload(file.getvalue())


def with_header(header):
    data = GOOD[:16] + struct.pack("<QQ", 36 + len(header), len(header)) + header
    return upload(data + struct.pack("<I", zlib.crc32(data)))


def test_a_change_to_any_byte_is_noticed():
    for at in range(len(GOOD)):
        with pytest.raises(InputError, match=r"saved\.lunes is damaged"):
            load(upload(GOOD[:at] + bytes([GOOD[at] ^ 1 << at % 8]) + GOOD[at + 1 :]))


def test_a_file_of_any_other_length_is_noticed():
    for data in (*(GOOD[:size] for size in range(len(GOOD))), GOOD + b"\n"):
        with pytest.raises(InputError, match=r"saved\.lunes is damaged"):
            load(upload(data))


def test_a_newer_file_asks_for_an_upgrade():
    start = GOOD[:8] + struct.pack("<I", 2)
    with pytest.raises(InputError, match=r"version 2 .* Upgrade Lunes"):
        load(upload(start + struct.pack("<I", zlib.crc32(start)) + b"anything"))


@pytest.mark.parametrize(
    "header",
    [
        b"[]",
        b"\xff",
        pytest.param(b"[" * 100_000, id="deep"),
        b'{"arrays":[]}',
        b'{"arrays":[{"name":"a","type":"O","length":0}]}',
        b'{"arrays":[{"name":[],"type":"u8","length":0}]}',
        b'{"arrays":[{"name":"a","type":"u8","length":-1}]}',
        b'{"arrays":[{"name":"a","type":"i64","length":1000000000000}]}',
    ],
)
def test_a_header_is_not_believed(header):
    with pytest.raises(InputError, match="is damaged"):
        load(with_header(header))


@pytest.mark.parametrize(
    "facts", [{"vertices": 10**9}, {"vertices": True}, {"edges": -1}, {"trail": [1]}, {"name": 1}]
)
def test_facts_are_checked(facts):
    with pytest.raises(InputError, match="is damaged"):
        load(rewritten(facts))


@pytest.mark.parametrize(
    ("changes", "damage"),
    [
        ({"edge_target": lambda a: a + 1}, "edge.target is out of range"),
        ({"edge_target": lambda a: a + 2**32}, "edge.target is out of range"),
        ({"edge_count": lambda a: a + 1}, "disagree"),
        ({"vertex_block": lambda a: a[1:]}, "wrong length"),
        ({"vertex_lune": lambda a: None}, "missing"),
        ({"vertex_lune": lambda a: np.minimum(a, 0)}, "lunes' sizes"),
        ({"lune_poles": lambda a: np.resize(a[:2], len(a))}, "same poles"),
        ({"name_utf8": lambda a: a | 0xC0}, "not UTF-8"),
        ({"label_length": lambda a: a + 1}, "stated lengths"),
    ],
)
def test_arrays_are_checked(changes, damage):
    with pytest.raises(InputError, match=damage):
        load(rewritten(**changes))


def test_a_block_cannot_hang_on_itself():
    own = np.argmax(unpack(GOOD, "good")[1]["vertex.block"] == 1)
    with pytest.raises(InputError, match="no tree"):
        load(rewritten(block_hinge=lambda a: np.where(np.arange(len(a)) == 1, own, a)))


def test_what_a_later_version_adds_is_ignored():
    assert load(rewritten({"later": 1})).counts == load(upload(GOOD)).counts


@pytest.mark.filterwarnings("ignore::lunes.LunesWarning")
def test_a_miswritten_file_is_refused_or_can_be_used():
    rng, used = random.Random(0), 0
    names = [name for name, array in unpack(GOOD, "good")[1].items() if len(array)]

    def changed(array):
        array[rng.randrange(len(array))] = rng.choice(array) + rng.choice([-1, 0, 0, 1])
        return array

    for _ in range(150):
        with suppress(LunesError):
            opened = lunes.decompose(rewritten(**{rng.choice(names).replace(".", "_"): changed}))
            used += bool(str(opened) and opened.to_dict() and opened.attributes())
            opened.focus("lune:0")
            opened.spqr_tree()
    assert used > 30

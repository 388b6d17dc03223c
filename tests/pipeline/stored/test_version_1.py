"""These files were written by the first release of the format. Never write them again."""

from pathlib import Path

import pytest

import lunes
from lunes.pipeline.loading import load
from tests.anatomies import edges_of, structure_of

FOLDER = Path(__file__).parent / "version-1"
LUNES = [
    (["a", "b"], 2, 5, 5, "rigid"),
    (["b", "c"], 2, 4, 2, "series-parallel"),
    (["c", "d"], 1, 2, 1, "chain"),
]


def rows(decomposition):
    keys = ("poles", "vertices", "edges", "dependents", "kind")
    return [tuple(map(lune.get, keys)) for lune in decomposition.to_dict()["lunes"]]


def test_a_network_with_names_and_directions_opens():
    with pytest.warns(lunes.LunesWarning, match="skipped 1 bad line"):
        opened = lunes.decompose(FOLDER / "named.lunes")
    report = opened.to_dict()
    assert rows(opened) == LUNES
    assert report["anatomy"] == {"core": 5, "lunes": 5, "hanging": 3, "apart": 3}
    assert report["network"].items() >= {"vertices": 16, "edges": 26, "blocks": 4}.items()
    assert report["input"].items() >= {"repeated_edges": 1, "self_loops": 1}.items()
    assert opened.vertex("Zürich")["id"] == "a"
    assert sorted(opened.subgraph("lune:2").edges) == [("c", "j"), ("j", "d")]
    assert sorted(kind for _, kind in opened.focus("lune:0").spqr_tree().nodes("kind")) == ["R"]


def test_it_holds_what_its_network_gives_today():
    options = {"directed": True, "skip_bad_lines": True, "labels": {"a": "Zürich", "f": "東京"}}
    today, opened = load(FOLDER / "named.txt", **options), load(FOLDER / "named.lunes")
    assert (structure_of(opened), edges_of(opened)) == (structure_of(today), edges_of(today))


def test_a_streamed_network_opens():
    opened = lunes.decompose(FOLDER / "streamed.lunes")
    assert opened.to_dict()["network"]["edges"] is None
    assert rows(opened) == [(["0", "1000"], 2, 5, 2, "rigid")]
    assert set(opened.subgraph("lune:0")) == {0, 1000, -(2**40), 70_000}


def test_an_opened_part_with_mixed_labels_opens():
    anatomy = load(FOLDER / "part.lunes")
    labels = anatomy.network.labels
    assert [labels.value(vertex) for vertex in range(len(labels))] == [0, 1, "x", "y"]
    assert (anatomy.trail, anatomy.marked, anatomy.virtual) == (("lune 0",), (0, 1), ((0, 1),))

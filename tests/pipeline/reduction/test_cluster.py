"""On a real Dask cluster: a scheduler on loopback, and workers that are processes of their own."""

import io
import json
import os
import socket
import sys
from contextlib import suppress

import networkx as nx
import pytest

from lunes.cli import main
from lunes.errors import InputError, UsageError
from lunes.pipeline.loading import load
from lunes.pipeline.reduction import scheduler
from tests.anatomies import assert_streamed_equals, dense_network, lines_of, repeated
from tests.graphs import random_network

distributed = pytest.importorskip("distributed")


def local_cluster(workers):
    return distributed.LocalCluster(
        n_workers=workers,
        threads_per_worker=1,
        processes=True,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        memory_limit="2GB",
    )


@pytest.fixture(scope="module")
def address():
    with local_cluster(2) as cluster:
        yield cluster.scheduler_address


def sharded(folder, edges, count):
    folder.mkdir(exist_ok=True)
    for part in range(count):
        (folder / f"part-{part}.txt").write_text(lines_of(edges[part::count]))
    return folder


@pytest.mark.parametrize("seed", range(1, 8))
def test_any_number_of_shards_gives_what_memory_gives(address, seed, tmp_path):
    graph = dense_network(seed) if seed % 2 else random_network(seed)
    if seed > 4:
        graph = nx.relabel_nodes(graph, lambda v: f"é{v}" if v % 3 else v)
    folder = sharded(tmp_path, repeated(graph, seed), seed)
    options = {"directed": seed == 3, "header": False}
    held, streamed = load(folder, **options), load(folder, scheduler=address, **options)
    assert_streamed_equals(streamed, held)
    assert streamed.network.notes == held.network.notes


def test_parquet_shards_are_reduced(address, tmp_path):
    arrow, parquet = pytest.importorskip("pyarrow"), pytest.importorskip("pyarrow.parquet")
    edges = repeated(dense_network(1), 1)
    for part in range(3):
        sources, targets = zip(*edges[part::3], strict=True)
        table = arrow.table({"source": sources, "target": targets})
        parquet.write_table(table, tmp_path / f"{part}.parquet")
    assert_streamed_equals(load(tmp_path, scheduler=address), load(edges))


def test_the_command_takes_a_relative_glob_with_an_empty_shard(
    address, tmp_path, monkeypatch, capsys
):
    edges = repeated(dense_network(5), 5)
    (sharded(tmp_path / "net", edges, 3) / "part-9.txt").write_text("")
    monkeypatch.chdir(tmp_path)
    assert main(["report", "net/part-*.txt", "--scheduler", address, "--json"]) == 0
    report = json.loads(capsys.readouterr().out)
    assert [lune["edges"] for lune in report["lunes"]] == load(edges).structure.lunes.edges.tolist()


def test_a_bad_line_on_a_worker_is_the_usual_error(address, tmp_path):
    (sharded(tmp_path, [(1, 2)] * 9, 3) / "part-1.txt").write_text("1 2\n2 3\n4\n")
    with pytest.raises(InputError, match=r"part-1\.txt, line 3"):
        load(tmp_path, scheduler=address)


def test_a_worker_that_lacks_a_shard_is_named(address, tmp_path):
    with scheduler.connected(address) as cluster, pytest.raises(InputError, match="finds no file"):
        cluster.check_can_read([tmp_path / "only here.txt"])


def test_another_version_on_the_workers_is_refused(address, tmp_path, monkeypatch):
    monkeypatch.setattr("lunes.__version__", "0.0.1")
    with pytest.raises(UsageError, match=r"The worker .* Install version 0\.0\.1"):
        load(sharded(tmp_path, [(1, 2)], 1), scheduler=address)


def dying_once(task, grave):
    """The first worker to finish such a task is killed before it can say so."""

    class Dying(distributed.WorkerPlugin):
        def transition(self, key, start, finish, **_):
            if str(key).startswith(task) and (start, finish) == ("executing", "memory"):
                with suppress(FileExistsError):
                    with grave.open("x") as file:
                        file.write(str(os.getpid()))
                    os._exit(1)

    return Dying()


@pytest.mark.parametrize("task", ["reduce_shards", "merge", "collect_edges"])
def test_a_worker_may_die_part_way(address, task, tmp_path):
    folder = sharded(tmp_path / "net", repeated(dense_network(7), 7), 6)
    with distributed.Client(address) as client:
        client.wait_for_workers(2)
        client.register_plugin(dying_once(task, tmp_path / "died"), name="die")
        streamed = load(folder, scheduler=address)
        client.wait_for_workers(2)
        client.unregister_worker_plugin("die")
        assert int((tmp_path / "died").read_text()) not in client.run(os.getpid).values()
    assert_streamed_equals(streamed, load(folder))


def test_a_cluster_without_workers_is_not_waited_for_for_ever(tmp_path, monkeypatch):
    monkeypatch.setattr(scheduler, "WORKERLESS_SECONDS", 0)
    with local_cluster(0) as cluster, pytest.raises(UsageError, match="dask worker tcp://"):
        load(sharded(tmp_path, [(1, 2)], 1), scheduler=cluster.scheduler_address)


def test_a_scheduler_that_does_not_answer_is_a_plain_error(monkeypatch):
    monkeypatch.setattr(scheduler, "CONNECT_SECONDS", 0.3)
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))
        with pytest.raises(UsageError, match="No Dask scheduler answers"):
            load("power-grid", scheduler=f"tcp://127.0.0.1:{ours.getsockname()[1]}")


@pytest.mark.parametrize("given", ["", 8786])
def test_what_is_no_address_is_refused(given):
    with pytest.raises(UsageError, match="takes an address"):
        load("power-grid", scheduler=given)


def test_without_dask_the_error_names_the_extra(address, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(UsageError, match=r'lunes\[cluster\].*pip install "dask'):
        load("power-grid", scheduler=address)


@pytest.mark.parametrize("source", [[(1, 2)], io.BytesIO(b"1 2\n")])
def test_only_files_can_go_to_a_cluster(address, source):
    with pytest.raises(UsageError, match="workers read files"):
        load(source, scheduler=address)

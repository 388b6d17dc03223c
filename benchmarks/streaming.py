"""Streaming and the cluster, against holding every edge: time, peak memory and equal results.

    python -m benchmarks.streaming [--vertices N] [--edges M] [--max-memory SIZE] [--workers W ...]

The default input is 100 million edges in 1.5 GB of text, and takes some minutes and 4 GB to make.
"""

import json
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from benchmarks.peers_inputs import DEFAULT_FOLDER, power_law, shards
from benchmarks.peers_process import LUNES, Run, megabytes, print_table, run

SHARDS = 16
LOOPBACK: dict[str, Any] = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}


def main() -> None:
    given = arguments()
    file = power_law(given.vertices, given.edges, given.folder.resolve())
    print_table(
        f"{given.vertices:,} vertices, {given.edges:,} edges",
        ("`lunes report`", "Seconds", "CPU seconds", "Peak MB", "Bytes a vertex"),
        rows(file, given),
    )
    print("\nAll agree on every figure that streaming counts. A cluster's CPU and memory are the")
    print("client's alone.")


def arguments() -> Namespace:
    parser = ArgumentParser(description=__doc__.splitlines()[0])
    add = parser.add_argument
    add("--vertices", type=int, default=3_000_000)
    add("--edges", type=int, default=100_000_000)
    add("--max-memory", nargs="*", default=["1.5GB"], metavar="SIZE")
    add("--workers", nargs="*", type=int, default=[1, 2], help="sizes of local cluster to try")
    add("--folder", type=Path, default=DEFAULT_FOLDER, help="where the edge lists are kept")
    return parser.parse_args()


def rows(file: Path, given: Namespace) -> Iterator[tuple[object, ...]]:
    empty = [run(*LUNES, "report", "power-grid") for _ in range(2)][-1]
    expected = None
    for mode, result in modes(file, given):
        report = json.loads(result.output)
        if expected and report["network"]["edges"] is not None:
            mode += ", which all the edges fit in"
        expected = expected or comparable(report)
        if comparable(report) != expected:
            raise SystemExit(f"The result of {mode} differs from that in memory.")
        each = (result.peak - empty.peak) / given.vertices
        seconds = f"{result.seconds:.1f}", f"{result.cpu_seconds:.1f}"
        yield mode, *seconds, megabytes(result.peak), f"{each:.0f}"


def modes(file: Path, given: Namespace) -> Iterator[tuple[str, Run]]:
    report = (*LUNES, "report", "--json")
    yield "In memory", run(*report, file, "--max-memory", "1000TB")
    for limit in given.max_memory:
        yield f"`--max-memory {limit}`", run(*report, file, "--max-memory", limit)
    for workers in given.workers:
        from distributed import LocalCluster

        folder = shards(file, SHARDS)
        with LocalCluster(n_workers=workers, threads_per_worker=1, **LOOPBACK) as cluster:
            result = run(*report, folder, "--scheduler", cluster.scheduler_address)
        yield f"`--scheduler`, {SHARDS} shards, local workers: {workers}", result


def comparable(report: dict[str, Any]) -> dict[str, Any]:
    network = {**report["network"], "edges": None}
    return {**report, "input": report["input"]["self_loops"], "network": network}


if __name__ == "__main__":
    main()

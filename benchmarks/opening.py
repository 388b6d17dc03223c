"""Opens every lune of some networks as a book, and counts those drawn with no crossing.

python -m benchmarks.opening FILE ...
"""

import argparse
import time
from collections import Counter
from pathlib import Path

import lunes


def row(source: str) -> str:
    network = lunes.decompose(source)
    methods: Counter[str] = Counter()
    slowest = 0.0
    for lune in network.to_dict()["lunes"]:
        start = time.perf_counter()
        facts = lunes.draw(network, focus=f"lune:{lune['id']}", view="book").to_dict()
        slowest = max(slowest, time.perf_counter() - start)
        methods[facts["status"] if facts["crossings"] else facts["method"]] += 1
    total = methods.total()
    impossible, undecided = methods.pop("impossible", 0), methods.pop("undecided", 0)
    by_method = ", ".join(f"{name} {count:,}" for name, count in methods.most_common())
    return (
        f"| {Path(source).name.partition('.')[0]} | {total:,} | {methods.total() / total:.1%} "
        f"| {by_method} | {impossible} | {undecided} | {slowest:.2f} s |"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sources", nargs="+")
    sources = parser.parse_args().sources
    print("| Network | Lunes | No crossing | By method | Impossible | Undecided | Slowest |")
    print("|---|--:|--:|---|--:|--:|--:|")
    for source in sources:
        print(row(source), flush=True)


if __name__ == "__main__":
    main()

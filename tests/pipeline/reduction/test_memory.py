import pytest

from lunes.errors import UsageError
from lunes.pipeline.reduction.memory import available_memory, cgroup_limits, parse_size, shown_size


@pytest.mark.parametrize(
    ("size", "count"),
    [
        ("1.5GB", 1_500_000_000),
        ("2g", 2_000_000_000),
        (" 512 MiB ", 512 << 20),
        (".5kB", 500),
        ("1e9", 10**9),
        ("100", 100),
        (4096, 4096),
        (2e9, 2_000_000_000),
    ],
)
def test_sizes_are_read_as_people_write_them(size, count):
    assert parse_size(size) == count


@pytest.mark.parametrize(
    "size", ["", "lots", "-1GB", "0", "2GBs", "1,5GB", 0, True, float("nan"), []]
)
def test_anything_else_is_refused(size):
    with pytest.raises(UsageError, match="such as 500MB"):
        parse_size(size)


def test_a_size_is_shown_rounded_up():
    shown = [shown_size(size) for size in (0, 999, 1001, 999_001, 1_500_000_000, 2e15)]
    assert shown == ["0 bytes", "999 bytes", "1.01 kB", "1 MB", "1.5 GB", "2000 TB"]


def test_the_limits_of_a_control_group_and_those_above_it_are_found(tmp_path):
    for name, text in {
        "proc/self/cgroup": "4:memory:/job\n3:cpu:/other\n0::/user/shell\n",
        "sys/fs/cgroup/memory/job/memory.limit_in_bytes": "100\n",
        "sys/fs/cgroup/user/shell/memory.max": "max\n",
        "sys/fs/cgroup/user/memory.max": "200\n",
    }.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    assert list(cgroup_limits(tmp_path)) == [100, 200]
    assert list(cgroup_limits(tmp_path / "no such system")) == []


def test_no_more_is_available_than_a_container_allows(monkeypatch):
    assert available_memory() > 0
    monkeypatch.setattr("lunes.pipeline.reduction.memory.cgroup_limits", lambda: [1000])
    assert available_memory() == 0

"""Processes, shards and a Dask cluster all give the output of a plain run."""

import json
import signal
import subprocess
import sys
import time
from collections import Counter

import pytest

import stylegen
from stylegen._records.lists.key_counts import KeyCounts
from stylegen.corpora import SAMPLE

RENDER = ("render", SAMPLE, "--styles", "ieee,apa", "--noise", "0.5", "--seed", "3", "--format", "jsonl")


def wait_until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def start(module, *arguments):
    return subprocess.Popen([sys.executable, "-m", module, *map(str, arguments)], stderr=subprocess.DEVNULL)


def joined(folder):
    return "".join(path.read_text(encoding="utf-8") for path in sorted(folder.glob("part-*")))


@pytest.fixture(scope="module")
def long_list(tmp_path_factory):
    """Three blocks with many repeated keys. The second begins with the first one's last author."""
    texts = [reference.text for reference in stylegen.render(SAMPLE, "apa,chicago", count=2100)]
    texts[999:1001] = [
        "Quill, Ada. 1999. The Salt Roads. Leeds: Harrow Press.",
        "———. 2004. Harbours. Leeds: Harrow Press.",
    ]
    path = tmp_path_factory.mktemp("scale") / "refs.txt"
    path.write_text("\n".join(texts), encoding="utf-8")
    return path


def test_render_in_processes(cli):
    plain = cli(*RENDER, "--count", 1200).stdout
    assert cli(*RENDER, "--count", 1200, "--jobs", 2).stdout == plain
    references = stylegen.render(SAMPLE, "ieee,apa", count=1200, noise=0.5, seed=3, jobs=2)
    rows = [reference.to_json() | {"record": stylegen.printed_record(reference)} for reference in references]
    assert rows == [json.loads(line) for line in plain.split("\n")[:-1]]


def test_parse_in_processes_and_resumed_shards(cli, long_list, tmp_path):
    records = list(stylegen.parse(long_list))
    assert records[1000].fields["author"] == "Quill, Ada"
    assert cli("parse", long_list, "--jobs", 2).stdout == "".join(stylegen.format_records(records))

    sharded = ("parse", long_list, "--format", "jsonl", "--shards", tmp_path, "--shard-size", 1000)
    cli(*sharded)
    for name in ("part-000001.jsonl", "part-000002.jsonl", "manifest.json"):
        (tmp_path / name).unlink()
    assert "resuming after 1 whole" in cli(*sharded).stderr
    # Against the command, since this process may multiply matrices in more threads, which can move a last digit.
    assert joined(tmp_path) == cli("parse", long_list, "--format", "jsonl").stdout
    assert json.loads((tmp_path / "manifest.json").read_text())["references"] == 2100


def test_shards_refuse_another_job(cli, tmp_path):
    (tmp_path / "a.txt").write_text("Bell, J. (2010). Teaching by example. Harrow Press.")
    (tmp_path / "b.txt").write_text("Cruz, M. (2019). Homework and sleep. Linden Books.")
    cli("parse", "a.txt", "--shards", "out", cwd=tmp_path)
    assert "other input" in cli("parse", "b.txt", "--shards", "out", cwd=tmp_path, code=1).stderr
    assert "other settings" in cli("parse", "a.txt", "--shards", "out", "--format", "ris", cwd=tmp_path, code=1).stderr
    assert "Bell" in joined(tmp_path / "out")


def test_a_killed_run_resumes(cli, tmp_path):
    arguments = (*RENDER, "--count", 4000, "--shards", tmp_path, "--shard-size", 500)
    with start("stylegen", *arguments) as run:
        wait_until((tmp_path / "part-000001.jsonl").exists)
        run.kill()
    assert not (tmp_path / "manifest.json").exists()
    assert "resuming" in cli(*arguments).stderr
    assert joined(tmp_path) == cli(*RENDER, "--count", 4000).stdout
    assert not list(tmp_path.glob(".*.partial"))


def test_keys_beyond_memory_are_still_counted():
    counts, oracle = KeyCounts(in_memory=3), Counter()
    for key in "abcdeabcdeeffa":
        oracle[key] += 1
        assert counts.use(key) == oracle[key]


@pytest.fixture
def cluster(tmp_path):
    """A real scheduler and two worker processes, on loopback."""
    distributed = pytest.importorskip("distributed")
    contact = tmp_path / "scheduler.json"
    common = (
        "--host",
        "127.0.0.1",
        "--no-dashboard",
        "--dashboard-address",
        "127.0.0.1:0",
        "--scheduler-file",
        contact,
    )
    processes = [start("distributed.cli.dask_scheduler", "--port", 0, *common)]
    try:
        wait_until(lambda: contact.exists() and contact.read_text().rstrip().endswith("}"))
        worker = ("--nthreads", 1, "--no-nanny", "--local-directory", tmp_path, *common)
        processes += [start("distributed.cli.dask_worker", *worker) for _ in range(2)]
        address = json.loads(contact.read_text())["address"]
        with distributed.Client(address, set_as_default=False) as client:
            client.wait_for_workers(2, timeout=120)
        yield address, processes[1:]
    finally:
        for process in processes:
            process.kill()
            process.wait()


def test_a_cluster_that_loses_a_worker(cli, cluster, long_list, tmp_path):
    address, workers = cluster
    folder, remote = tmp_path / "shards", ("--scheduler", address)
    with start("stylegen", *RENDER, "--count", 10_000, "--shards", folder, "--shard-size", 500, *remote) as run:
        wait_until((folder / "part-000001.jsonl").exists)
        workers[0].send_signal(signal.SIGKILL)
        assert not (folder / "manifest.json").exists()
        assert run.wait(timeout=240) == 0
    assert joined(folder) == cli(*RENDER, "--count", 10_000).stdout

    assert cli("parse", long_list, *remote).stdout == cli("parse", long_list).stdout
    few = "\n".join(long_list.read_text(encoding="utf-8").split("\n")[:20])
    assert cli("identify", "-", *remote, stdin=few).stdout == cli("identify", "-", stdin=few).stdout
    for name, where in ("here.npz", ()), ("there.npz", remote):
        cli("train", SAMPLE, "--styles", "ieee,apa", "--count", 600, "--fresh", "-o", tmp_path / name, *where)
    assert (tmp_path / "here.npz").read_bytes() == (tmp_path / "there.npz").read_bytes()

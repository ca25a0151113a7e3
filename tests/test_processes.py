"""Faults of the surroundings: the shell's files, scripts without a guard, killed parents, idle clusters, no cache."""

import json
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

import stylegen
from stylegen.corpora import SAMPLE

CITATION = "Bell, J. (2010). Teaching by example. Harrow Press."
STYLEGEN = (sys.executable, "-m", "stylegen")
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="needs /proc and /dev")


def wait_until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


@on_linux
@pytest.mark.parametrize("name", ["/dev/stdout", "/dev/fd/1", "/proc/self/fd/1"])
def test_output_to_the_shells_file_appends(tmp_path, name):
    log = tmp_path / "log"
    log.write_text("earlier\n")
    with log.open("a") as stream:
        subprocess.run([*STYLEGEN, "parse", "-", "-o", name], input=CITATION.encode(), stdout=stream, check=True)
    assert log.read_text().startswith("earlier\n@book{")


def run_script(tmp_path, method, guard):
    script = tmp_path / "script.py"
    script.write_text(
        "import multiprocessing, stylegen\n"
        f"multiprocessing.set_start_method({method!r}, force=True)\n"
        f"if {guard}:\n"
        f"    print(len(list(stylegen.parse([{CITATION!r}] * 1001, jobs=2))))\n"
    )
    return subprocess.run([sys.executable, script], capture_output=True, text=True, timeout=120, check=False)


@pytest.mark.parametrize("method", ["spawn", pytest.param("forkserver", marks=on_linux)])
def test_a_script_with_no_main_guard_is_told_so(tmp_path, method):
    done = run_script(tmp_path, method, "True")
    assert done.returncode == 1
    assert 'if __name__ == "__main__":' in done.stderr.splitlines()[-1]


def test_a_script_with_a_main_guard_works_under_spawn(tmp_path):
    assert run_script(tmp_path, "spawn", "__name__ == '__main__'").stdout == "1001\n"


def is_running(process):
    try:
        return Path(f"/proc/{process}/stat").read_text().rpartition(") ")[2][0] != "Z"
    except OSError:
        return False


def processes_in_session(session):
    found = []
    for path in Path("/proc").glob("[0-9]*"):
        try:
            if os.getsid(int(path.name)) == session and is_running(path.name):
                found.append(path.name)
        except ProcessLookupError:
            continue
    return found


@on_linux
def test_workers_end_with_a_killed_parent():
    command = [*STYLEGEN, "render", SAMPLE, "--styles", "ieee", "--count", "10000000", "--jobs", "2"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, start_new_session=True) as parent:
        parent.stdout.readline()
        assert len(processes_in_session(parent.pid)) >= 3
        parent.send_signal(signal.SIGKILL)
    wait_until(lambda: not processes_in_session(parent.pid))


def test_a_scheduler_with_no_workers_is_named(tmp_path):
    distributed = pytest.importorskip("distributed")
    options = {"host": "127.0.0.1", "dashboard_address": None, "protocol": "tcp://", "local_directory": tmp_path}
    with distributed.LocalCluster(n_workers=0, processes=False, **options) as cluster:
        (tmp_path / "refs.txt").write_text(CITATION)
        command = [*STYLEGEN, "parse", tmp_path / "refs.txt", "--scheduler", cluster.scheduler_address]
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as run:
            assert "the scheduler has no workers" in run.stderr.readline()
            cluster.scale(1)
            assert "Teaching by example" in run.stdout.read()


def varied_list(count):
    return "\n".join(each.text for each in stylegen.render(SAMPLE, "apa", count=count))


@pytest.mark.parametrize("command", ["identify", "check"])
def test_a_few_hundred_references_wait_for_no_compiler(command, tmp_path):
    arguments = [*STYLEGEN, command, "-", "--split", "lines"]
    first_run = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}
    done = subprocess.run(
        arguments, input=varied_list(300), env=first_run, capture_output=True, encoding="utf-8", check=False
    )
    assert done.stdout and "compiling" not in done.stderr
    assert not list(tmp_path.rglob("*.nbc"))


def test_bulk_work_says_that_it_compiles_and_needs_no_cache():
    pytest.importorskip("numba", minversion="0.62", reason="an earlier Numba cannot be kept from its cache")
    # Root can write anywhere, so Numba is given only the one place to look that never suits a package's files.
    environment = os.environ | {"NUMBA_CACHE_LOCATOR_CLASSES": "IPythonCacheLocator"}
    command = [*STYLEGEN, "identify", "-", "--split", "lines", "--format", "json"]
    done = subprocess.run(
        command, input=varied_list(1000), env=environment, capture_output=True, encoding="utf-8", check=True
    )
    assert done.stderr.count("compiling") == 1 and "NUMBA_CACHE_DIR" in done.stderr
    assert json.loads(done.stdout)["style"] == "apa"

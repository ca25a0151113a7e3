"""The cache of compiled functions."""

import os
import subprocess
import sys

CALLER = """
from callee import inner
from stylegen.hmm import compiled

@compiled()
def outer():
    return inner()

print(outer(), "cached" if outer.stats.cache_hits else "compiled")
"""
CALLEE = """
from stylegen.hmm import compiled

@compiled()
def inner():
    return {}
"""


def test_a_change_to_a_called_function_in_another_file_is_noticed(tmp_path):
    def run():
        command, environment = [sys.executable, "caller.py"], os.environ | {"NUMBA_DISABLE_JIT": "0"}
        return subprocess.check_output(command, cwd=tmp_path, env=environment, text=True).strip()

    (tmp_path / "caller.py").write_text(CALLER)
    (tmp_path / "callee.py").write_text(CALLEE.format(1))
    assert [run(), run()] == ["1 compiled", "1 cached"]
    (tmp_path / "callee.py").write_text(CALLEE.format(22))
    assert run() == "22 compiled"

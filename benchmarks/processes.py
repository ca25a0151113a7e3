"""Time and memory of whole processes, for the speed benchmarks."""

import os
import subprocess
import sys
import time
from pathlib import Path
from statistics import median
from typing import NamedTuple


class Cost(NamedTuple):
    wall: float
    cpu: float
    megabytes: float


def cost(*arguments: str | Path | int) -> Cost:
    """Run Python with these arguments, on one BLAS thread."""
    environment, started = os.environ | {"OPENBLAS_NUM_THREADS": "1"}, time.perf_counter()
    with subprocess.Popen([sys.executable, *map(str, arguments)], stdout=subprocess.DEVNULL, env=environment) as run:
        _, status, usage = os.wait4(run.pid, 0)
    if status:
        sys.exit(f"failed: {arguments}")
    return Cost(time.perf_counter() - started, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)


def report_start_up(command: str, folder: Path) -> None:
    citation = folder / "citation.txt"
    citation.write_text("A. Okafor. Tides in shallow seas. Marine Research, 14(3):153-160, 2019.\n", encoding="utf-8")
    calls = ("-c", "import numpy"), ("-m", "stylegen", command, citation)
    rounds = [[cost(*call).cpu for call in calls] for _ in range(9)]
    numpy, ours = map(median, zip(*rounds, strict=True))
    print(f"one citation: {ours:.3f} s, {ours / numpy:.1f} times as long as importing NumPy ({numpy:.3f} s)")

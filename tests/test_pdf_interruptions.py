"""PDFium is not thread-safe and is called through ctypes, so threads and signals need care."""

import signal
import subprocess
import sys
import threading

import pytest
from marked_documents import column, marked, write_pdf

from stylegen._read.documents import pdf, pdfium

LIST = [f"[{number}] Bell, J. ({2000 + number}). *Teaching by example*. Harrow Press." for number in range(1, 9)]
PAGES = [column(["References", *LIST], 40, 50, 80)] * 3


def test_the_lock_is_free_between_pages(tmp_path, monkeypatch):
    held = []
    monkeypatch.setattr(pdfium, "_LOCK", lock := threading.Lock())
    page_of = pdf.page_of
    monkeypatch.setattr(pdf, "page_of", lambda glyphs: held.append(lock.locked()) or page_of(glyphs))
    marked(write_pdf(tmp_path / "paper.pdf", PAGES))
    assert held == [False] * 3


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs timers")
def test_a_signal_while_reading_only_exits(tmp_path):
    script = """if True:
        import pathlib, signal, sys
        from stylegen._read.documents.pdf import pages_of
        data = pathlib.Path(sys.argv[1]).read_bytes()
        pages_of(data, "paper")  # Python itself drops a signal that lands in the clean-up after an import
        signal.signal(signal.SIGALRM, lambda *_: sys.exit(143))
        for moment in range(1, 150):
            try:
                signal.setitimer(signal.ITIMER_REAL, moment / 20000)
                while True:
                    pages_of(data, "paper")
            except SystemExit:
                pass
    """
    paper = write_pdf(tmp_path / "paper.pdf", PAGES)
    done = subprocess.run([sys.executable, "-c", script, paper], capture_output=True, text=True, timeout=120)
    assert (done.returncode, done.stderr) == (0, "")

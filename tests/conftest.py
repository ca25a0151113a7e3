import os
import re
import shutil
import signal
import subprocess
import sys
from contextlib import contextmanager

import pytest
from fake_services import running_services
from hypothesis import settings
from hypothesis.internal.conjecture import providers
from invented_works import WORKS, write_jsonl

from stylegen._text.latex.search_path import find_in_tex

settings.register_profile("quick", derandomize=True, max_examples=50, deadline=None, database=None)
settings.load_profile("quick")
# Hypothesis also draws on the constants in whichever of our modules are loaded, so the examples would depend on which
# tests ran before. It has no setting for this.
providers.is_local_module_file = lambda path: False


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    """CI installs every program that a test compares with, so there a skipped test is a failed one."""
    report = yield
    if report.skipped and os.environ.get("STYLEGEN_NO_SKIPS"):
        report.outcome, report.longrepr = "failed", f"skipped: {report.longrepr[-1]}"
    return report


@pytest.fixture(autouse=True, scope="session")
def _no_taught_styles(tmp_path_factory):
    """Keep the tests away from the styles that their user has taught."""
    os.environ["STYLEGEN_HOME"] = str(tmp_path_factory.mktemp("home"))


@pytest.fixture(autouse=True, scope="session")
def _no_real_services():
    """With this in place of an address, a test that forgets the ``services`` fixture can connect to nothing."""
    os.environ["STYLEGEN_SERVICES"] = "nowhere"


@pytest.fixture(scope="session")
def require_tex():
    """Skip the test unless pdflatex is installed, with the class and every package that a document's source names."""

    def require(source):
        if not shutil.which("pdflatex"):
            pytest.skip("needs pdflatex")
        for command, name in re.findall(r"\\(documentclass|usepackage)(?:\[[^]]*\])?\{([\w-]+)\}", source):
            file = f"{name}.cls" if command == "documentclass" else f"{name}.sty"
            if not find_in_tex(file):
                pytest.skip(f"needs {file} in the TeX installation")

    return require


@pytest.fixture(scope="session")
def cli():
    """Run the real command line, check its exit code, and check that it shows no traceback."""

    def run(*arguments, stdin=None, code=0, cwd=None):
        command = [sys.executable, "-m", "stylegen", *map(str, arguments)]
        done = subprocess.run(command, input=stdin or "", capture_output=True, encoding="utf-8", cwd=cwd, check=False)
        assert "Traceback" not in done.stderr, done.stderr
        assert done.returncode == code, done.stderr
        return done

    return run


@pytest.fixture(scope="session")
def start_server():
    """Gives a context in which the real ``stylegen serve`` runs with some options, on a free port, and its client."""
    import httpx

    @contextmanager
    def start(*options):
        command = [sys.executable, "-m", "stylegen", "serve", "--port", "0", *options]
        with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
            try:
                address = re.search(r"http://127\.0\.0\.1:\d+", process.stderr.readline())[0]
                with httpx.Client(base_url=address, timeout=120, trust_env=False) as client:
                    yield client
            finally:
                process.send_signal(signal.SIGINT)
                assert "Traceback" not in process.communicate(timeout=60)[1]

    return start


@pytest.fixture(scope="session")
def server(start_server):
    with start_server() as client:
        yield client


@pytest.fixture(scope="session")
def verifying_server(start_server, tmp_path_factory):
    """As ``server``, with a ``catalogue`` of invented works."""
    catalogue = write_jsonl(tmp_path_factory.mktemp("works") / "works.jsonl", WORKS)
    with start_server("--catalogue", catalogue) as client:
        client.catalogue = catalogue
        yield client


@pytest.fixture
def services(monkeypatch, tmp_path):
    """A stand-in for the services that ``--online`` asks, with an empty cache."""
    for name in ("OPENALEX_API_KEY", "CROSSREF_API_KEY"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.setenv("STYLEGEN_HOME", str(tmp_path / "home"))
    with running_services() as fake:
        monkeypatch.setenv("STYLEGEN_SERVICES", fake.address)
        yield fake


@pytest.fixture
def essay(tmp_path):
    """A Word file in APA with some mistakes: the order, an "and", a title that is not italic, and a work not listed."""
    import docx

    document = docx.Document()
    document.add_paragraph("Pupils drift (Amari & Foss, 2014), as Bell (2010), Cruz (2019) and Okafor (2021) saw.")
    document.add_heading("References")
    for text in (
        "Cruz, M. (2019). Homework and sleep. *Child Studies*, *30*(1), 5–22.",
        "Amari, K. and Foss, L. (2014). *Attention in class*. Harrow Press.",
        "Bell, J. (2010). Teaching by example. Harrow Press.",
    ):
        paragraph = document.add_paragraph()
        for index, run in enumerate(text.split("*")):
            paragraph.add_run(run).italic = bool(index % 2)
    document.save(tmp_path / "essay.docx")
    return tmp_path / "essay.docx"

import tomllib
from pathlib import Path

import pytest

import stylegen
from stylegen._base.errors import import_extra

ROOT = Path(__file__).parent.parent


def test_the_wheel_lists_every_package():
    declared = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["setuptools"]["packages"]
    found = {".".join(path.parent.relative_to(ROOT).parts) for path in (ROOT / "stylegen").rglob("*.py")}
    for folder in ("hmm", "styles", "corpora"):
        found |= {
            ".".join(("stylegen", *path.parent.relative_to(ROOT).parts)) for path in (ROOT / folder).rglob("*.py")
        }
    assert set(declared) == found


@pytest.mark.parametrize("name", stylegen.__all__)
def test_every_public_name_loads_and_is_documented(name):
    assert getattr(stylegen, name).__doc__
    assert f"`{name}" in (ROOT / "docs" / "python.md").read_text(encoding="utf-8")


def test_a_missing_extra_gives_the_install_command():
    with pytest.raises(stylegen.StylegenError, match=r'pip install "\.\[csl\]"'):
        import_extra("no_such_module", "csl")

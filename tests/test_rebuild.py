"""The command that rebuilds the shipped models, and what each model's header says of how it was built."""

import json
import zipfile
from pathlib import Path

import pytest

import stylegen
from stylegen._commands import rebuild
from stylegen._training.provenance import SOURCES
from stylegen._training.recipes import short_journals

SHIPPED = Path(stylegen.__file__).parent / "models"
JOURNALS = "Journal of Tidal Physics\tJ. Tidal Phys.\nJournal of Coastal Physics\tJ. Coast. Phys.\n"


def built_from(path):
    with zipfile.ZipFile(path) as archive:
        return json.loads(archive.read("manifest.json"))["meta"]["built_from"]


@pytest.fixture
def target(tmp_path, monkeypatch):
    """Where the quickest model is written, in place of the package's own file."""
    path = tmp_path / "short_journals.npz"
    monkeypatch.setattr(short_journals, "SHORT_JOURNALS_FILE", path)
    monkeypatch.setattr(rebuild, "shipped_path", lambda name: tmp_path / f"{name}.npz")
    return path


def data_folder(folder, journals):
    (folder / "names").mkdir(parents=True)
    (folder / "names" / "journals.tsv").write_text(journals, encoding="utf-8")
    return folder


def test_the_header_has_the_recipe_the_seed_and_a_digest_that_follows_the_data(target, tmp_path):
    rebuild.rebuild_shipped(data_folder(tmp_path / "here", JOURNALS), ["short_journals"], 7)
    first, header = target.read_bytes(), built_from(target)
    assert (header["recipe"], header["seed"]) == (short_journals.__name__, 7)
    assert list(header["data"]) == ["names/journals.tsv"]

    rebuild.rebuild_shipped(data_folder(tmp_path / "elsewhere", JOURNALS), ["short_journals"], 7)
    assert target.read_bytes() == first
    rebuild.rebuild_shipped(data_folder(tmp_path / "other", JOURNALS.replace("Tidal", "Polar")), ["short_journals"], 7)
    assert built_from(target)["data"] != header["data"]


def test_missing_data_is_named_before_any_model_is_replaced(target, tmp_path):
    with pytest.raises(stylegen.StylegenError, match="bib: not found"):
        rebuild.rebuild_shipped(data_folder(tmp_path / "data", JOURNALS), ["short_journals", "records"], 0)
    assert not target.exists()


def test_every_shipped_model_has_a_recipe():
    assert {path.stem for path in SHIPPED.glob("*.npz")} == set(rebuild.MODELS)


@pytest.mark.parametrize("name", ["crf", "kinds"])
def test_a_shipped_model_says_how_it_was_built(name):
    header = built_from(SHIPPED / f"{name}.npz")
    assert (header["recipe"].startswith("stylegen."), header["seed"]) == (True, 0)
    assert tuple(header["data"]) == SOURCES[name]

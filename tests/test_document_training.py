import shutil
from random import Random

import numpy as np
import pytest

from stylegen import read_bib
from stylegen._corpus.documents.compose import compose
from stylegen._corpus.documents.document import label_lines
from stylegen._corpus.documents.external_typesetters import read_back, typeset
from stylegen._corpus.documents.latex import latex_source
from stylegen._corpus.documents.opendocument import office_source
from stylegen._corpus.documents.simulated_typesetter import simulate
from stylegen._corpus.documents.text_sources import TextSources
from stylegen._read.finder.model import DocumentModel, LineRole, document_model
from stylegen._read.finder.network import ConvolutionalNetwork, NetworkInput
from stylegen._training.networks import NetworkShape, SequenceExample, add_gradients, initial_weights
from stylegen._training.recipes import documents
from stylegen.corpora import SAMPLE


@pytest.fixture(scope="module")
def material():
    return TextSources(read_bib(SAMPLE), [], ["Institute of Tides", "Harbour Board"], 6, 0)


def count(draft, *kinds):
    return sum(paragraph.kind in kinds for paragraph in draft.paragraphs)


def test_gradients_agree_with_differences():
    rng = np.random.default_rng(0)
    steps = NetworkInput(
        rng.integers(0, 9, (30, 4)), np.array([0, 1, 4, 5, 9, 10, 15, 16, 22, 23]), rng.normal(size=(5, 2))
    )
    example, shape = SequenceExample(steps, rng.integers(0, 3, 5)), NetworkShape(9, 3, 6, (1, 2, 8), 3)
    weights = {name: array.astype(float) + 0.01 for name, array in initial_weights(shape, steps, rng).items()}
    network, gradients = (
        ConvolutionalNetwork(weights, shape.reaches),
        {name: 0 * array for name, array in weights.items()},
    )
    add_gradients(network, example, gradients)
    for name, array in weights.items():
        direction, losses = rng.normal(size=array.shape), []
        for step in (1e-6, -1e-6):
            moved = ConvolutionalNetwork(weights | {name: array + step * direction}, shape.reaches)
            losses.append(-moved.log_probabilities(steps)[np.arange(5), example.labels].sum())
        assert (losses[0] - losses[1]) / 2e-6 == pytest.approx(np.vdot(gradients[name], direction), abs=1e-4)


def test_simulated_documents_have_their_truth_and_the_shipped_model_finds_it(material):
    right = total = 0
    for seed in range(15):
        rng = Random(seed)
        draft = compose(material, rng)
        lines, roles = label_lines(draft, *simulate(draft, rng))
        assert roles.count(LineRole.REFERENCE_FIRST) == count(draft, "reference")
        right, total = right + sum(document_model().roles(lines).argmax(axis=1) == roles), total + len(lines)
    assert right > 0.96 * total


@pytest.mark.parametrize(
    ("program", "ending", "source_of"), [("pdflatex", ".tex", latex_source), ("soffice", ".fodt", office_source)]
)
def test_the_truth_survives_a_real_typesetter(material, tmp_path, require_tex, program, ending, source_of):
    if not shutil.which(program):
        pytest.skip(f"needs {program}")
    rng = Random(1)
    draft = compose(material, rng, "chapters")
    source = source_of(draft, rng)
    if program == "pdflatex":
        require_tex(source)
    [path] = typeset([source], ending, tmp_path)
    assert read_back(draft, path).roles.count(LineRole.REFERENCE_FIRST) == count(draft, "reference")


def test_the_recipe_gives_a_model_that_describes_itself(material, tmp_path, monkeypatch):
    for name, value in {"SIMULATED": 8, "BY_LATEX": 0, "BY_OFFICE": 0, "WITH_NOTES": 8}.items():
        monkeypatch.setattr(documents, name, value)
    model = documents.build(material, documents.lexicon(read_bib(SAMPLE)), tmp_path, 0)
    [(lines, _)] = documents.simulated_documents(material, 1, 1)
    assert np.allclose(DocumentModel.from_stored(model.to_stored(0)).roles(lines), model.roles(lines), atol=0.05)

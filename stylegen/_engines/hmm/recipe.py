"""How the shipped HMMs are built."""

from pathlib import Path

from stylegen._bib.reader import read_bib, read_bib_folder
from stylegen._corpus.factory import Factory, Recipe
from stylegen._corpus.formats import read_corpus
from stylegen._engines.hmm.engine import UNKNOWN, StyleHmms
from stylegen._engines.hmm.tally import Tally
from stylegen._engines.hmm.training import count_rendered, style_recipe
from stylegen._render.registry import BUILT_IN
from stylegen._scale.workers import Workers
from stylegen.corpora import COLLECTION

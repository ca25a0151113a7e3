"""The bundled bibliographies. CREDITS.md names their sources."""

from pathlib import Path

SAMPLE = Path(__file__).with_name("sample.bib")
COLLECTION = Path(__file__).with_name("collection.bib")

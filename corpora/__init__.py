"""The paths of the bundled bibliographies, for users, examples and training. CREDITS.md names their sources.

``SAMPLE`` has 30 works, and ``COLLECTION`` about 5,100. ``collect.py`` is the script that made the collection.
"""

from pathlib import Path

SAMPLE = Path(__file__).with_name("sample.bib")
COLLECTION = Path(__file__).with_name("collection.bib")

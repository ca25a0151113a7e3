"""Converts between LaTeX and Unicode text, for the fields of .bib files and the output of .bst styles.

Start with ``convert``, whose functions the other packages call. It is built on ``typesetter``, which walks through the
source with the tables in ``symbols``. ``macros`` expands the commands that a file defines for itself, and ``bbl``
applies all of this to what a .bst style writes.
"""

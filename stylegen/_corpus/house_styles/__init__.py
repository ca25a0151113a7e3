"""Invented house styles, which stand for the countless ways of writing a reference that no style guide names.

The factory uses them for ``--styles house``, and draws a new one for each reference. Read ``render.py`` first. It has
``fields.py`` and ``names.py`` spell the entry's values, and then lays them out by the grammar in the ``.txt`` files,
which starts at the rule ``reference`` in ``layouts.txt``.
"""

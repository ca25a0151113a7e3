"""Makes, reads and writes corpora of labelled references, for ``render``, ``train`` and ``evaluate``.

Start with ``factory.py``, which renders bibliography entries as labelled references. In order, it uses:

- ``variation/`` to change an entry before it is rendered;
- a named style, or ``house_styles/`` to print the entry in an invented one;
- ``noise/`` to add a writer's mistakes and a PDF's damage to the printed text.

Invented values and layouts are written as random grammars, in ``.txt`` files. ``grammar.py`` teaches their syntax.

The rest stands apart. ``formats/`` reads and writes corpus files, ``harmonise.py`` converts other corpora's labels to
ours, ``measures.py`` defines what ``evaluate`` counts, and ``documents/`` generates whole papers.
"""

"""The ``verify`` and ``index`` commands: each reference beside its authoritative record.

Start with ``verifier``, which takes one ``cited_work`` through these steps:

1. ``catalogue`` and ``online`` give candidates, each a ``work``. ``dumps`` reads the files that a catalogue is made of.
2. ``matching`` weighs the ``evidence`` for each, and picks the cited work with its ``versions``.
3. ``differences`` and ``verdict`` say how the reference stands to that work. ``comparison`` has each field's rule.

``completion`` and ``bib_fix`` then carry a sure match's values into a record or into the user's .bib file.
"""

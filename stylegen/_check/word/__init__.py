"""Edits the text of a Word file and leaves all else in it as it is, for ``check --fix``. It knows nothing of rules.

Read ``editor`` first: it is all that a caller needs. It uses the others:

- ``package`` opens the archive and writes it again.
- ``characters`` splits the runs into characters, finds a text among them, and rebuilds the runs that changed.
- ``tracking`` writes Word's tracked changes, and ``comments`` its comments.
- ``moving`` reorders paragraphs, with the bookmarks and comments that ``ranges`` finds on them.

Tag names are those of WordprocessingML: ``p`` is a paragraph, ``r`` a run, ``t`` its text, and ``pPr`` and ``rPr`` hold
their properties.
"""

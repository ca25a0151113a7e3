"""Edits the text of a Word file and leaves all else in it as it is, for ``check`` and ``convert``.

Read ``editor`` first, which makes small corrections. It uses:

- ``package`` opens the archive and writes it again.
- ``characters`` splits the runs into characters, finds a text among them, and rebuilds the runs that changed.
- ``tracking`` writes Word's tracked changes, and ``comments`` its comments.
- ``moving`` reorders paragraphs, with the bookmarks and comments that ``ranges`` finds on them.

``rewriter`` extends it to replace citations and whole references. It finds citations in the ``running_text``, unlinks
the ``fields`` that held them, and changes the list through ``list_swap`` and ``new_paragraphs``.

Tag names are those of WordprocessingML: ``p`` is a paragraph, ``r`` a run, ``t`` its text, and ``pPr`` and ``rPr`` hold
their properties.
"""

"""Searches all CSL styles, or .bst files, for those that print a reference list as it stands, for ``identify --among``.

The list is parsed. An index of each style's features picks a shortlist. These print the parsed records, and the styles
whose texts are nearest to the list win. ``_comparison`` does the printing, and judges whether the winner is close.

Read ``matching`` first, then ``search``. ``collection`` says what it needs of the styles, which ``csl_styles`` and
``bst_styles`` supply, each with an ``index``. ``indexing`` builds that of CSL.
``style_of_example`` serves ``convert --like``.
"""

"""Searches all CSL styles for those that print a reference list as it stands, for ``identify --among csl``.

The list is parsed. An index of each style's features picks some hundreds of styles. These print the parsed records, and
the styles whose texts are nearest to the list win. A reference scores 1 if it is printed as given, and 0 if a fifth of
its characters differ.

Read ``matching`` first, then ``samples``, ``search`` and ``comparison``. The index is described in ``features`` and
``index``, and built by ``indexing`` from ``probe_entries``. ``style_of_example`` serves ``convert --like``.
"""

"""The catalogue: one SQLite file of records, with a full-text index.

``database`` has the file's format, and ``terms`` says what is indexed. ``building`` writes the file for ``index``, and
``search`` finds a reference's candidates in it for ``verify``.
"""

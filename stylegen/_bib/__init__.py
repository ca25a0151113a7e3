"""Reads bibliographies (BibTeX, biblatex, RIS, CSL-JSON and others) into entries, which the styles render.

Start with ``entry``, the result, and ``reader``, which runs these steps:

1. Read the file and detect its format.
2. Parse it into raw records, with ``bibtex`` or one of the readers in ``exports``.
3. Add the fields that a record inherits through ``crossref``.
4. Normalise each record in ``to_entry``, which calls the modules for dates, names, links, titles and kinds of work.
5. Make the keys unique, and warn about what may not print as it was meant.
"""

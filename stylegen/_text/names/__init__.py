"""Reads the names of people and organisations, from BibTeX's source and from printed references.

Start with ``person``, the type that all the other modules return. ``bibtex`` reads the name lists of a .bib file.
Printed lists are harder. Follow ``read_people``: it tries a fast path for regular lists, and otherwise cuts the list
into ``segments`` and pairs them up. The remaining modules recognise initials, particles and cue words, and hold the
classifiers for what punctuation cannot decide.
"""

"""Finds the citations in a manuscript's text, with their pages and settings, for ``convert --manuscript``.

Read ``citation`` for the result, and then ``reading``, which chooses the system. ``by_year`` and ``by_number`` build on
the matching that ``check`` uses too. ``incomplete`` reads those that lack the year or the name, as MLA's do.
``brackets`` joins the works that one pair of brackets cites, and ``locators`` reads page numbers.
"""

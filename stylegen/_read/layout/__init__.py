"""Turns the words on a page into lines in reading order. PDFs, scans and generated training documents all use it.

Read ``page`` first, for the types. ``glyphs`` makes a PDF's characters into rows of words, ``line_numbers`` removes the
numbers in the margins, and ``reading_order`` sorts the rows. ``monospace`` gives plain text the same form, and
``line_spacing`` measures the gaps between lines.
"""

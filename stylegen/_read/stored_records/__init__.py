"""Reads the structured records that some documents hold beside their printed references, as CSL-JSON items.

The readers of Word, OpenDocument, RTF, JATS and HTML call it, so that ``parse`` can use these fields and need not guess
them. Read ``csl_items`` first, for the shared helpers. ``reference_managers`` and ``jats_to_csl`` extract the records,
and ``matching`` pairs them with the printed references. ``biblatex`` reads a .bbl file that has only records.
"""

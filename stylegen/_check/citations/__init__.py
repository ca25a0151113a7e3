"""Makes the findings of ``check`` on a manuscript's citations, from the matches of ``_manuscripts/citations``.

``matching`` chooses among the systems of citing, and ``forms`` checks how citations are written.
"""

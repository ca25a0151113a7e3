"""Matches the citations in a manuscript's text with its reference list, for ``check`` and ``convert``.

The three systems of citing are in ``numeric``, ``author_year`` and ``author_page``. Each searches a ``body_text`` and
returns the types in ``results``. ``mentions`` finds the names and years in the text, and ``works`` gives those under
which a reference may be cited. ``titled_citations`` matches those that give a title or a site.
"""

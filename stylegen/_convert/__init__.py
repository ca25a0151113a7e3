"""Prints references in another style and warns of what is lost, missing or uncertain, for the ``convert`` command.

Start with ``conversion``, which runs the steps. ``kind_correction``, ``typed_values``, ``entries`` and
``title_capitals`` prepare a parsed record for the style, which ``target_style`` describes. ``warning`` defines a
warning; ``parse_warnings``, ``lost_text``, ``missing_fields`` and ``bibliography_warnings`` make them.
``output`` writes the result.

For a whole manuscript, start with ``whole_manuscript``. It takes an ``opened_manuscript``, whose citations were found
by ``source_citations/``, writes them anew by ``target_citations/``, and returns a ``converted_manuscript``.
``pandoc_markdown`` finishes one that cites by keys.
"""

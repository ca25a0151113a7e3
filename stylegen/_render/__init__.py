"""Prints bibliography entries in a citation style, as references whose spans say which field each character came from.

``render``, ``convert``, ``check`` and the training recipes get a renderer from ``registry.load_style``. Read
``protocol`` and ``registry`` first, and then any of the four renderers:

    template_renderer  our own template styles, in ``stylegen.styles``
    pybtex_renderer    anyone's pybtex style, which ``python_styles`` finds
    bst/               BibTeX's .bst files
    csl/               Citation Style Language files

The last three produce tagged text, in which each character carries its field. ``spans_from_tags`` turns that into
spans, with the help of ``phrase_patterns``, and ``label_checks`` rejects a reference whose labels cannot be trusted.
"""

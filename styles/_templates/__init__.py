"""The code that turns a style's templates and a bibliography entry into labelled text.

The built-in styles, and users' styles that derive from them, are made of these parts. The docstring of
``stylegen.styles`` explains the template language. Start with ``labelled_style``, which calls the rest in this order:

    template_choice      names the templates that may print an entry
    template_expansion   replaces each ``$name``, which gives one long template
    template_parser      parses that template into nodes that print
    entry_preparation    adjusts the entry, such as by putting its title in the place of a missing author
    field_printers       prints one ``{field:filter}``, using names, letter_case, page_ranges and editions
    punctuation          settles the separators between the printed pieces, which labelled_text defines

``settings`` lists what a style may set besides templates. ``citation_labels`` and ``sorting`` concern a whole list, and
``pybtex_bridge`` lets pybtex use a style. ``extended_style`` (with ``extended_filters`` and ``languages``) and
``bilingual_style`` are base classes with further fields, which only some styles need.
"""

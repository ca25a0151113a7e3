"""Generates whole papers and CVs in which the role of every line is known.

The training recipe ``documents`` uses them to teach the model that finds references in a user's document, and the
``documents`` command writes them for users. Read the files in the order in which a document is made:

- ``text_sources.py`` prepares the words, names and references to draw on, and the grammar in ``grammar/``.
- ``compose.py`` chooses the document's parts. ``body_text.py``, ``reference_lists.py`` and ``back_matter.py`` write
  them through ``builder.py``, in the markup of ``markup.py``. ``design.py`` draws the page design.
- The result, defined in ``document.py``, is typeset: cheaply by ``simulated_typesetter.py``, or for real by
  ``external_typesetters.py``, from the source that ``latex.py`` or ``opendocument.py`` writes.
- ``damage.py`` imitates scanning and copying.

``factory.py`` makes those for users. Their references come from ``labelled_lists.py``; ``placed_lines.py`` typesets
them and finds each line's box; and ``truth.py`` checks and describes the result.

``labelled_notes.py`` stands apart. It makes footnotes with a label for every word.
"""

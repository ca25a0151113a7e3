"""Finds the references in a whole paper or book, with a trained model. The PDF, scan and plain-text readers call it.

The document model is two small networks. One labels each line as text, reference, note or running head, and the other
finds the citations inside notes. Read the modules in this order:

- ``extraction`` is the entry point.
- ``line_labelling`` labels the lines, and ``list_selection`` rejects those that only look like a reference list.
- ``closing_tables`` takes out a table that follows the list.
- ``note_citations`` extracts the citations from footnotes.
- ``list_warnings`` tells the user where the result looks incomplete.
- ``model`` loads the networks. ``network`` runs them, on the ``word_features`` and ``layout_features``.
"""

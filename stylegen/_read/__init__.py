"""Reads a user's file or text and returns its references, one string each, for the commands to work on.

Start with ``api``, which picks a reader, and ``line``, which has the type that all readers return. Then follow a
format:

- Plain text goes to ``plain_text``.
- PDFs and scans go through ``documents``, then ``layout`` (reading order), then ``finder`` (which lines are the list).
- Word, OpenDocument, RTF, EPUB and HTML go through ``documents`` or ``web``, then ``flow_document``.

All of them end in ``splitting``, which decides where each reference begins. ``stored_records`` reads the metadata that
some documents embed, and ``cv`` finds the publications in a CV.
"""

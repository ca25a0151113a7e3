"""Finds the publications in a CV, so that ``report`` does not count talks, grants or degrees as publications.

Read ``api`` first. It gets the text from ``document_lines``, and cuts it at its headings with ``sections``.
"""

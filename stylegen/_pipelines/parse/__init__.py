"""Turns references into records, for the ``parse`` command and every feature that needs records.

``job`` parses one list and ``files`` parses many. ``export`` runs them for the command line, ``grobid`` formats their
records for the server, and ``run`` runs them for callers in Python.
"""

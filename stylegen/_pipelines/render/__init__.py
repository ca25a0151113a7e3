"""Prints a bibliography in citation styles, for the ``render`` command.

``run`` serves callers in Python and ``export`` the command line. ``whole_lists`` and ``document`` make finished
reference lists; ``job`` and ``manifest`` make training corpora.
"""

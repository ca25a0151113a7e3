"""Tells the citation style of references with the HMMs, for the ``identify`` and ``check`` commands.

Read ``verdict`` (from scores to a style), then ``job`` (a list in blocks), then ``files`` and ``run``.
``reprinting`` checks a list's winner on the references that ``sampling`` parses. ``export`` writes the command's output
with ``display`` and ``json_rows``.
"""

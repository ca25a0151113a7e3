"""The work behind ``render``, ``parse``, ``identify`` and ``train``, on which the other features build.

The commands call this package, and so do check, convert, report, evaluate and the style search. Read ``parse`` first:
``identify`` and ``render`` have the same shape. ``model_choice`` and ``many_files`` interpret the arguments that all
commands share, and ``list_writers`` writes finished reference lists.
"""

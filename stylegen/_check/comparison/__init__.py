"""Checks references by comparison, for the styles that have no rules in ``check``.

Read ``_comparison/traits.py`` first: it describes the style of one reference. ``differences`` compares those traits
with the style's and with the list's, and ``second_opinion`` keeps the differences on which two parsers agree.
``other_style`` turns them into findings, and ``reprint`` supplies the corrections.
"""

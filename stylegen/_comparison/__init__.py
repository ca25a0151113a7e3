"""Compares a reference list with what a style prints for the same works, and says how the two differ.

``identify`` checks its winner this way, the search ranks CSL and .bst styles so, and ``check`` shares the traits.

Read ``samples`` first: a parsed reference, with the records that it may have been printed from. ``printers`` gives all
kinds of style one interface, ``reprints`` prints a sample again, and ``distance`` measures the result. ``traits`` and
``fine_traits`` describe the style of one reference in words. ``list_comparison`` keeps the differences that recur
throughout a list, and ``absent_fields`` adds what the list never shows. ``judgement`` weighs all that, and
``candidates`` chooses among several styles.

``features`` and ``probe_entries`` describe a style without any list, for ``absent_fields`` and the search's index.
"""

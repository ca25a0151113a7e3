"""The ``check`` command: finds the mistakes in a reference list and in the citations of it, and corrects them.

Read it in this order:

1. ``findings`` and ``codes``: what the command returns.
2. ``check``: the whole run, from a manuscript to its review.
3. ``_manuscripts/list_entry``, which ``convert`` shares: one parsed reference as the rules see it.
4. ``manuals``: finds what a style's manual requires. ``rules/`` holds a list to those requirements.
5. ``comparison/``: checks a list in any other style, by comparing each reference with the style and with the list.
6. ``citations/``: matches the citations in the text with the list.
7. ``withholding`` and ``safe_corrections``: withdraw the corrections that might do harm.
8. ``fix``: makes the corrections and writes them. ``word_copy`` does so in a Word file.
"""

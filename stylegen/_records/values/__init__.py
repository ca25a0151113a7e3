"""Cleans the text of one span into field values, while a record is being extracted.

A cleaner is a pure function from a span's text to (field, value) pairs. It removes the style's punctuation and cue
words (such as "pp." and "vol."), and may find several fields: "12(4)" is a volume and an issue. Text that fits no field
is returned as a ``note``, so nothing is lost.

Read ``cleaners`` first, which names the cleaner for each label, and then ``punctuation``, which they all use. Each
other module handles one family of fields, or has a helper that several families share.
"""

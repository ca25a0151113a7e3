"""What ``check`` and ``convert`` both need of a whole manuscript: its list, its citations, and a changed copy of it.

``manuscript`` reads one. ``list_entry`` wraps each parsed reference, with ``spans_from_punctuation`` and
``listed_names``, and ``split_doubts`` tells whether the list was split rightly. ``citations`` matches the text with the
list. ``edits`` are small changes to a reference, which ``word`` makes in a Word file. ``copies`` says what a copy with
other citations and another list must offer; ``text_copy`` (over ``markdown_text``) and ``word.rewriter`` are the two
kinds. Both find the list again by its ``letters``. ``revision`` takes in the references that a person edited on the
page.
"""

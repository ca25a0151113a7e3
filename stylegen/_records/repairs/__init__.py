"""Repairs a reference's spans before its fields are read. It is the first step of extraction.

An engine labels token by token, so it makes slips that a look at the whole reference shows, such as two titles. Each
repair is a function from the text and its spans to better spans, and deals with one kind of slip.

Read ``pipeline`` first, which lists every repair in order. ``step`` says when a repair runs, and ``span_edits`` has the
tools that repairs use. The other modules hold the repairs, by subject. To remove a repair, delete its function and its
line in ``pipeline``.

A repair must state a general fact about references, and either give a label that no engine has or matter to more than a
handful of real ones. Any other slip is mended by teaching the generator its kind and training again. A rule for one
model's slips does nothing for the next model, and may harm it.
"""

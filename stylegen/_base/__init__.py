"""The types and tools that every other package uses. Nothing here imports the rest of stylegen.

Read ``reference`` first: its ``Reference``, a text with labelled spans, is what the stages hand to each other. Then
read ``errors``. The other modules stand alone. They read and write files (``input``, ``output``, ``xml`` and the model
file), or run bulk work (``blocks``, ``workers`` and ``jobs``, in that order).
"""

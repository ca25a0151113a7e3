"""Chooses which kind of work a reference is (one of CSL's, such as ``webpage``), and the BibTeX type for it.

It is the last step of extraction, and ``convert`` and the training of the kinds' model also call it. Read ``choice``
first. It asks ``model``, which also sees ``punctuation_features``. Then ``entry_type`` fits the record to the kind.
"""

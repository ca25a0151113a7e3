"""The ``hmm`` engine: one hidden Markov model for each citation style. ``identify`` and ``check`` rely on it.

This package turns references into states and symbols, and paths back into fields. The mathematics is in
``stylegen.hmm``, where a style's HMM is a *member* and the style-free model is the *base model*.

Start with ``engine``. Then read what the models are made of: ``alphabet`` (the symbols), ``states`` and ``lexicon``
(the word probabilities). Training counts a corpus, and ``background`` turns the counts into models. Decoding reads
texts with ``token_reader``, and ``variants`` then tells a style's editions apart.
"""

"""The five engines. An engine is a method that learns from references and then marks the fields in new ones.

The ``train``, ``parse``, ``identify`` and ``evaluate`` commands use them. An engine only trains, labels and stores: it
reads no documents and builds no records.

Read ``protocol`` first, for what every engine implements, and then ``registry``, which finds an engine by name and
saves and loads its models. The engines are independent of each other, and each begins at its ``engine`` module:

- ``crf``: a conditional random field, the most accurate, and the default for ``parse``.
- ``hmm``: a hidden Markov model for each style, which also tells the style.
- ``pfst``: a probabilistic finite-state transducer over characters.
- ``bascet``: agents that build the fields on a blackboard.
- ``banpaifen``: a topic model that learns from unlabelled references.
"""

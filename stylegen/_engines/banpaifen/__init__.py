"""The ``banpaifen`` engine, after Masada et al. (2011): a topic model that learns fields from unlabelled references.

Each field is a topic. A reference draws a topic for each of its words, and an order for the topics, so that each field
is one run of words. That model is PaiFen. BanPaiFen adds automatic labels for some words, and a penalty for
contradicting them.

Start with ``engine``. ``words`` says what the model sees, and ``mallows`` is the distribution over orders. Training is
``training``, which runs the Gibbs ``sampler``, with its inner loop in ``gibbs_sweep`` and its ``automatic_labels``.
Parsing is ``topics``, and then ``spans``.
"""

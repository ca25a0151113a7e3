"""The ``pfst`` engine: a probabilistic finite-state transducer over characters, after Krämer (2006).

The transducer copies a reference and writes a tag before and after each field. Each field has three *parts*: a lead
("pp. "), its content ("153-160") and a tail (", "). Each part of each field is a *unit* with a character n-gram model
of its own, and an n-gram model over fields joins the units. Parsing finds the path of least cost.

Start with ``engine`` and ``weights``. Training is ``field_parts``, ``ngrams`` and ``training``. Decoding is
``viterbi``. For export, and for the paper's slower way to decode, ``transducer`` lists every arc, which ``openfst``
writes and ``compose`` searches.
"""

"""The ``crf`` engine: a linear-chain conditional random field, and the default engine of ``parse``.

Start with ``engine``, which shows the steps of labelling:

1. ``word_batch`` splits a batch of references into words, and the gaps between them.
2. ``word_features``, ``gap_features``, ``context`` and ``lexicon`` compute *columns*: arrays with a number for each
   word.
3. ``features`` combines columns into features, each hashed to a 64-bit *key* by ``keys``. A CRF++ ``template`` can take
   the place of steps 2 and 3.
4. ``weights`` adds up the weights of those keys, to score each of the ``states`` at each word.
5. ``fields`` finds the best fields, with ``decoder`` and the recursions in ``lattice``.
6. ``edge_punctuation`` decides which punctuation beside a field belongs to it.

For training read ``examples`` and then ``training``, which runs ``crfsuite`` and ``refinement``. The
inner loop of refinement is ``sgd_step``.
"""

"""The ``bascet`` engine, after Parmentier and Belaïd (1997): agents that build a reference's fields on a blackboard.

Training builds a *concept network* whose nodes are fields, separators and *terms* (the words of a field). To parse, the
text activates the nodes that resemble it, and active nodes post *agents*. These put *objects* on the blackboard: a
separator, a term or a field at some place in the text. An object's *happiness*, from 0 to 100, says how well it fits.
The *temperature* is high while important objects are unhappy, and makes the agents' choices more random.

Start with ``engine``, then read ``network`` and ``construction`` for the model. Parsing is ``cycles``, which drives
``activation``, the ``detectors`` and ``assembly`` on the ``blackboard``. ``tokens``, ``statistics`` and
``field_scores`` describe the text, and ``explain`` prints a run.
"""

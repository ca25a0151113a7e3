"""A two-pass beam search: a faster, approximate Viterbi that ``identify`` uses on bulk input.

Exact Viterbi visits every state of every member at every step. Most of that work is wasted, because the members mostly
agree on the path through the base model's states, and few of them have a chance to win. So, for each sequence:

1. ``backward_pass`` prepares by running Viterbi backwards through the small base model. This gives each base state, at
   each step, the best score for the rest of the sequence. Added to a path's score so far, it tells how well the path
   can end, as the heuristic does in A* search.
2. ``first_pass`` scores all members at once, but only along those paths of the base model that end within a beam of its
   best path. A member's score is too low if its own best path lies outside the beam.
3. ``second_pass`` takes the shortlist of members that came close to the best, and runs Viterbi through all the states
   of each. The best of them wins, and its path is traced back.

``decoder`` runs these steps and holds the beam widths; read it first. ``tables`` prepares the family for both passes,
and ``simd`` has the vector instructions that they are written in. Scores are log probabilities in single precision.

*Member*, *base model*, *kind* and *parent* are explained in ``hmm/family.py``. A base state's *place* is its number
among the base states of its kind. Compiled functions here allocate nothing, so the caller passes in their working
memory.
"""

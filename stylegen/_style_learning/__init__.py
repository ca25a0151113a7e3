"""Learns a style from a few example references and writes it in CSL, for ``train --name`` and ``convert --like``.

``examples`` cuts each parsed reference into fields and the gaps between them. ``evidence`` ranks the examples that may
speak for a kind of work, with ``nearest_style`` for what they do not show. They vote on the ``field_order``, the
``punctuation`` and the forms of ``names``, ``dates``, ``titles`` and ``cue_labels``, which make a kind's ``layout``.
``csl_writer`` writes the result. ``learning`` runs these steps.
"""

"""Writes citations as the new style has them, for ``convert --manuscript``.

``forms`` finds out how a style cites, with ``csl_form`` for a CSL style. Then one of three writers does it:
``by_numbers``, ``by_names`` (over ``work_names``) or ``by_keys``, which writes pandoc's ``[@key]``. Each returns the
``Replacement`` of ``placing``, which also knows how a citation sits in its sentence.
"""

"""The forms in which a reference points to a work cited earlier, and the cleaner for a cue such as "Ibid.".

Extraction only notes the form. The work that is meant is looked up later, when the list is linked.
"""

from stylegen._records.values.punctuation import Values, as_note, trim

IBID = "ibid"
"""The work cited last, as in "Ibid., 45"."""
OP_CIT = "op_cit"
"""The named author's last work, as in "Marsh, op. cit., p. 31"."""
SHORT_TITLE = "short"
"""The named author's work with such a title or year, as in "Marsh, Salt Roads, 77"."""
CONTINUED = "continued"
"""Another paper by the authors cited last, as in the end of "A. Lee, Nature 1, 2 (1990); Cell 3, 4 (1991)"."""


def clean_cross_reference(form: str, text: str) -> Values:
    """The ``form`` and ``text`` of a cue such as "Ibid.". The text is also a note, until the work is found."""
    return (("cross_reference", form), ("cross_reference_text", trim(text)), *as_note(text))

"""Runs BibTeX's .bst styles and labels what they print, without needing TeX.

Read ``renderer`` first, which ``load_style`` uses, then ``interpreter``, and last its string functions in ``strings``.

The file runs on pybtex's BibTeX interpreter, with built-in functions that carry each character's field. The LaTeX that
it writes is then turned into text, the fields moving with the characters. Commands are taken from the style's own
output, from a file of words that it inputs (beside the style, or found by ``kpsewhich``), and from defaults for
harvard, apacite, babelbib (English), IEEEtran, REVTeX, mciteplus and dk-bib.

What stands before a reference is decided by LaTeX and not by the style, so we imitate it. A list gets ``[1]`` if its
items have no labels or it is not sorted by author, and ``[Knu97]`` if its labels are that short. A sorted author-year
list gets none.
"""

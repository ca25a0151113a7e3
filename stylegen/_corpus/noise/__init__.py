"""Adds noise to the text of a rendered reference, while its labels stay exact.

The factory applies ``style_deviations.py`` (what a writer gets wrong) and then ``text_damage.py`` (what a PDF or a
scanner does). Both describe their changes as edits, so read ``edits.py`` first.
"""

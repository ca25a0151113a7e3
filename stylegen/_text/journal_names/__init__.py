"""Recognises the names of known journals, and abbreviates a journal's name.

The two modules are independent. Parsing uses the list of journals; the styles and ``convert`` use the abbreviations.
"""

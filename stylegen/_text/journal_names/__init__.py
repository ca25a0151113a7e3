"""Recognises the names of known journals, abbreviates a journal's name, and matches two forms of one name.

The modules are independent. Parsing uses the list of journals, the styles and ``convert`` use the abbreviations, and
``report`` and ``verify`` use the matching.
"""

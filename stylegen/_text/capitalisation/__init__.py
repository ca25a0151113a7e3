"""Decides which capitals in a title belong to names and which come only from the style that printed it.

``convert``, ``check``, the renderers and the BibTeX writer use this package. Read the model of capitals first, since it
defines a title's words and gives the chance that each is a name. Then read the conversions to sentence case and to
title case, which are the only ones apart from BibTeX's and CSL's. The other modules recognise a title's language, find
species' names, and choose the capitals to protect with braces.
"""

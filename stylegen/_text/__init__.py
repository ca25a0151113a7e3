"""What stylegen knows about the text of references. Every later stage imports this knowledge from here.

Start with ``lexer`` (tokens), ``folding`` (comparing text), ``years`` and ``kinds`` (kinds of work). The sub-packages
can then be read in any order:

- ``vocabulary``: cue words such as "vol." and "Hrsg.", in each language
- ``names``: people's and organisations' names
- ``latex``: LaTeX to Unicode and back
- ``capitalisation``: title case and sentence case
- ``journal_names``: known journals and their abbreviations

The remaining modules load the small trained models, trim labelled spans, and tag rendered text with its fields.
"""

"""Prints bibliographies in Citation Style Language (CSL 1.0.2) styles, with every piece of text labelled.

``load_style`` uses it for .csl files and ``csl:NAME``, and the search among CSL styles prints with it directly. We have
our own processor because that search needs three things that citeproc-py cannot be patched to give: a label on every
piece of text, a style that loads in a millisecond or two and prints in a fraction of one, and the same text as other
processors. Where the specification is silent, it does what pandoc does. Of citeproc-py, only the locale files are used.

Names such as item, variable, term and macro are the specification's. Read the files in this order:

    renderer                  entries in, references with spans out
    item, output              what is printed, and the labelled text that results
    entry_to_item, rich_text  how an entry becomes an item
    style, bibliography       printing one item, and a whole list
    elements                  a style's XML as objects that print; also conditions, dates, names and name_forms
    decoration                affixes, fonts and quotation marks; text_case and numbers change the text itself
    punctuation               the last pass, where pieces meet
    files, locale, dialects   finding a style and its terms; the differences between processors
"""

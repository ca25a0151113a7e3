"""Finds the reference lists in a web page. The readers of HTML files and EPUB books call it.

Read the modules in this order:

- ``html_tree`` parses the page.
- ``section_context`` tells from headings and class names what a part of the page holds.
- ``list_search`` finds the elements that are references, and ``item_text`` extracts the text of each.
- ``page_text`` is the entry point, which turns a page into a flow document.
- ``meta_tags`` reads the references that a page declares but may not show.
"""

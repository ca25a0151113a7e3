"""Splits the lines of a reference list into references. Every reader calls it once it has found the list.

Read ``split`` first, which runs the other modules in this order:

- ``link_labels`` and ``non_reference_lines`` remove "[Google Scholar]", headings and page numbers.
- ``boundaries`` decides which lines begin a reference, from the layout, the ``markers`` ("[1]"), the
  ``boundary_model`` and ``list_consistency``.
- ``typed_lists`` mends a list that was typed by hand. It joins paragraphs by their ``openings``, splits
  ``shared_paragraphs``, and leaves out ``strays``.
- ``line_joining`` joins the lines of each reference, and ``markup`` removes bullets and Markdown.

``floats`` comes before all of these: the readers use it to leave out the figures and tables that follow a list.
"""

"""Turns a reference with labelled spans into a bibliographic record, and writes records to files.

``parse`` is built on this package, and so are ``check``, ``convert``, ``report`` and ``evaluate``. Read ``extraction``
first, which runs steps 1 to 5, and then ``record``.

1. ``repairs`` corrects the spans that an engine cut or labelled wrongly.
2. ``segments`` cuts the text at the spans.
3. ``values`` cleans each segment into field values: "pp. 153-60" becomes ``pages = 153--160``.
4. ``draft`` gathers the values into one set of fields. What has no field goes to the note.
5. ``kinds`` chooses the kind of work and the BibTeX entry type.
6. ``confidences`` estimates how likely the record is to be right, and ``citation_keys`` gives it a key.
7. ``lists`` settles what depends on the other references of the list, such as "Ibid.".
8. ``writers`` formats records as BibTeX, RIS, CSL-JSON and the rest.
"""

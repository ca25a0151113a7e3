"""Varies bibliography entries before they are rendered, so that a small bibliography gives a diverse corpus.

Only the entry changes. Its style still prints it correctly, and ``noise/`` deals with the printed text.

Read ``vary.py`` first, which the factory calls, and then ``entry_draft.py``, in whose methods every change is written.
``vary`` goes through these steps:

- ``misplaced_fields.py`` corrects the entry, and ``recombining.py`` mixes it with others from ``borrowing_pool.py``.
- By the shares in ``style_profiles.py``, it may move to one of ``other_languages.py``, and to one of ``subjects.py`` or
  ``non_academic_works.py``.
- A work in Chinese, Russian or another language with its own way of citing is invented whole by ``traditions.py``.
- ``details.py`` makes small changes, with ``journals_and_meetings.py``, ``identifiers.py`` and ``title_case.py``.
- ``period.py`` makes the dates agree.

Throughout, new values keep to the work's language, and to its discipline as ``disciplines.py`` guesses it.

The ``.txt`` files are the grammar from which new values are invented, with names and towns from ``faker_lists.py``.
"""

"""Counts publications by year, author and journal category, for the ``report`` command.

This is the Statistical Evaluation Module of Wang et al. (2012). Start with ``counting``, which runs the steps, and
``result``. ``publications`` reads the works and ``filters`` selects among them. ``author_names`` and ``journal_names``
decide which spellings mean the same, and ``categories`` holds the user's table of journals. ``tables``, ``html_page``
and ``chart`` format the report.
"""

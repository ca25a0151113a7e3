"""The online services as a source of records. Nothing imports this package unless the user gave ``--online``.

``services`` says what is asked of whom. ``client`` sends each request, with the ``pacer`` and the ``cache``.
``arxiv`` and ``datacite`` convert those services' records to CSL.
"""

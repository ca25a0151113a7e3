"""The web server that ``stylegen serve`` starts: a page, a JSON API and GROBID's API for references.

Start with ``app``. ``routes`` has the handlers, ``schema`` the shapes of requests and responses, and ``service`` the
model that they share. The page is in ``static``, and begins with ``main.js``.
"""

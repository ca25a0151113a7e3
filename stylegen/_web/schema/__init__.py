"""The shapes of the JSON API's requests and responses, which the routes use. Read ``references`` and ``sources`` first.

The names and docstrings of these classes are published in the OpenAPI description, from which clients are generated. So
they keep their names even where a class elsewhere has the same one.
"""

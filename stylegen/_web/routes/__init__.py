"""The handlers of the server's routes, a module for each group. ``create_app`` mounts them.

Handlers that do work are not async, so each runs in a thread and a slow one holds up no other. A handler's name and
docstring are published in the OpenAPI description.
"""

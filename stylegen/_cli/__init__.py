"""The command line. It reads arguments, calls ``_commands`` and prints the result.

Start with ``main``. Each command has a module of its name with a function ``command``, whose docstring is the command's
help text. ``options``, ``inputs`` and ``argument_checks`` hold what the commands share.
"""

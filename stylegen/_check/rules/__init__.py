"""The rules of ``check``, which hold a reference list to a style manual.

A rule is a generator function named ``check_...``. It takes one ``ListEntry``, or the whole list, and a
``StyleManual``, and yields a ``RuleFinding`` for each mistake. It stays silent wherever the parse is unsure.

Read ``reporting`` first, for the tools that all rules use, and then ``runner``, which lists the rules. Each of the
other files has the rules for one subject; ``links`` is a short one to begin with. To add a rule, write it in the file
for its subject, list it in ``runner``, and give it a code in ``codes``.
"""

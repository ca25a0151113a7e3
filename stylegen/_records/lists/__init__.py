"""Makes the records of a whole reference list, for ``parse``. One item may cite several works, or point to another.

Read ``items`` first, which turns a block of items into records with the help of ``multiple_works`` and
``stored_records``. Then read ``linking``, the pass in order that resolves "Ibid." (``earlier_works``) and numbers
repeated keys (``key_counts``). ``duplicates`` stands alone.
"""

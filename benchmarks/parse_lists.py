"""Parses lists of references from standard input to standard output, both as JSON.

``regressions.py`` runs this file with the code of an earlier commit, so it may use only the public API.
"""

import json
import sys
from typing import Any

import stylegen

Parsed = dict[str, Any]
"""A record's ``type``, ``fields``, ``spans`` and whether it is ``doubtful``."""


def parse_lists(lists: list[list[str]]) -> list[Parsed]:
    """A record for each text. Each list is parsed by itself, since a dash or "Ibid." refers back within its list."""
    return [
        {"type": record.type, "fields": record.fields, "spans": record.reference.spans, "doubtful": record.doubtful}
        for texts in lists
        for record in stylegen.parse(texts)
    ]


if __name__ == "__main__":
    json.dump(parse_lists(json.load(sys.stdin)), sys.stdout)

"""Writes the corpus format ``chat``: the JSON Lines of ``messages`` on which language models are fine-tuned.

Each conversation has the instruction, a reference, and its record as the answer.
"""

import json

from stylegen._base.errors import StylegenError
from stylegen._base.output import FileLayout
from stylegen._base.reference import Reference
from stylegen._corpus.printed_record import has_record, printed_record

INSTRUCTION = (
    "Convert the bibliographic reference to one CSL-JSON object. Give only what the text prints, and copy each value "
    "as it is printed. Answer with the JSON alone."
)

_encode = json.JSONEncoder(ensure_ascii=False, check_circular=False).encode


def _line(reference: Reference) -> str:
    if not has_record(reference):
        raise StylegenError(
            f"“{reference.text[:40]}…”: the chat format needs references with spans, names and a type, as render gives"
        )
    contents = {"system": INSTRUCTION, "user": reference.text, "assistant": _encode(printed_record(reference))}
    return _encode({"messages": [{"role": role, "content": content} for role, content in contents.items()]}) + "\n"


LAYOUT = FileLayout(_line)

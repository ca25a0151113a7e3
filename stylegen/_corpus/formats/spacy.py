"""Writes the corpus format ``spacy``: a DocBin with the fields as entities.

A DocBin is one compressed MessagePack map, which spaCy builds in memory. Here spaCy packs a batch at a time, and the
batches are joined on disk, so that memory does not grow with the corpus.
"""

import re
import struct
import zlib
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import ExitStack
from itertools import islice
from tempfile import TemporaryFile
from typing import IO, Any

from stylegen._base.errors import StylegenError, import_extra
from stylegen._base.output import PathLike, binary_output
from stylegen._base.reference import Reference
from stylegen._corpus.formats.tokens import tagged_tokens
from stylegen._text.lexer import LEXER

_BATCH = 1000
_CHUNK_BYTES = 1 << 20
_SHARED_KEYS = ("version", "attrs")  # the same in every batch; the other keys' values grow with the corpus
# MessagePack's type codes for bin 32, array 32 and map 32. Each is followed by a size.
_BYTES_HEADER, _LIST_HEADER, _MAP_HEADER = b"\xc6", b"\xdd", b"\xdf"


def write(references: Iterable[Reference], path: PathLike | None) -> None:
    import_extra("spacy", "spacy")
    compressor = zlib.compressobj()
    with binary_output(path) as stream:
        for chunk in _message_chunks(iter(references)):
            stream.write(compressor.compress(chunk))
        stream.write(compressor.flush())


def make_tokenizer() -> Callable[[Any], Any]:
    """The tokenizer ``stylegen.Tokenizer.v1`` of a spaCy config, which cuts text as the corpus is cut.

    spaCy's own leaves "14(3):153" whole, so a model that used it could never find the three fields in it.
    """
    tokenizer = import_extra("spacy.tokenizer", "spacy").Tokenizer
    return lambda nlp: tokenizer(nlp.vocab, infix_finditer=re.compile(LEXER.pattern).finditer)


def _message_chunks(references: Iterator[Reference]) -> Iterator[bytes]:
    """The MessagePack map of all the references, uncompressed, piece by piece."""
    pack = import_extra("srsly", "spacy").msgpack_dumps
    empty = _docbin_map([])
    with ExitStack() as stack:
        files = {key: stack.enter_context(TemporaryFile()) for key in empty if key not in _SHARED_KEYS}
        sizes = _write_batches(references, files, pack)
        yield _header(_MAP_HEADER, len(empty))
        for key, value in empty.items():
            yield pack(key)
            if key in files:
                yield _header(_BYTES_HEADER if isinstance(value, bytes) else _LIST_HEADER, sizes[key])
                files[key].seek(0)
                while chunk := files[key].read(_CHUNK_BYTES):
                    yield chunk
            else:
                yield pack(value)


def _write_batches(
    references: Iterator[Reference], files: Mapping[str, IO[bytes]], pack: Callable[[Any], bytes]
) -> Counter[str]:
    """Append each batch's value for a key to that key's file. Returns the number of bytes or list items by key."""
    sizes: Counter[str] = Counter()
    while batch := list(islice(references, _BATCH)):
        for key, value in _docbin_map(batch).items():
            if key in files:
                files[key].write(value if isinstance(value, bytes) else b"".join(map(pack, value)))
                sizes[key] += len(value)
    return sizes


def _header(kind: bytes, size: int) -> bytes:
    if size >= 1 << 32:
        raise StylegenError("a spaCy DocBin holds at most 4 GB of tokens; write several smaller corpora")
    return kind + struct.pack(">I", size)


def _docbin_map(references: list[Reference]) -> dict[str, Any]:
    """Have spaCy serialise these references, and unpack the result into its map."""
    spacy = import_extra("spacy", "spacy")
    vocab, docs = spacy.vocab.Vocab(), spacy.tokens.DocBin(attrs=["ORTH", "ENT_IOB", "ENT_TYPE"])
    for tokens in filter(None, map(tagged_tokens, references)):
        words, tags, spaces = map(list, zip(*tokens, strict=True))
        docs.add(spacy.tokens.Doc(vocab, words=words, spaces=spaces, ents=tags))
    message: dict[str, Any] = import_extra("srsly", "spacy").msgpack_loads(zlib.decompress(docs.to_bytes()))
    return message

"""SIMD operations on vectors of 32 floats, for the compiled passes of the pruned decoder.

Each operation is a Numba *intrinsic*: it emits LLVM code, which becomes whatever vector instructions the processor has.
Callers leave out the first parameter, which is Numba's typing context: ``load(row, 32)``.

Our rows hold under a hundred numbers. Numba vectorises a plain loop as if it were over thousands, and would spend most
of its time on the checks before it and the remainder after it. Nothing here checks bounds, so rows must be padded.
"""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, models, register_model
from numpy.typing import NDArray

Scores = NDArray[np.float32]
Indices = NDArray[np.uint32]

VECTOR_SIZE = 32
_CACHE_LINE = 64
_LLVM_VECTOR = ir.VectorType(ir.FloatType(), VECTOR_SIZE)
_INT32 = ir.IntType(32)


def padded_size(size: Any) -> Any:
    """Round a size, or an array of sizes, up to whole vectors."""
    return -(-size // VECTOR_SIZE) * VECTOR_SIZE


def minus_infinities(*shape: int) -> Scores:
    """An array of minus infinity that begins at a cache line, as a vector that straddles two takes twice as long."""
    size = int(np.prod(shape))
    room = np.full(size + _CACHE_LINE, -np.inf, np.float32)
    start = -room.ctypes.data % _CACHE_LINE // room.itemsize
    return room[start : start + size].reshape(shape)


class _VectorType(types.Type):
    """Numba's type for one vector."""

    pass


_VECTOR_TYPE = _VectorType("FloatVector")
_intrinsic: Callable[[Callable[..., Any]], Callable[..., Any]] = intrinsic


@register_model(_VectorType)
class _VectorModel(models.PrimitiveModel):
    """Tells Numba how LLVM represents that type."""

    def __init__(self, manager: Any, elements: Any) -> None:
        super().__init__(manager, elements, _LLVM_VECTOR)  # type: ignore[no-untyped-call]


# Each function gives Numba a signature, and the code to emit for it.


@_intrinsic
def load(_: Any, row: Any, start: Any) -> Any:
    """The vector that begins at ``row[start]``."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.load(_address(context, builder, row, *values), align=4)

    return _VECTOR_TYPE(row, types.intp), emit


@_intrinsic
def store(_: Any, row: Any, start: Any, elements: Any) -> Any:
    """Write a vector to ``row``, from ``start`` on."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> None:
        builder.store(values[2], _address(context, builder, row, *values[:2]), align=4)

    return types.void(row, types.intp, elements), emit


@_intrinsic
def broadcast(_: Any, number: Any) -> Any:
    """A vector with ``number`` in every element."""
    return _VECTOR_TYPE(types.float32), lambda context, builder, signature, values: _broadcast(builder, *values)


@_intrinsic
def add(_: Any, first: Any, second: Any) -> Any:
    return _VECTOR_TYPE(first, second), lambda context, builder, signature, values: builder.fadd(*values)


@_intrinsic
def maximum(_: Any, first: Any, second: Any) -> Any:
    """The larger of two numbers, or of two vectors element by element. Unlike ``max``, it does not look for NaN."""
    both = _VECTOR_TYPE if first == _VECTOR_TYPE else types.float32
    return both(both, both), lambda context, builder, signature, values: _maximum(builder, *values)


@_intrinsic
def blend(_: Any, count: Any, first: Any, then: Any) -> Any:
    """The first ``count`` elements of ``first``, followed by the remaining elements of ``then``."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        counts = _broadcast(builder, builder.trunc(values[0], _INT32))
        return builder.select(builder.icmp_signed("<", _integer_vector(range(VECTOR_SIZE)), counts), *values[1:])

    return _VECTOR_TYPE(types.int64, first, then), emit


@_intrinsic
def largest_element(_: Any, elements: Any) -> Any:
    """The largest element of a vector, found by halving it again and again."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        [left], half = values, VECTOR_SIZE // 2
        while half:
            halves = (_shuffled(builder, left, range(start, start + half)) for start in (0, half))
            left, half = _maximum(builder, *halves), half // 2
        return builder.extract_element(left, _INT32(0))

    return types.float32(elements), emit


@_intrinsic
def at_least(_: Any, elements: Any, least: Any) -> Any:
    """A bit mask, in which bit n is set if element n of ``elements`` is at least element n of ``least``."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        bits = builder.bitcast(builder.fcmp_ordered(">=", *values), ir.IntType(VECTOR_SIZE))
        return builder.zext(bits, ir.IntType(64))

    return types.int64(elements, least), emit


@_intrinsic
def lowest_set_bit(_: Any, bits: Any) -> Any:
    """The index of the lowest bit that is set."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.cttz(values[0], cgutils.false_bit)

    return types.int64(types.int64), emit


@_intrinsic
def without_unrolling(_: Any) -> Any:
    """Have the calling function's loops compiled as they are written, which is quicker for short ones."""
    return types.void(), lambda context, builder, signature, values: builder.function.attributes.add("optsize")


def _address(context: Any, builder: Any, row_type: Any, row: Any, start: Any) -> Any:
    if row_type.dtype != types.float32 or row_type.layout != "C":
        raise TypeError("vectors need a contiguous row of float32")
    first = context.make_array(row_type)(context, builder, row).data
    return builder.bitcast(builder.gep(first, [start]), _LLVM_VECTOR.as_pointer())


def _maximum(builder: Any, first: Any, second: Any) -> Any:
    return builder.select(builder.fcmp_ordered(">", first, second), first, second)


def _broadcast(builder: Any, number: Any) -> Any:
    in_first_element = builder.insert_element(ir.VectorType(number.type, VECTOR_SIZE)(None), number, _INT32(0))
    return _shuffled(builder, in_first_element, [0] * VECTOR_SIZE)


def _shuffled(builder: Any, vector: Any, elements: Sequence[int]) -> Any:
    return builder.shuffle_vector(vector, vector, _integer_vector(elements))


def _integer_vector(elements: Sequence[int]) -> Any:
    return ir.VectorType(_INT32, len(elements))(list(map(_INT32, elements)))

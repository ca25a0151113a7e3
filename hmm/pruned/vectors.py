"""Vectors of 32 floats for compiled code, which LLVM turns into whatever instructions the processor has.

Our rows hold under a hundred numbers. Numba would vectorise a plain loop over one for thousands, and spend most of its
time on the checks before it and the remainder after it. Nothing here checks bounds, so rows are padded.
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
Numbers = NDArray[np.uint32]

LANES = 32
_CACHE_LINE = 64
_VECTOR = ir.VectorType(ir.FloatType(), LANES)
_LANE = ir.IntType(32)


def padded_size(size: Any) -> Any:
    return -(-size // LANES) * LANES


def impossible(*shape: int) -> Scores:
    """An array of minus infinity that begins at a cache line, as a vector that straddles two takes twice as long."""
    size = int(np.prod(shape))
    room = np.full(size + _CACHE_LINE, -np.inf, np.float32)
    start = -room.ctypes.data % _CACHE_LINE // room.itemsize
    return room[start : start + size].reshape(shape)


class _Lanes(types.Type):
    pass


_LANES = _Lanes("Lanes")
_intrinsic: Callable[[Callable[..., Any]], Callable[..., Any]] = intrinsic


@register_model(_Lanes)
class _Model(models.PrimitiveModel):
    def __init__(self, manager: Any, lanes: Any) -> None:
        super().__init__(manager, lanes, _VECTOR)  # type: ignore[no-untyped-call]


# Each function gives Numba a signature, and the code to emit for it.


@_intrinsic
def load(_: Any, row: Any, start: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.load(_address(context, builder, row, *values), align=4)

    return _LANES(row, types.intp), emit


@_intrinsic
def store(_: Any, row: Any, start: Any, lanes: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, values: Any) -> None:
        builder.store(values[2], _address(context, builder, row, *values[:2]), align=4)

    return types.void(row, types.intp, lanes), emit


@_intrinsic
def repeated(_: Any, number: Any) -> Any:
    return _LANES(types.float32), lambda context, builder, signature, values: _repeated(builder, *values)


@_intrinsic
def add(_: Any, first: Any, second: Any) -> Any:
    return _LANES(first, second), lambda context, builder, signature, values: builder.fadd(*values)


@_intrinsic
def larger(_: Any, first: Any, second: Any) -> Any:
    """Of two vectors lane by lane, or of two numbers. It is one instruction, where ``max`` also looks for NaN."""
    both = _LANES if first == _LANES else types.float32
    return both(both, both), lambda context, builder, signature, values: _larger(builder, *values)


@_intrinsic
def first_then(_: Any, count: Any, first: Any, then: Any) -> Any:
    """``count`` lanes of ``first``, and the other lanes of ``then``."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        counts = _repeated(builder, builder.trunc(values[0], _LANE))
        return builder.select(builder.icmp_signed("<", _numbers(range(LANES)), counts), *values[1:])

    return _LANES(types.int64, first, then), emit


@_intrinsic
def largest(_: Any, lanes: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        [left], half = values, LANES // 2
        while half:
            halves = (_shuffled(builder, left, range(start, start + half)) for start in (0, half))
            left, half = _larger(builder, *halves), half // 2
        return builder.extract_element(left, _LANE(0))

    return types.float32(lanes), emit


@_intrinsic
def at_least(_: Any, lanes: Any, least: Any) -> Any:
    """A number with a bit for each lane that is no less than the same lane of ``least``."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        bits = builder.bitcast(builder.fcmp_ordered(">=", *values), ir.IntType(LANES))
        return builder.zext(bits, ir.IntType(64))

    return types.int64(lanes, least), emit


@_intrinsic
def first_lane(_: Any, bits: Any) -> Any:
    """The place of the lowest bit that is set."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.cttz(values[0], cgutils.false_bit)

    return types.int64(types.int64), emit


@_intrinsic
def without_unrolling(_: Any) -> Any:
    """Have the calling function's loops compiled as they are written, which is quicker for short ones."""
    return types.void(), lambda context, builder, signature, values: builder.function.attributes.add("optsize")


def _address(context: Any, builder: Any, row_type: Any, row: Any, start: Any) -> Any:
    if row_type.dtype != types.float32 or row_type.layout != "C":
        raise TypeError("lanes need a contiguous row of float32")
    first = context.make_array(row_type)(context, builder, row).data
    return builder.bitcast(builder.gep(first, [start]), _VECTOR.as_pointer())


def _larger(builder: Any, first: Any, second: Any) -> Any:
    return builder.select(builder.fcmp_ordered(">", first, second), first, second)


def _repeated(builder: Any, number: Any) -> Any:
    in_first_lane = builder.insert_element(ir.VectorType(number.type, LANES)(None), number, _LANE(0))
    return _shuffled(builder, in_first_lane, [0] * LANES)


def _shuffled(builder: Any, vector: Any, lanes: Sequence[int]) -> Any:
    return builder.shuffle_vector(vector, vector, _numbers(lanes))


def _numbers(lanes: Sequence[int]) -> Any:
    return ir.VectorType(_LANE, len(lanes))(list(map(_LANE, lanes)))

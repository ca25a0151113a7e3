"""Writes what ``parse --explain`` prints for BASCET.

For each reference that is what happened in each cycle, the final blackboard, and the hierarchy of fields with their
certainty values.
"""

from collections.abc import Iterable, Iterator
from html import escape

from stylegen._base.reference import Reference
from stylegen._engines.bascet.activation import node_name
from stylegen._engines.bascet.blackboard import Blackboard, BlackboardObject, FieldObject
from stylegen._engines.bascet.cycles import Agent, Cycle, run_cycles
from stylegen._engines.bascet.engine import Bascet
from stylegen._engines.bascet.tokens import TokenizedReference

_NODES_SHOWN = 4
_LONGEST_QUOTE = 60


def explain(references: Iterable[Reference], engine: Bascet) -> Iterator[str]:
    """One text for each reference. The run is seeded, so it is the same one that labels the reference."""
    for reference in references:
        tokenized = TokenizedReference(reference, engine.lexer)
        if tokenized.size:
            yield "\n".join(_account(Blackboard(engine.network, tokenized), engine.seed)) + "\n\n"


def _account(board: Blackboard, seed: int) -> Iterator[str]:
    yield board.tokenized.text
    yield ""
    previous: list[FieldObject] = []
    for cycle in run_cycles(board, seed):
        yield from _cycle(board, cycle, previous)
        previous = board.root.parts
    yield ""
    yield "Blackboard (importance, happiness, eminence)"
    yield from _table(board)
    yield ""
    yield from _hierarchy(board, board.root, "")


def _cycle(board: Blackboard, cycle: Cycle, previous: list[FieldObject]) -> Iterator[str]:
    """The lines for one cycle. ``previous`` has the solution's fields before it."""
    yield f"Cycle {cycle.number}: temperature {board.temperature:.0f}"
    if cycle.posted:
        yield f"  active     {_most_active_nodes(board, cycle)}"
    yield "  agents     " + ", ".join(f"{agent.value} ×{cycle.ran[agent]}" for agent in Agent if cycle.ran[agent])
    yield from (f"  destroyed  {_describe(board, part)}" for part in previous if part not in board.root.parts)
    yield from (f"  built      {_describe(board, part)}" for part in board.root.parts if part not in previous)
    if cycle.stopped:
        yield f"  stopped    after {board.idle_cycles} idle cycles"


def _most_active_nodes(board: Blackboard, cycle: Cycle) -> str:
    shown = sorted(cycle.posted, key=lambda posted: -posted[1])[:_NODES_SHOWN]
    names = ", ".join(f"{node_name(board.network, node)} {value:.0f}" for node, value in shown)
    others = len(cycle.posted) - len(shown)
    return f"{names} and {others} more" if others else names


def _table(board: Blackboard) -> Iterator[str]:
    """A row for each object of the solution. The terms found in a field are listed under it."""
    terms = sorted((term for found in board.terms.values() for term in found), key=lambda term: term.start)
    yield "    I    H    E  object"
    for each in board.solution(board.root):
        yield _row(board, each, indent="  ")
        if each in board.root.parts:
            for term in terms:
                if term.node.field == each.node and each.start <= term.start < each.end:
                    yield _row(board, term, indent="    ")


def _row(board: Blackboard, each: BlackboardObject, indent: str) -> str:
    values = board.activation.importance(each.node), each.happiness, board.eminence(each.node, each.happiness)
    return "".join(f"{value:5.0f}" for value in values) + indent + _describe(board, each)


def _describe(board: Blackboard, each: BlackboardObject) -> str:
    name = node_name(board.network, each.node)
    if each.start == each.end:
        return name
    quote = board.tokenized.quote(each.start, each.end)
    if len(quote) > _LONGEST_QUOTE:
        quote = quote[: _LONGEST_QUOTE - 1] + "…"
    start, end = board.tokenized.offsets(each.start, each.end)
    return f"{name} at {start}-{end}: {quote}"


def _hierarchy(board: Blackboard, field: FieldObject, indent: str) -> Iterator[str]:
    tag, certainty = board.network.fields[field.node].upper(), f"{field.happiness:.0f}%"
    if field.parts:
        yield f"{indent}<{tag}> {certainty}"
        for part in field.parts:
            yield from _hierarchy(board, part, indent + "  ")
        yield f"{indent}</{tag}>"
    else:
        yield f"{indent}<{tag}>{escape(board.tokenized.quote(field.start, field.end), quote=False)}</{tag}> {certainty}"

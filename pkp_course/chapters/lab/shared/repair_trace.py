"""The trace of the repair on one starting set: it makes the cheapest move until the set fits."""

from typing import TypedDict

from pkp_course.chapters.lab.shared.moves import RIGHT_MOVES, ItemSet, Move, starting_set
from pkp_teach.model.instance import Instance, weight_of
from pkp_teach.model.trace import Step


class SetStarted(Step):
    """The first step: S contains all positive items and k negative ones."""

    class State(TypedDict):
        S: ItemSet
        k: int

    state: State


class MovesListed(Step):
    """S is too heavy, and these are its moves, from the cheapest."""

    class State(TypedDict):
        S: ItemSet
        moves: list[Move]
        weight: int
        C: int

    state: State


class MoveMade(Step):
    """The cheapest move is made, and leaves the set S."""

    class State(TypedDict):
        S: ItemSet
        move: str

    state: State


def repair_trace(instance: Instance, k: int) -> list[Step]:
    """For an instance on which some set with k negative items fits."""
    C = instance.capacity
    S = starting_set(instance.profits, k)
    sentence = "Start with all positive items, and the {k} negative ones of largest absolute value."
    trace: list[Step] = [SetStarted(1, sentence, {"S": S, "k": k})]

    while weight_of(instance, S) > C:
        moves = RIGHT_MOVES.moves(instance.profits, instance.weights, S)
        moves.sort(key=lambda move: move.cost)
        sentence = "The set weighs {weight}, more than {C}. Each move has its cost."
        trace.append(MovesListed(2, sentence, {"S": S, "moves": moves, "weight": weight_of(instance, S), "C": C}))

        cheapest = move_in_words(S, moves[0].after)
        S = moves[0].after
        sentence = "Make the cheapest move: {move}."
        if weight_of(instance, S) <= C:
            sentence += " Now the set fits."
        trace.append(MoveMade(3, sentence, {"S": S, "move": cheapest}))
    return trace


def move_in_words(before: ItemSet, after: ItemSet) -> str:
    """Such as "drop item 3"."""
    (old,) = before - after
    if after < before:
        return f"drop item {old}"
    (new,) = after - before
    return f"swap item {old} for item {new}"

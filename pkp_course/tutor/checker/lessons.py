"""The sections that verdicts point to. A test finds each heading and figure in its chapter."""

from typing import NamedTuple


class Lesson(NamedTuple):
    """A section of a chapter, by its heading, and the function of `course` that draws its figure."""

    chapter: int
    heading: str
    figure: str

    def __str__(self) -> str:
        return f"See “{self.heading}” in chapter {self.chapter:02}, and the figure course.{self.figure}()."


PRODUCTS = Lesson(1, "A chain of amplifiers", "sum_and_product")
DEFINITION = Lesson(1, "The definition", "sum_and_product")
RULES = Lesson(1, "Clearing away the easy items", "preprocessing_steps")
PARITY = Lesson(1, "Logarithms turn the product into a sum", "logarithm_loss")

TABLE = Lesson(2, "A table over weights", "weights_steps")
WORK = Lesson(2, "Polynomial, but in the wrong thing", "weights_work")
FLOATS = Lesson(2, "Handing it to a solver", "weights_steps")

IDEA = Lesson(3, "The idea", "reduction_steps")
LARGE_M = Lesson(3, "Why must M be so large?", "shrink_m")
PROOF = Lesson(3, "The proof", "hardness_proof")
WEAKLY = Lesson(3, "Why only weakly?", "encoding_sizes")

ROUNDING = Lesson(4, "Step 1: round the logarithms", "eps_tables")
TABLES = Lesson(4, "Step 2: fill two tables", "fptas_steps")
GUARANTEE = Lesson(4, "The guarantee", "fptas_proof")

RULE = Lesson(5, "A rule that usually works", "greedy_steps")
FAILURE = Lesson(5, "As bad as you like", "example2_gap")
FRACTIONAL = Lesson(5, "The proof", "fractional_bound")
MISFIT = Lesson(5, "Stop, or skip?", "greedy_steps")

SCALINGS = Lesson(6, "How the FPTAS scales", "scalings_compared")
REPAIR = Lesson(6, "A project: repair greedy", "repair_steps")

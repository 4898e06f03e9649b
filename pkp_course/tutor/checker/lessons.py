"""Lessons: the sections that a verdict sends the student to.

A test makes sure that each heading and each figure is really in its chapter.
"""

from typing import NamedTuple


class Lesson(NamedTuple):
    """A section of a chapter, by its heading.

    `figure` is the function of `course` that shows its idea.
    """

    chapter: int
    heading: str
    figure: str

    def __str__(self) -> str:
        return f"See “{self.heading}” in chapter {self.chapter:02}, and the figure course.{self.figure}()."


# The problem
PRODUCTS = Lesson(1, "A chain of amplifiers", "sum_and_product")
DEFINITION = Lesson(1, "The definition", "sum_and_product")
RULES = Lesson(1, "Clearing away the easy items", "preprocessing_steps")
PARITY = Lesson(1, "Logarithms turn the product into a sum", "logarithm_loss")

# Exact algorithms
TABLE = Lesson(2, "A table over weights", "weights_steps")
WORK = Lesson(2, "Polynomial, but in the wrong thing", "weights_work")
FLOATS = Lesson(2, "Handing it to a solver", "weights_steps")

# Hardness
IDEA = Lesson(3, "The idea", "reduction_steps")
LARGE_M = Lesson(3, "Why must M be so large?", "shrink_m")
PROOF = Lesson(3, "The proof", "hardness_proof")
WEAKLY = Lesson(3, "Why only weakly?", "encoding_sizes")

# The FPTAS
ROUNDING = Lesson(4, "Step 1: round the logarithms", "eps_tables")
TABLES = Lesson(4, "Step 2: fill two tables", "fptas_steps")
READ_OFF = Lesson(4, "Step 3: read off the answer", "fptas_steps")
WHOLE_ALGORITHM = Lesson(4, "The whole algorithm", "fptas_steps")
GUARANTEE = Lesson(4, "The guarantee", "fptas_proof")
RUNNING_TIME = Lesson(4, "The running time", "eps_sweep")
CLASSICAL = Lesson(4, "Comparison with the classical FPTAS", "classical_scheme")

# Greedy
RULE = Lesson(5, "A rule that usually works", "greedy_steps")
FAILURE = Lesson(5, "As bad as you like", "example2_gap")
FRACTIONAL = Lesson(5, "The proof", "fractional_bound")
MISFIT = Lesson(5, "Stop, or skip?", "greedy_steps")

# The lab
SCALINGS = Lesson(6, "How the FPTAS scales", "scalings_compared")
REPAIR = Lesson(6, "A project: repair greedy", "repair_steps")

"""The checker of proofs. A proof is a text with chains of inequalities, which is parsed and never run.

Each step is proven (exactly, from the task's facts), or false (on an instance), or a gap (neither).
A proof passes if every step is proven, and some chain joins the two sides of the claim.

Start with exercise.py, which calls the rest. The files, by job:

Parsing                    syntax.py, spelling.py, tokens.py, parsing.py; writing.py goes the other way
Polynomials                polynomials.py, ranges.py, atoms.py, algebra.py
Deciding a step            theory.py, deciding.py, certificates.py, simplex.py, work.py
Finding a counterexample   intervals.py, counterexamples.py
The verdict                judging.py, chains.py, hints.py, verdicts.py, report.py, picture.py

docs/proofs.md explains the method, and docs/teaching.md shows how to add a proof.
"""

from pkp_course.tutor.proofs.counterexamples import Example, Examples
from pkp_course.tutor.proofs.exercise import ProofExercise
from pkp_course.tutor.proofs.syntax import Quantity
from pkp_course.tutor.proofs.theory import Fact

__all__ = ["Example", "Examples", "Fact", "ProofExercise", "Quantity"]

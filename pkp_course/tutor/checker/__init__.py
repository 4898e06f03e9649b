"""The checker: it judges the answer to an exercise, and names the mistake in a wrong one.

Say that an exercise asks for a function. The checker calls the student's function on hundreds of
small inputs. If an answer is wrong, it shrinks that input, and tries to say what the student got
wrong. These are its words:

trial      One call of the student's function: the input, the answer, and why that is wrong, if it is.
evidence   Many trials of one function, with the one failure that the student will be shown.
mistake    Something that students are known to get wrong. It has a name, a message, and signs.
sign       A way to recognise a mistake. It is either a wrong model or a rule.
model      The exercise's own solution, with a keyword argument for each part that can go wrong.
           Changing such a part gives a *wrong model*. If the student's function always answers
           as a wrong model does, the student has made that mistake.
rule       A function that looks at the evidence and says whether the mistake is there.
slip       A mistake that is not about the algorithm, such as a missing `return`.
lesson     The section of a chapter that explains what the student got wrong.
diagnosis  The mistakes whose signs fit the evidence. It may be that none do.
verdict    What the student is told: passed or not, the diagnosis, and the failing input.

The files, in a good order for reading:

runner.py            `FunctionExercise`: an exercise that asks for a function
constructions.py     an exercise that asks for an input with some property
student_function.py  trials, and the student's function that makes them
memory.py            trying a failing input alone, to see whether earlier calls caused the failure
places.py            where a function can keep something between calls
evidence.py          evidence, and the common kinds of rule
mistakes.py          mistakes and their signs
diagnosis.py         choosing the mistakes that fit the evidence
lessons.py           the lessons
answers.py           the inputs and answers that many exercises have in common
slips/               the slips, which any exercise can meet
bytecode.py          looking inside the student's function, for some of those slips
good_sets/           exercises that ask for a good set of items, and their mistakes
pictures/            drawing a wrong answer beside the right one

docs/teaching.md shows how to write an exercise.
"""

from pkp_course.tutor.checker.answers import as_lists, integers, pair
from pkp_course.tutor.checker.constructions import construction
from pkp_course.tutor.checker.evidence import Evidence, TooSlow, always, mended_by, only_when
from pkp_course.tutor.checker.lessons import Lesson
from pkp_course.tutor.checker.mistakes import Mistake
from pkp_course.tutor.checker.runner import Checker, FunctionExercise
from pkp_course.tutor.checker.slips import ITEM_NUMBERS
from pkp_course.tutor.checker.student_function import Arguments, StudentFunction, Trial

__all__ = [
    "ITEM_NUMBERS",
    "Arguments",
    "Checker",
    "Evidence",
    "FunctionExercise",
    "Lesson",
    "Mistake",
    "StudentFunction",
    "TooSlow",
    "Trial",
    "always",
    "as_lists",
    "construction",
    "integers",
    "mended_by",
    "only_when",
    "pair",
]

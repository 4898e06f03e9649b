"""LaTeX to paste, for an instance or a result.

text.py     Names, numbers and sentences.
tables.py   Tables that fit a page.
results.py  What is written for each kind of result.
"""

from pkp_course.printing.latex import results
from pkp_teach.model.checks import quoted
from pkp_teach.model.errors import InstanceError
from pkp_teach.model.instance import Instance
from pkp_teach.model.solution import Solution
from pkp_teach.results import FptasTables, Reduction


class Latex(str):
    """Text that a notebook shows as it is, without quotes or doubled backslashes. So it can be copied."""

    def __repr__(self) -> str:
        return str(self)


def latex(x: Instance | FptasTables | Reduction | Solution) -> str:
    r"""LaTeX to paste into your notes or slides. It needs no package, and names stay text.

    Args:
        x: An instance, or the result of `fptas_tables`, of `reduce_product_partition` or of a solver.
            For the table over weights, give `dp_by_weights(instance, trace=True)`.

    >>> from pkp_teach import course
    >>> import pkp_teach as pkp
    >>> course.latex(pkp.Instance([6, -5], [4, 3], 9, names=["50% & more", "b"]))
    \begin{flushleft}
    The capacity is $C = 9$.
    \begin{center}
    \setlength{\tabcolsep}{0.4em}\renewcommand{\arraystretch}{1.15}
    \begin{tabular}{l|rr}
      $j$ & $1$ & $2$ \\
      \hline
      name & 50\% \& more & b \\
      $p_{j}$ & $6$ & $-5$ \\
      $w_{j}$ & $4$ & $3$ \\
    \end{tabular}
    \end{center}
    \end{flushleft}
    """
    if isinstance(x, Instance):
        paragraphs = results.of_instance(x)
    elif isinstance(x, FptasTables):
        paragraphs = results.of_fptas_tables(x)
    elif isinstance(x, Reduction):
        paragraphs = results.of_reduction(x)
    elif isinstance(x, Solution):
        paragraphs = results.of_solution(x)
    else:
        raise InstanceError(
            f"There is no LaTeX for {quoted(x)}. Give an Instance, or what fptas_tables, reduce_product_partition "
            'or a solver returns. For a panel, use panel.save("figure.pdf").'
        )
    # A justified line could not break well around a long number.
    return Latex("\n".join([r"\begin{flushleft}", *paragraphs, r"\end{flushleft}"]))

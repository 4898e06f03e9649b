"""The paper, one algorithm to a file, in its notation. Start with `fptas.py`.

Pferschy, Schauer and Thielen, The Product Knapsack Problem: Approximation and Complexity, arXiv:1901.00695.

As an algorithm carries out a line of its `PSEUDOCODE`, it calls `record(kind, line, sentence, **state)`.
That writes the trace and changes nothing else, so you can skip those calls at a first reading.
The public functions of the same names are in `solvers.py`. They check their arguments, and then call these.
"""

from pkp_teach.algorithms import brute_force, dp_by_weights, fptas, greedy, preprocessing, reduction

__all__ = ["brute_force", "dp_by_weights", "fptas", "greedy", "preprocessing", "reduction"]

"""The paper, one algorithm to a file, in its notation. Start with `fptas.py`.

Pferschy, Schauer and Thielen, The Product Knapsack Problem: Approximation and Complexity, arXiv:1901.00695.
Each algorithm calls `record(line, sentence, **state)` as it carries out a line of its `PSEUDOCODE`.
The public functions of the same names, which check their arguments and the size of the work, are in `solvers.py`.
"""

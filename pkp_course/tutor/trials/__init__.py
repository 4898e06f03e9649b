"""Trying a student's function on instances, to find one on which it fails.

counting.py   calls the function, and stops it if it runs too long
search.py     small random instances, and making a failing instance smaller
families.py   traps: instances that are built by hand to defeat a kind of algorithm
shortfall.py  says why a set of items is not good enough
finder.py     `find_counterexample`, which puts these together
last_search.py  whether its last search found nothing
"""

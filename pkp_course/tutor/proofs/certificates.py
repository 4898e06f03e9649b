"""Showing that a polynomial is not negative, by writing it as a sum of parts that are not negative.

A part is a known inequality times a factor that is not negative, or it is clear from the ranges of the atoms.
Such a sum is a certificate. Which parts to try is a guess, and a bad guess can only miss a proof.
A sum that is found is added up again before it is believed.
"""

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from pkp_course.tutor.proofs.polynomials import ONE, Monomial, Polynomial, over, term
from pkp_course.tutor.proofs.ranges import Bound, Range, Ranges
from pkp_course.tutor.proofs.simplex import factors_for
from pkp_course.tutor.proofs.work import Work
from pkp_teach.model.logs import Rational

_ROUNDS = 3  # A multiple brings new terms, which further multiples must cancel. So many times.
_MOST_MULTIPLES = 150
_MOST_PAIRS = 200
_STRICTNESS: Monomial = (("", 0),)  # An extra coordinate, which is no real monomial.


class Inequality(NamedTuple):
    """The polynomial is at least 0, or above 0 if `strict`. `source` names the fact or the line that says so."""

    polynomial: Polynomial
    strict: bool
    source: str = ""


def sources_for(goal: Inequality, known: Sequence[Inequality], ranges: Ranges, work: Work) -> set[str] | None:
    """The sources of the known inequalities from which the goal follows, or None if no certificate is found."""
    sources = _sources_of_certificate(goal, known, ranges, work)
    if sources is not None:
        return sources
    narrower, narrowing_sources = _narrowed(ranges, known, goal.polynomial.atoms())
    if narrowing_sources:
        sources = _sources_of_certificate(goal, known, narrower, work)
    return None if sources is None else sources | narrowing_sources


def _narrowed(ranges: Ranges, known: Sequence[Inequality], atoms: list[str]) -> tuple[Ranges, set[str]]:
    """The ranges with what is known about these atoms alone, such as log pmax ≥ 1. And the sources of that."""
    narrower = Ranges(ranges)
    sources = set()
    for atom in atoms:
        alone: Monomial = ((atom, 1),)
        for polynomial, strict, source in known:
            if set(polynomial.terms) != {alone, ONE} or polynomial.terms[alone] < 0:
                continue
            bound = Bound(-Fraction(polynomial.terms[ONE]) / polynomial.terms[alone], strict)
            low, high = narrower[atom]
            if low is not None and bound > low:
                narrower[atom] = Range(bound, high)
                sources.add(source)
    return narrower, sources - {""}


def _sources_of_certificate(
    goal: Inequality, known: Sequence[Inequality], ranges: Ranges, work: Work
) -> set[str] | None:
    """The sources of known inequalities whose positive multiples add up to the goal, or None."""
    if not goal.polynomial.terms:
        return None if goal.strict else set()
    parts = _multiples(goal.polynomial, known, ranges, work) + _exact_multiples(goal.polynomial, known, ranges, work)
    parts = _clear_from_ranges(goal.polynomial, parts, ranges, work) + parts
    work.add(sum(len(part.polynomial.terms) for part in parts))
    parts = _without_useless(goal.polynomial, parts)
    parts = _single_terms(goal.polynomial, parts, ranges) + parts

    factors = _strict_factors(goal.polynomial, parts, work) if goal.strict else _factors(goal.polynomial, parts, work)
    if factors is None:
        return None
    certificate = [(factor, parts[position]) for position, factor in factors.items()]
    if not _adds_up(certificate, goal):
        return None
    return {part.source for _, part in certificate if part.source}


def _adds_up(certificate: list[tuple[Fraction, Inequality]], goal: Inequality) -> bool:
    """Check the certificate exactly: positive factors, the right sum, and a strict part for a strict goal."""
    rest = goal.polynomial
    for factor, part in certificate:
        if factor <= 0:
            return False
        rest -= part.polynomial.scaled(factor)
    if goal.strict and not any(part.strict for _, part in certificate):
        return False
    return not rest.terms


def _factors(goal: Polynomial, parts: list[Inequality], work: Work) -> dict[int, Fraction] | None:
    """The factors with which the parts add up to the goal, or None."""
    covered: set[Monomial] = set()
    for part in parts:
        covered.update(_negative_terms(part.polynomial))
    if not covered.issuperset(_negative_terms(goal)):  # The commonest case, and much faster to see.
        return None
    return factors_for(goal.terms, [part.polynomial.terms for part in parts], work)


def _strict_factors(goal: Polynomial, parts: list[Inequality], work: Work) -> dict[int, Fraction] | None:
    """Factors that use a strict part. We ask for a multiple of the goal in which those have the total factor 1."""
    if _factors(goal, parts, work) is None:
        return None
    vectors: list[dict[Monomial, Rational]] = []
    for part in parts:
        vectors.append(dict(part.polynomial.terms))
        if part.strict:
            vectors[-1][_STRICTNESS] = 1
    factors = factors_for({_STRICTNESS: 1}, [*vectors, (-goal).terms], work)
    if factors is None or len(parts) not in factors:
        return None
    multiple = factors.pop(len(parts))
    return {position: factor / multiple for position, factor in factors.items()}


def _negative_terms(polynomial: Polynomial) -> list[Monomial]:
    return [monomial for monomial, coefficient in polynomial.terms.items() if coefficient < 0]


def _positive_terms(polynomial: Polynomial) -> list[Monomial]:
    return [monomial for monomial, coefficient in polynomial.terms.items() if coefficient > 0]


def _multiples(goal: Polynomial, known: Sequence[Inequality], ranges: Ranges, work: Work) -> list[Inequality]:
    """The known inequalities, and their multiples that have a term in common with the goal or with each other."""
    found = {(position, ONE): inequality for position, inequality in enumerate(known)}
    wanted = [(monomial, coefficient > 0) for monomial, coefficient in goal.terms.items()]
    seen = set(wanted)
    for _ in range(_ROUNDS):
        work.add(len(wanted) * len(known))
        new_terms: list[Monomial] = []
        for position, factor in _factors_that_give(wanted, known, ranges):
            if len(found) < _MOST_MULTIPLES + len(known) and (position, factor) not in found:
                polynomial, strict, source = known[position]
                stays_strict = strict and ranges.is_positive(factor)
                found[position, factor] = Inequality(polynomial.scaled(1, factor), stays_strict, source)
            if (position, factor) in found:
                new_terms += _positive_terms(found[position, factor].polynomial)
        # A positive term that the goal lacks must be cancelled by a negative one.
        lacking = [monomial for monomial in dict.fromkeys(new_terms) if (monomial, True) not in seen]
        wanted = [(monomial, False) for monomial in lacking if (monomial, False) not in seen]
        seen.update(wanted)
    return list(found.values())


def _factors_that_give(
    wanted: list[tuple[Monomial, bool]], known: Sequence[Inequality], ranges: Ranges
) -> list[tuple[int, Monomial]]:
    """Pairs of a known inequality's position and a factor that gives it a wanted term, positive or not."""
    pairs = []
    for position, inequality in enumerate(known):
        for own, coefficient in _main_terms(inequality.polynomial):
            for monomial, positive in wanted:
                if positive != (coefficient > 0) or not _atoms(own) <= _atoms(monomial):
                    continue
                factor = over(monomial, own)
                if ranges.is_never_negative(factor):
                    pairs.append((position, factor))
    return pairs


@lru_cache(maxsize=20_000)
def _atoms(monomial: Monomial) -> frozenset[str]:
    return frozenset(atom for atom, _ in monomial)


def _main_terms(polynomial: Polynomial) -> list[tuple[Monomial, Rational]]:
    """The terms whose atoms are not all part of a longer term. Matching the others gives many useless multiples."""
    if len(polynomial.terms) <= 2:
        return list(polynomial.terms.items())
    atoms_of_terms = [_atoms(monomial) for monomial in polynomial.terms]
    main = []
    for own, item in zip(atoms_of_terms, polynomial.terms.items(), strict=True):
        if not any(own < other for other in atoms_of_terms):
            main.append(item)
    return main


def _exact_multiples(goal: Polynomial, known: Sequence[Inequality], ranges: Ranges, work: Work) -> list[Inequality]:
    """The goal itself, if it is a known inequality times a longer factor that is not negative, such as 1 − ε."""
    found = []
    for polynomial, strict, source in known:
        if not 0 < 2 * len(polynomial.terms) <= len(goal.terms) or not set(polynomial.atoms()) <= set(goal.atoms()):
            continue
        work.add(len(goal.terms) ** 2)
        factor = goal.quotient(polynomial)
        if factor is not None and _is_clear(Inequality(factor, strict=False), ranges, work):
            found.append(Inequality(goal, strict and _is_clear(Inequality(factor, strict=True), ranges, work), source))
    return found


def _is_clear(goal: Inequality, ranges: Ranges, work: Work) -> bool:
    """Does the goal follow from the ranges alone?"""
    return sources_for(goal, [], ranges, work) is not None


def _clear_from_ranges(goal: Polynomial, parts: list[Inequality], ranges: Ranges, work: Work) -> list[Inequality]:
    """Inequalities between two terms, such as nK ≥ K. If there are many terms, one of the two is in the goal."""
    larger = dict.fromkeys(_positive_terms(goal))
    smaller = dict.fromkeys(_negative_terms(goal))
    for part in parts:
        larger.update(dict.fromkeys(_negative_terms(part.polynomial)))
        smaller.update(dict.fromkeys(_positive_terms(part.polynomial)))

    if len(larger) * len(smaller) <= _MOST_PAIRS:
        pairs = list(product(larger, smaller))
    else:
        pairs = [*product(_positive_terms(goal), smaller), *product(larger, _negative_terms(goal))]
    work.add(len(pairs))

    found = []
    for large, small in pairs:
        bound = ranges.lower_bound(over(large, small))
        if bound and large != small and ranges.is_never_negative(large) and ranges.is_never_negative(small):
            strict = bound.strict and ranges.is_positive(small)
            found.append(Inequality(term(1, large) - term(bound.value, small), strict))
    return found


def _without_useless(goal: Polynomial, parts: list[Inequality]) -> list[Inequality]:
    """Leave out each part with a positive term that the goal lacks, and that no other part can cancel."""
    while True:
        allowed = set(_positive_terms(goal))
        for part in parts:
            allowed.update(_negative_terms(part.polynomial))
        useful = [part for part in parts if allowed.issuperset(_positive_terms(part.polynomial))]
        if len(useful) == len(parts):
            return parts
        parts = useful


def _single_terms(goal: Polynomial, parts: list[Inequality], ranges: Ranges) -> list[Inequality]:
    """The monomials that may be left over, because they are not negative."""
    monomials = dict.fromkeys(_positive_terms(goal))
    for part in parts:
        monomials.update(dict.fromkeys(_negative_terms(part.polynomial)))
    harmless = filter(ranges.is_never_negative, monomials)
    return [Inequality(term(1, monomial), ranges.is_positive(monomial)) for monomial in harmless]

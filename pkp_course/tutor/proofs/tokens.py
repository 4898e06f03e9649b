"""Cutting one line of a proof into tokens: numbers, names, functions and signs."""

import difflib
import re
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from pkp_course.tutor.proofs.spelling import plain, variants
from pkp_course.tutor.proofs.syntax import Name, Number, Quantity, Unreadable
from pkp_teach.model.limits import MAX_PROOF_DIGITS

_NUMBER = re.compile(r"[0-9]+(?:\.[0-9]+)?|\.[0-9]+")
_FUNCTION = re.compile(r"(log)(?:_?2)?|(sqrt|cbrt|abs|floor|ceil|frac)", re.IGNORECASE)
_SIGN = re.compile(r"\*\*|[-+*/^()\[\]{}|⌊⌋⌈⌉≥≤<>=?]")
_SEPARATOR = re.compile(r"[,;]|(?:so|hence|thus|therefore|then|and)\b:?|(?:claim|proof)[:.]", re.IGNORECASE)
_WORD = re.compile(r"\\?\w+(?:\^?\*|\^\w+)?(?:\([\w^*]*\))?")
_INSIDE_A_WORD = re.compile(r"\w")
_LONGEST_WORD_SHOWN = 30
_LONGEST_SHORT_NAME = 3
_LIKENESS_OF_A_SLIP = 0.4

# What to say about a word that belongs to mathematics, but not to a checked proof.
_ADVICE = {
    "ln": "Use log, which is to base 2.",
    "sum": "Sums are not read. The task has a name for each sum that you need.",
    "prod": "Products over a set are not read. The task has a name for each one that you need.",
    "max": "A maximum is not read. Compare with each of its parts in a step of its own.",
    "min": "A minimum is not read. Compare with each of its parts in a step of its own.",
}


class Token(NamedTuple):
    """`kind` is "number", "name", the name of a function, a sign, or ";" for anything that ends a chain."""

    kind: str
    line: int
    value: Number | Name | None = None


class Vocabulary:
    """The names that one exercise knows, in all their spellings."""

    def __init__(self, quantities: Sequence[Quantity]) -> None:
        self._names = [quantity.name for quantity in quantities]
        self._patterns = []
        for quantity in quantities:
            for name in (quantity.name, *quantity.also):
                letter = name.partition("_")[0]
                self._patterns.append((variants(name, star_may_multiply=letter in self._names), quantity))

    def tokens(self, text: str, line: int) -> list[Token]:
        """The tokens of one line. Letters with no space between them may be several names, as in nK."""
        text = plain(text)
        found = []
        position = 0
        while position < len(text):
            if text[position].isspace():
                position += 1
                continue
            token, position = self._token_at(text, position, line)
            found.append(token)
        return found

    def _token_at(self, text: str, position: int, line: int) -> tuple[Token, int]:
        """The token that starts at this position, and the position after it."""
        if match := _SEPARATOR.match(text, position):
            return Token(";", line), match.end()
        if match := _NUMBER.match(text, position):
            if len(match[0].replace(".", "")) > MAX_PROOF_DIGITS:
                raise Unreadable(f"A number may have at most {MAX_PROOF_DIGITS} digits.", line)
            return Token("number", line, Number(Fraction(match[0]))), match.end()
        if match := _FUNCTION.match(text, position):
            function = match[1] or match[2]
            return Token(function.casefold(), line), match.end()
        if match := _SIGN.match(text, position):
            return Token(match[0].replace("**", "^"), line), match.end()

        ends = [(match.end(), quantity) for match, quantity in self._names_at(text, position)]
        if not ends:
            raise Unreadable(self._complaint(text, position), line)
        end, quantity = max(ends)
        return Token("name", line, Name(quantity)), end

    def _names_at(self, text: str, position: int) -> list[tuple[re.Match[str], Quantity]]:
        """Each quantity whose name can be read at this position, with the match."""
        matches = [(pattern.match(text, position), quantity) for pattern, quantity in self._patterns]
        return [(match, quantity) for match, quantity in matches if match]

    def _complaint(self, text: str, position: int) -> str:
        """What to say about the word or the sign at this position, which means nothing here."""
        if not _WORD.match(text, position):
            return f"The sign {text[position]!r} has no meaning in a proof. Words and remarks go after a #."
        while position > 0 and _INSIDE_A_WORD.match(text, position - 1):
            position -= 1
        match = _WORD.match(text, position)
        word = match[0][:_LONGEST_WORD_SHOWN] if match else ""

        stem = re.split(r"[_(^]", word.removeprefix("\\"))[0]
        if stem in _ADVICE:
            return _ADVICE[stem]
        # A long word that is like no name is a remark. Anything else is a name that was typed wrongly.
        least_likeness = _LIKENESS_OF_A_SLIP if word.isalpha() and len(word) > _LONGEST_SHORT_NAME else 0
        nearest = difflib.get_close_matches(word.replace("*", "_opt"), self._names, n=1, cutoff=least_likeness)
        sentences = [f"The name “{word}” is not known."]
        if nearest:
            sentences.append(f"The nearest known name is {nearest[0]}.")
        sentences.append(f"This task has the names {', '.join(self._names)}. Words and remarks go after a #.")
        return " ".join(sentences)

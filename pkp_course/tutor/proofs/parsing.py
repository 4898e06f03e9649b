"""From the student's text to steps. The text is only read, and never run.

chain    = sum, then any number of: relation, sum
sum      = products, joined by + and -
product  = factors, joined by * or / or by nothing, from left to right
factor   = a minus sign and a factor, or a power
power    = operand, perhaps with ^ and a factor
operand  = number, name, a sum in brackets, or a function with its argument
"""

from fractions import Fraction

from pkp_course.tutor.proofs.spelling import with_backslashes
from pkp_course.tutor.proofs.syntax import (
    MIRRORED,
    Call,
    Comparison,
    Expression,
    Number,
    Operation,
    Proof,
    Step,
    Unreadable,
)
from pkp_course.tutor.proofs.tokens import Token, Vocabulary
from pkp_teach.model.limits import MAX_PROOF_LENGTH, MAX_PROOF_NESTING, MAX_PROOF_STEPS, MAX_PROOF_TOKENS

_RELATIONS = set(MIRRORED)
_CLOSING = {"(": ")", "[": "]", "{": "}", "|": "|", "⌊": "⌋", "⌈": "⌉"}
_FUNCTION_OF_BRACKET = {"|": "abs", "⌊": "floor", "⌈": "ceil"}
_ROOTS = {"sqrt": Fraction(1, 2), "cbrt": Fraction(1, 3)}
_FUNCTIONS = {"log", "abs", "floor", "ceil", "frac", *_ROOTS}

# A chain goes on in the next line if that line begins, or this line ends, with one of these.
_JOINS_AT_START = _RELATIONS | {"+", "*", "/", "?"}
_JOINS_AT_END = _RELATIONS | {"+", "-", "*", "/"}


def read_proof(text: str, vocabulary: Vocabulary) -> Proof:
    """The steps of the text. Line 1 is the first line below the opening quotes. Raises `Unreadable`."""
    if len(text) > MAX_PROOF_LENGTH:
        line = len(lines_of(text[:MAX_PROOF_LENGTH]))
        raise Unreadable(f"A proof may have at most {MAX_PROOF_LENGTH:,} characters.", line)
    tokens = _tokens_of(text, vocabulary)
    asks = bool(tokens) and tokens[-1].kind == "?"
    if asks:
        tokens = _without_question(tokens)

    steps: list[Step] = []
    end = None
    chains = _cut_into_chains(tokens)
    for chain in chains:
        new_steps, end = _Parser(chain).chain()
        waits_for_help = asks and chain is chains[-1]
        if not new_steps and not waits_for_help:
            raise Unreadable("This is only one side. A step needs >=, <=, >, < or =, and a second side.", chain[0].line)
        steps += new_steps
        if len(steps) > MAX_PROOF_STEPS:
            raise Unreadable(f"A proof may have at most {MAX_PROOF_STEPS} steps.", steps[MAX_PROOF_STEPS].line)
    return Proof(steps, asks, end)


def lines_of(text: str) -> list[str]:
    """The lines as a verdict counts them. An empty rest of the line with the opening quotes is not counted."""
    lines = with_backslashes(text).split("\n")
    if len(lines) > 1 and not lines[0].strip():
        return lines[1:]
    return lines


def _tokens_of(text: str, vocabulary: Vocabulary) -> list[Token]:
    """All tokens up to the first question mark, with a ";" at each line break that ends a chain."""
    tokens: list[Token] = []
    for line, content in enumerate(lines_of(text), 1):
        new = vocabulary.tokens(content, line)
        if not new:
            continue
        if tokens and new[0].kind in _RELATIONS and tokens[-1].kind == ";":
            tokens.pop()  # The line above ended in a comma.
        if tokens and new[0].kind not in _JOINS_AT_START and tokens[-1].kind not in _JOINS_AT_END:
            tokens.append(Token(";", line))
        for token in new:
            tokens.append(token)
            if token.kind == "?":
                return tokens
    return tokens


def _without_question(tokens: list[Token]) -> list[Token]:
    """The tokens before a final "?" or ">= ?"."""
    end = len(tokens)
    while end > 0 and tokens[end - 1].kind in _RELATIONS | {"?", ";"}:
        end -= 1
    return tokens[:end]


def _cut_into_chains(tokens: list[Token]) -> list[list[Token]]:
    """Split the tokens at each ";"."""
    chains: list[list[Token]] = [[]]
    for token in tokens:
        if token.kind == ";":
            chains.append([])
        else:
            chains[-1].append(token)
    return [chain for chain in chains if chain]


class _Parser:
    """Reads the tokens of one chain. Each rule of the grammar above is a method."""

    def __init__(self, tokens: list[Token]) -> None:
        self._tokens = tokens
        self._position = 0
        self._start_of_side = 0
        self._open_brackets: list[str] = []
        self._depth = 0

    def chain(self) -> tuple[list[Step], Expression]:
        """The steps, and the last side."""
        if self._next() in _RELATIONS:
            raise Unreadable("A chain begins with its left side, and not with a relation.", self._tokens[0].line)
        steps: list[Step] = []
        left = self._sum()
        while self._next() in _RELATIONS:
            relation = self._take().kind
            self._start_of_side = self._position
            right = self._sum()
            line = self._tokens[self._start_of_side].line
            steps.append(Step(line, Comparison(left, relation, right), continues=bool(steps)))
            left = right
        if self._next():
            raise self._unexpected()
        return steps, left

    def _next(self, skipping: int = 0) -> str:
        """The kind of the next token, or "" at the end."""
        position = self._position + skipping
        return self._tokens[position].kind if position < len(self._tokens) else ""

    def _take(self) -> Token:
        """The next token. The parser moves past it."""
        self._position += 1
        if self._position - self._start_of_side > MAX_PROOF_TOKENS + 1:  # The 1 is the relation after the side.
            raise self._error(f"One side may have at most {MAX_PROOF_TOKENS} names, numbers and signs.")
        return self._tokens[self._position - 1]

    def _error(self, message: str) -> Unreadable:
        """An error in the line of the last token that was taken."""
        return Unreadable(message, self._tokens[max(0, self._position - 1)].line)

    def _unexpected(self) -> Unreadable:
        """The error for a token that cannot stand here."""
        token = self._tokens[self._position]
        if token.kind == "number":
            return Unreadable(
                "A sign is missing before a number. Write n*2 for a product, n^2 for a power.", token.line
            )
        return Unreadable(f"The sign {token.kind} is not expected here.", token.line)

    def _sum(self) -> Expression:
        """Read products joined by + and −."""
        total = self._product()
        while self._next() in ("+", "-"):
            operator = self._take().kind
            total = Operation(operator, total, self._product())
        return total

    def _product(self) -> Expression:
        """Read factors joined by * and /, or written side by side."""
        product = self._factor()
        while True:
            if self._next() in ("*", "/"):
                operator = self._take().kind
            elif self._factor_follows():
                operator = "*"
            else:
                return product
            product = Operation(operator, product, self._factor())

    def _factor_follows(self) -> bool:
        """Does another factor begin here, with no sign before it?"""
        kind = self._next()
        if kind == "|":
            return self._open_brackets[-1:] != ["|"]
        if kind == "number":
            return self._next(skipping=1) == "^"  # As in z* 2^(-eps). In "n 2", a sign was forgotten.
        return kind == "name" or kind in _CLOSING or kind in _FUNCTIONS

    def _factor(self) -> Expression:
        """Read a power, with any signs in front of it."""
        self._depth += 1
        if self._depth > MAX_PROOF_NESTING:
            raise self._error(f"Brackets, functions and powers may be nested at most {MAX_PROOF_NESTING} deep.")
        if self._next() == "+":
            self._take()
        if self._next() == "-":
            self._take()
            factor: Expression = Call("minus", self._factor())
        else:
            factor = self._power()
        self._depth -= 1
        return factor

    def _power(self) -> Expression:
        """Read an operand, and its exponent if it has one."""
        base = self._operand()
        if self._next() != "^":
            return base
        self._take()
        return Operation("^", base, self._factor())

    def _operand(self) -> Expression:
        """Read a number, a name, a function with its argument, or something in brackets."""
        if not self._next():
            raise self._error("The line ends where a name or a number must follow.")
        if self._next() in _CLOSING:
            return self._in_brackets()
        if self._next() in _FUNCTIONS:
            return self._call()
        value = self._tokens[self._position].value
        if value is None:
            raise self._unexpected()
        self._take()
        return value

    def _in_brackets(self) -> Expression:
        """Read from an opening bracket to its closing one. Some brackets stand for a function."""
        opening = self._take().kind
        self._open_brackets.append(opening)
        inside = self._sum()
        if self._next() == "number":
            raise self._unexpected()
        if self._next() != _CLOSING[opening]:
            raise self._error(f"The bracket {opening} is not closed with {_CLOSING[opening]}.")
        self._take()
        self._open_brackets.pop()
        if opening in _FUNCTION_OF_BRACKET:
            return Call(_FUNCTION_OF_BRACKET[opening], inside)
        return inside

    def _call(self) -> Expression:
        """Read a function with its argument. A fraction or a root becomes an operation."""
        function = self._take().kind
        argument = self._argument()
        if function == "frac":
            return Operation("/", argument, self._argument())
        if function in _ROOTS:
            return Operation("^", argument, Number(_ROOTS[function]))
        return Call(function, argument)

    def _argument(self) -> Expression:
        """Without brackets, a function takes one factor: log T + 1 is (log T) + 1, and log T^2 is log(T^2)."""
        if self._next() in ("(", "[", "{"):
            return self._in_brackets()
        return self._factor()

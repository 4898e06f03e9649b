"""Text and formulas in a form that pdfLaTeX can set, with no missing letter and no word wider than a line."""

import re
import unicodedata
from collections.abc import Iterable
from itertools import groupby

from pkp_course.printing.latex.text import words
from pkp_course.publishing.slides import sizes
from pkp_course.publishing.slides.tree import SPACE, Node, is_space, node, plain, raw, text_of

EM_SPACE = "\u2003"  # It indents a line of an algorithm.

_LONGEST_WORD = 30  # In letters. A longer one may be broken anywhere.
_SURELY_FITTING = 0.6  # A formula whose estimated width is at most this share of its line needs no \fit.
_STYLES = ("Strong", "Emph")

# Signs that are common in a lecture. `words` knows those of the course's figures.
_SIGNS = {
    **{"∎": r"\blacksquare", "□": r"\square", "✓": r"\checkmark", "✗": r"\times", "▸": r"\blacktriangleright"},
    **{"∈": r"\in", "∉": r"\notin", "⊆": r"\subseteq", "⊂": r"\subset", "∪": r"\cup", "∩": r"\cap", "∅": r"\emptyset"},
    **{"≠": r"\ne", "⇒": r"\Rightarrow", "⇔": r"\Leftrightarrow", "∀": r"\forall", "∃": r"\exists", "÷": r"\div"},
    **{"∑": r"\sum", "∏": r"\prod", "Σ": r"\Sigma", "Π": r"\Pi", "Θ": r"\Theta", "Δ": r"\Delta", "′": "'"},
    **{"ℕ": r"\mathbb{N}", "ℤ": r"\mathbb{Z}", "ℚ": r"\mathbb{Q}", "ℝ": r"\mathbb{R}"},
}
_SCRIPT_SIGNS = {"<sub>": "_", "<super>": "^"}  # By the tag that Unicode gives letters such as ₁ and ².
_TWO_SCRIPTS = re.compile(r"(_\{[^{}]*\})\$\$\{\}(?=\^)")  # As in W₄⁺, where one stands above the other.
_ACCENTED = re.compile("([A-Za-z])([\u0303\u0304])")
_ACCENTS = {"\u0303": r"\tilde", "\u0304": r"\bar"}

# These make a display of their own, so inside \[ \] each needs its inner form.
_INNER_ENVIRONMENTS = {
    **{"align": "aligned", "flalign": "aligned", "eqnarray": "aligned", "split": "aligned", "alignat": "alignedat"},
    **{"gather": "gathered", "multline": "gathered", "equation": "gathered", "displaymath": "gathered"},
}
_ENVIRONMENT = re.compile(r"\\(begin|end)\{(\w+)\*?\}")
_ONLY_FOR_JUPYTER = re.compile(r"\\(require|label)\{[^{}]*\}|\\(nonumber|notag)\b")
_TAG = re.compile(r"\\tag\*?\{([^{}]*)\}")
_DEFINITION = re.compile(r"\\(?:(?:re)?newcommand|def|DeclareMathOperator)\*?\s*\{?(\\[a-zA-Z]+)")
_COMMAND = re.compile(r"\\[a-zA-Z]+")
_USUAL_COMMANDS = re.compile(
    r"\\(alpha|approx|ast|bar|begin|c?dots|cdot|cup|delta|emptyset|end|frac|[gl][et]|in|infty|left|leftarrow|ln|log"
    r"|[lr](brace|ceil|floor|vert)|mathrm|max|min|prod|q?quad|right|sqrt|sum|text|tilde|varepsilon)"
)


def printable(inlines: list[Node], room: float = sizes.LINE_WIDTH) -> list[Node]:
    """The text for a line of width `room`. Links become their words. Images, HTML and struck words are left out."""
    result = []
    for inline in inlines:
        result += _printable(inline, room)
    return result


def _printable(inline: Node, room: float) -> list[Node]:
    kind = inline["t"]
    if is_space(inline) or (kind == "RawInline" and inline["c"][1].startswith("<br")):
        return [SPACE]
    if kind == "Str":
        return _word(inline["c"])
    if kind in _STYLES:
        return [node(kind, printable(inline["c"], room))]
    if kind == "Quoted":
        return [node(kind, [inline["c"][0], printable(inline["c"][1], room)])]
    if kind in ("Link", "Span"):
        return printable(inline["c"][1], room)
    if kind == "Code":
        return [raw(r"\texttt{"), *printable(plain(inline["c"][1])), raw("}")]
    if kind == "Math":
        return _inline_formula(inline["c"][1], room)
    return []


def _word(word: str) -> list[Node]:
    if len(word) > _LONGEST_WORD:
        return [raw(r"\allowbreak{}".join(map(_in_latex, word)))]
    if word.isascii() and word.isprintable():
        return [node("Str", word)]
    return [raw(_in_latex(word))]


def _in_latex(word: str) -> str:
    """A word with letters outside ASCII."""
    accented = _ACCENTED.search(word)
    if accented:
        formula = f"${_ACCENTS[accented[2]]} {accented[1]}$"
        return _in_latex(word[: accented.start()]) + formula + _in_latex(word[accented.end() :])

    parts = []
    for kind, group in groupby(word, _kind_of_letter):
        letters = "".join(group)
        if kind == "space":
            parts += [r"\quad " if letter == EM_SPACE else "~" for letter in letters]
        elif kind == "sign":
            parts += [f"${_SIGNS[letter]}$" for letter in letters]
        elif kind in _SCRIPT_SIGNS:
            script = _without_unicode(unicodedata.normalize("NFKC", letters))
            parts.append(f"${{}}{_SCRIPT_SIGNS[kind]}{{{script}}}$")
        else:
            parts.append(words(letters))
    latex = _TWO_SCRIPTS.sub(r"\1", "".join(parts))
    return re.sub(r"(?<!\\)\$\$", " ", latex)  # Two formulas in a row become one.


def _kind_of_letter(letter: str) -> str:
    if letter.isspace():
        return "space"
    if letter in _SIGNS:
        return "sign"
    tag, _, _ = unicodedata.decomposition(letter).partition(" ")
    return tag if tag in _SCRIPT_SIGNS else "other"


# Formulas.


def _inline_formula(formula: str, room: float) -> list[Node]:
    if is_definition(formula):
        return []
    latex = f"${_for_latex(formula)}$"
    if sizes.formula_width(formula) > _SURELY_FITTING * room:
        latex = rf"\fit{{{latex}}}"
    return [raw(latex)]


def displayed(formula: str, room: float) -> list[Node]:
    """A formula on a line of its own."""
    latex = _for_latex(formula)
    if sizes.formula_width(formula) > _SURELY_FITTING * room:
        latex = rf"\fit{{$\displaystyle {latex}$}}"
    return [raw(rf"\[ {latex} \]")]


def _for_latex(formula: str) -> str:
    """Jupyter takes some things in a formula that LaTeX does not."""
    formula = _ONLY_FOR_JUPYTER.sub("", formula)
    formula = _TAG.sub(r"\\qquad\\text{(\1)}", formula)
    formula = _ENVIRONMENT.sub(_inner_environment, formula)
    formula = re.sub(r"(?<!\\)([%#])", r"\\\1", formula)
    if r"\\" in formula and r"\begin" not in formula:
        formula = rf"\begin{{gathered}} {formula} \end{{gathered}}"
    return _without_unicode(" ".join(formula.split())) or "{}"


def _inner_environment(match: re.Match[str]) -> str:
    if match[2] not in _INNER_ENVIRONMENTS:
        return match[0]
    return rf"\{match[1]}{{{_INNER_ENVIRONMENTS[match[2]]}}}"


def _without_unicode(formula: str) -> str:
    return re.sub(r"[^ -~]+", lambda letters: _in_any_mode(letters[0]), formula)


def _in_any_mode(letters: str) -> str:
    """LaTeX for these letters that works in a formula, and in a \\text within it."""
    latex = _in_latex(letters)
    if re.fullmatch(r"\$[^$]*\$", latex):
        return rf"\ensuremath{{{latex[1:-1]}}}"
    return rf"\text{{{latex}}}"


def is_definition(formula: str) -> bool:
    """Does the formula define commands, as with \\newcommand?"""
    return _DEFINITION.match(formula.strip()) is not None


def commands_for(formulas: Iterable[Node]) -> list[str]:
    """The lines of the preamble that these formulas need: their own commands, and a stand-in for each unusual one."""
    definitions = []
    used = set()
    for formula in map(text_of, formulas):
        used.update(_COMMAND.findall(formula))
        if is_definition(formula):
            definitions += [rf"\let{name}\relax" for name in _DEFINITION.findall(formula)]
            definitions.append(_without_unicode(" ".join(formula.split())).replace(r"\renewcommand", r"\newcommand"))

    unusual = sorted(command for command in used if not _USUAL_COMMANDS.fullmatch(command))
    if not unusual:
        return definitions
    stand_ins = [rf"\providecommand{{{command}}}{{\operatorname{{{command[1:]}}}}}" for command in unusual]
    comment = "% If LaTeX lacks one of these commands, it prints the name. Load its package above to mend that."
    return [*definitions, "", comment, *stand_ins]

"""The many ways to type one thing: Unicode, LaTeX, and the variants of a name."""

import re
import unicodedata

# In a string without the prefix r, Python turns the start of some LaTeX commands into a control character.
_SWALLOWED = {
    "\a": r"\a",
    "\b": r"\b",
    "\f": r"\f",
    "\v": r"\v",
    "\tilde": r"\tilde",
    "\times": r"\times",
    "\text": r"\text",
    "\tfrac": r"\tfrac",
    "\right": r"\right",
    "\rceil": r"\rceil",
    "\rfloor": r"\rfloor",
    "\rvert": r"\rvert",
}

_RAISED = re.compile("[⁰¹²³⁴-⁹⁺⁻ⁿᴬᴴ]+")
_LOWERED = re.compile("[₀-₉ⱼₛₘₐₓ]+")

# Each pattern is replaced in turn. A later pattern sees the results of the earlier ones.
_REPLACEMENTS = [
    (r"\\(?:begin|end)\{\w+\*?\}", " "),
    (r"\\(?:text|mathrm|mathit|operatorname)\{(\w+)\}", r"\1"),
    (r"\\(?:left|right|[bB]igg?[lr]?|q?quad)(?![a-z])|\\[\\,;! \[\]]|\\$|[$&`]", " "),
    (r"\\(?:wide)?tilde ?(?:\{p\}|p)|p\u0303|p_?tilde|p~|~p", "scaled"),
    (r"\\(?:bar|overline) ?(?:\{S\}|S)|S[\u0304\u0305]", "S_bar"),
    (r"\\?(?:var)?epsilon|\\eps|[εɛ]", "eps"),
    (r"\\delta|δ", "delta"),
    (r"\\ast|\\star|[∗⋆]", "*"),
    (r"\\cdot|\\times|[·⋅×∙•]", " * "),
    (r"[−–—]", "-"),
    (r"[÷⁄∕]", "/"),
    (r"\\(?:Rightarrow|Longrightarrow|Leftrightarrow|implies|iff|therefore)|<=+>|=+>|->|[⇒⟹⇔⟺→∴]", ";"),
    (r"\\ge(?:q|qslant)?(?![a-z])|>=|[⩾≧]", "≥"),
    (r"\\le(?:q|qslant)?(?![a-z])|<=|=<|[⩽≦]", "≤"),
    (r"\\gt(?![a-z])", ">"),
    (r"\\lt(?![a-z])", "<"),
    (r"==", "="),
    (r"\\[lr]?vert|∣", "|"),
    (r"\\lfloor", "⌊"),
    (r"\\rfloor", "⌋"),
    (r"\\lceil", "⌈"),
    (r"\\rceil", "⌉"),
    (r"\\[dt]?frac", "frac"),
    (r"\\sqrt\[3\]|∛", "cbrt "),
    (r"√", "sqrt "),
    (r"\\(?=log|ln|sqrt|max)|math\.", ""),
    (r"_\{j\^?(?:-|\{-\})\}|_\(j\^?-\)|_?j\^(?:-|\{-\})|_j-(?= *[|)])", "_jminus"),  # The item j⁻.
    (r"_\{ *(\w+) *\}", r"_\1"),
    (r"(?i)(?:∎|□|\\?qed|q\.e\.d)?\.?\s*$", ""),
    (r"^\s*(?:[0-9]+[.):]|\([0-9]+\))\s+(?![\s≥≤<>=*/+^])", ""),  # The student's own number for the line.
]


def with_backslashes(text: str) -> str:
    """The text with its LaTeX commands as they were typed."""
    for swallowed, typed in _SWALLOWED.items():
        text = text.replace(swallowed, typed)
    return text


def plain(line: str) -> str:
    """The line without its comment, and with one spelling for each sign."""
    line = line.partition("#")[0]
    line = _RAISED.sub(lambda raised: "^{" + raised[0] + "}", line)
    line = _LOWERED.sub(lambda lowered: "_" + lowered[0], line)
    line = unicodedata.normalize("NFKC", line)  # This turns ² into 2, and an italic letter into a plain one.
    for pattern, replacement in _REPLACEMENTS:
        line = re.sub(pattern, replacement, line)
    return line


def variants(name: str, star_may_multiply: bool) -> re.Pattern[str]:
    """A pattern for the ways to type a name. For "z_opt" these include z*, z^*, z^{*}, zopt and Z_star.

    If z is a name too, then a `star_may_multiply`: z*2 is z times 2, although z*/2 is half of z_opt.
    """
    function, _, argument = name.removesuffix(")").partition("(")
    pattern = _with_indices(function, star_may_multiply)
    if argument:
        pattern += rf" *[(\[] *{_with_indices(argument, star_may_multiply=False)} *[)\]]"
    return re.compile(pattern, re.IGNORECASE)


def _with_indices(name: str, star_may_multiply: bool) -> str:
    """A pattern for the ways to type this name with its indices, such as z_opt and z*."""
    letter, *indices = name.split("_")
    pattern = re.escape(letter)
    for index in indices:
        spellings = r"(?:opt|star|\*)" if index == "opt" else re.escape(index)
        attached = spellings
        if index == "opt" and star_may_multiply:
            attached = r"(?:opt|star|\*(?![\w(*]))"
        pattern += rf"(?:[_^]{spellings}|\^\{{ *{spellings} *\}}|{attached})"
    return pattern

"""Calls pandoc, and makes and reads the nodes of its tree. A node has a kind "t" and a content "c"."""

import json
import re
from collections.abc import Iterator
from importlib.resources import as_file, files
from typing import Any

from pkp_course.printing import extra

Node = dict[str, Any]

SPACE: Node = {"t": "Space"}
_API_VERSION = [1, 23]  # Of the tree.
_JUPYTER_MARKDOWN = "gfm+tex_math_dollars+smart-yaml_metadata_block-emoji-alerts-footnotes-autolink_bare_uris"

# Jupyter reads such an environment as a formula, also without dollars. Code and other formulas are passed over.
_BARE_FORMULA = re.compile(
    r"```.*?```|\$\$.*?\$\$|\$[^$\n]+\$|(?P<bare>\\begin\{(?P<name>[a-zA-Z]+\*?)\}.*?\\end\{(?P=name)\})", re.DOTALL
)
_DISPLAYED_FORMULA = re.compile(r"```.*?```|(?P<formula>\$\$.*?\$\$)", re.DOTALL)
_COMMENT = re.compile(r"(?<!\\)%.*")
_LINE_BREAK = re.compile(r"\s*\n(?: *>)*\s*")  # With the marks of a quotation.


def read(markdown: str) -> list[Node]:
    """The blocks of a Markdown cell."""
    markdown = _BARE_FORMULA.sub(_in_dollars, markdown)
    markdown = _DISPLAYED_FORMULA.sub(_on_one_line, markdown)
    markdown = markdown.encode(errors="replace").decode()
    with as_file(files(__package__).joinpath("faulty_formulas.lua")) as lua_filter:
        options = [f"--lua-filter={lua_filter}", "--quiet"]
        document = extra.pandoc().convert_text(markdown, "json", _JUPYTER_MARKDOWN, options, verify_format=False)
    blocks: list[Node] = json.loads(document)["blocks"]
    return blocks


def _in_dollars(match: re.Match[str]) -> str:
    return f"$${match[0]}$$" if match["bare"] else match[0]


def _on_one_line(match: re.Match[str]) -> str:
    """Else a line of the formula that begins with + would start a list."""
    if not match["formula"]:
        return match[0]
    return _LINE_BREAK.sub(" ", _COMMENT.sub("", match[0]))


def write_deck(frames: list[list[Node]], fields: dict[str, list[Node]], commands: list[str]) -> str:
    """deck.tex, filled in. Each frame and each field is a list of inline nodes."""
    meta: dict[str, Node] = {name: node("MetaInlines", inlines) for name, inlines in fields.items()}
    meta["commands"] = node("MetaList", [node("MetaInlines", [raw(command)]) for command in commands])
    document = {"pandoc-api-version": _API_VERSION, "meta": meta, "blocks": [node("Para", frame) for frame in frames]}
    with as_file(files(__package__).joinpath("deck.tex")) as template:
        options = [f"--template={template}", "--wrap=none", "--eol=lf"]
        source = extra.pandoc().convert_text(json.dumps(document), "latex", "json", options, verify_format=False)
    return str(source)


def node(kind: str, content: Any) -> Node:
    return {"t": kind, "c": content}


def raw(latex: str) -> Node:
    return node("RawInline", ["latex", latex])


def plain(text: str) -> list[Node]:
    """Text without any markup, as inline nodes."""
    inlines = []
    for word in text.split():
        inlines += [node("Str", word), SPACE]
    return inlines[:-1]


def descendants(tree: Any) -> Iterator[Node]:
    """All nodes in a node or a list, in the order of reading."""
    if isinstance(tree, dict):
        yield tree
        yield from descendants(tree.get("c"))
    elif isinstance(tree, list):
        for child in tree:
            yield from descendants(child)


def text_of(tree: Any) -> str:
    """The words and formulas in a node or a list, without markup."""
    parts = []
    for part in descendants(tree):
        if part["t"] == "Str":
            parts.append(part["c"])
        elif part["t"] in ("Math", "Code"):
            parts.append(part["c"][1])
        elif is_space(part):
            parts.append(" ")
    return "".join(parts)


def is_space(inline: Node) -> bool:
    return inline["t"] in ("Space", "SoftBreak", "LineBreak")


def is_paragraph(block: Node) -> bool:
    return block["t"] in ("Para", "Plain")


def is_displayed(inline: Node) -> bool:
    """Is it a formula on a line of its own?"""
    return bool(inline["t"] == "Math" and inline["c"][0]["t"] == "DisplayMath")


def stripped(inlines: list[Node]) -> list[Node]:
    """Without spaces at the two ends."""
    seen = [index for index, inline in enumerate(inlines) if not is_space(inline)]
    return inlines[seen[0] : seen[-1] + 1] if seen else []


def sentences(inlines: list[Node]) -> list[list[Node]]:
    """A paragraph, cut after each full stop. Each part keeps the space at its end."""
    parts: list[list[Node]] = [[]]
    for inline in inlines:
        ends_sentence = is_space(inline) and text_of(parts[-1][-1:]).endswith((".", "?", "!"))
        parts[-1].append(inline)
        if ends_sentence:
            parts.append([])
    return [part for part in parts if part]

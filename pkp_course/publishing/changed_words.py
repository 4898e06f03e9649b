"""The words and labels that a refresh has changed. A diff cannot show them, since a picture is stored in base64."""

import base64
import html
import re
from difflib import SequenceMatcher
from textwrap import shorten
from typing import Any

_STORED_PICTURE = re.compile(r'<img [^>]*?alt="([^"]*)" src="data:image/svg\+xml;base64,([^"]*)">')
_STYLES = re.compile(r"<style.*?</style>", re.DOTALL)
_TAG_INSIDE_A_WORD = re.compile(r"</?(tspan|sub|sup)\b[^>]*>")
_TAG = re.compile(r"<[^>]*>")

_WORDS_OF_CONTEXT = 2  # On each side of a change.
_MOST_CHANGES_OF_A_CELL = 6
_LONGEST_QUOTE = 100


def changed_words(before: Any, after: Any) -> list[str]:
    """Lines that say what went and what came in each changed output. The two notebooks have the same cells."""
    lines = []
    for number, (old, new) in enumerate(zip(before.cells, after.cells, strict=True), 1):
        if old.get("outputs") != new.get("outputs"):
            last_line = new.source.strip().rpartition("\n")[2]
            lines.append(f"  cell {number}: {shorten(last_line, _LONGEST_QUOTE)}")
            lines += _went_and_came(_words_of(old), _words_of(new))
    return lines


def _went_and_came(old: list[str], new: list[str]) -> list[str]:
    """Two lines for each of the first places where the words differ."""
    if old == new:
        return ["    The words are the same. Look at the picture."]
    changes = list(SequenceMatcher(None, old, new).get_grouped_opcodes(_WORDS_OF_CONTEXT))
    lines = []
    for change in changes[:_MOST_CHANGES_OF_A_CELL]:
        _, old_start, _, new_start, _ = change[0]
        _, _, old_end, _, new_end = change[-1]
        lines.append(f"    went: {_quote(old[old_start:old_end])}")
        lines.append(f"    came: {_quote(new[new_start:new_end])}")
    if len(changes) > _MOST_CHANGES_OF_A_CELL:
        lines.append(f"    and {len(changes) - _MOST_CHANGES_OF_A_CELL} more")
    return lines


def _quote(words: list[str]) -> str:
    """The words on one short line."""
    if not words:
        return "(nothing)"
    return shorten(" ".join(words), _LONGEST_QUOTE)


def _words_of(cell: Any) -> list[str]:
    """All words in the outputs of a code cell, in their order."""
    words = []
    for output in cell.outputs:
        data = output.get("data", {})
        texts = [
            output.get("text", ""),
            _text_of_markup(data.get("text/html", "")),
            data.get("text/markdown", ""),
            data.get("text/plain", ""),
        ]
        words += " ".join(texts).split()
    return words


def _text_of_markup(markup: str) -> str:
    """The text of some HTML, with the description and the labels of each picture in it."""
    markup = _STORED_PICTURE.sub(_unpacked_picture, markup)
    markup = _STYLES.sub("", markup)
    markup = _TAG_INSIDE_A_WORD.sub("", markup)
    return html.unescape(_TAG.sub(" ", markup))


def _unpacked_picture(image: re.Match[str]) -> str:
    """The description of a stored picture, and then its SVG."""
    description, encoded = image.groups()
    return f" {description} {base64.b64decode(encoded).decode()}"

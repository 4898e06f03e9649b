"""Typst source as a PDF or a PNG, and a user's text as Typst source."""

import re
import tempfile
import unicodedata
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any

from pkp_course.printing import extra, fonts

Files = Mapping[str, bytes]  # What the source can load, by name: {"f.svg": …} for #image("f.svg").

_FIXED_DATE = 0  # With this as the date of every PDF, the same source gives the same bytes.

# Control characters, halves of a character, line breaks, and the marks that turn the direction of writing.
_UNSAFE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\u2028-\u202e\u2066-\u2069]")


def string(text: str) -> str:
    """The text as a string in Typst's code, on one line. Nothing in it is read as markup or code.

    >>> print(string('a "b" #c'))
    "a \\"b\\" #c"
    """
    one_line = _UNSAFE.sub(" ", unicodedata.normalize("NFC", text))
    escaped = one_line.replace("\\", "\\\\").replace('"', '\\"')
    return f'"{escaped}"'


def text(words: str) -> str:
    """The words as Typst markup that shows just them. A user's text goes into markup only through this.

    >>> print(text("=1+1 #x_y"))
    #"=1+1 #x_y";
    """
    return f"#{string(words)};"  # The semicolon ends the code, so a bracket or a dot may follow.


def font_list(families: Sequence[str]) -> str:
    """One of the lists of fonts.py as Typst code, for `#set text(font: …)`."""
    names = ", ".join(map(string, families))
    return f"({names},)"


def pdf(source: str, files: Files | None = None) -> bytes:
    """The document as a PDF. Its text is in `fonts.SERIF`, unless the source sets another list."""
    document: bytes = _compile(source, files, format="pdf", timestamp=_FIXED_DATE)
    return document


def png_pages(source: str, files: Files | None = None, pixels_per_inch: float = 144) -> list[bytes]:
    """Each page of the document as a PNG."""
    pages = _compile(source, files, format="png", ppi=pixels_per_inch)
    if isinstance(pages, bytes):  # Typst returns a single page without a list.
        return [pages]
    return list(pages)


def _compile(source: str, files: Files | None, **options: object) -> Any:
    # It has no line break, so that Typst's messages give the line numbers of the source.
    default_fonts = f"#set text(font: {font_list(fonts.SERIF)});#show raw: set text(font: {font_list(fonts.MONO)});"
    project = {"main.typ": (default_fonts + source).encode()}
    if files is not None:
        project.update(files)
    if all(_is_text(content) for content in project.values()):
        return extra.typst().compile(project, font_paths=_loaded_fonts(), **options)

    with tempfile.TemporaryDirectory() as folder:  # From memory, Typst takes only text, and so no photo.
        for name, content in project.items():
            Path(folder, name).write_bytes(content)
        return extra.typst().compile(str(Path(folder, "main.typ")), font_paths=_loaded_fonts(), **options)


def _is_text(content: bytes) -> bool:
    try:
        content.decode()
    except UnicodeDecodeError:
        return False
    return True


@cache
def _loaded_fonts() -> object:
    return extra.typst().Fonts(include_system_fonts=False, font_paths=[str(fonts.folder())])

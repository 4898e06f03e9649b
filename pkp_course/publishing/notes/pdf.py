"""The chapters as one PDF, through pandoc and Typst."""

import warnings
from collections.abc import Sequence
from importlib.resources import as_file, files

from pkp_course.printing import extra, fonts, typesetting
from pkp_course.publishing.notes.book import Book
from pkp_course.publishing.printable import Chapter
from pkp_teach import __version__
from pkp_teach.model.errors import InstanceError

SIGNATURE = "pkp-teach print edition"  # Among the keywords of the PDF.


def notes_pdf(chapters: Sequence[Chapter]) -> bytes:
    book = Book(chapters)
    _warn_of_missing_letters(book.html)
    look = files(__package__).joinpath("notes.typ").read_text(encoding="utf-8")
    settings = f"version: {typesetting.string(__version__)}, keyword: {typesetting.string(SIGNATURE)}"
    source = f"{look}\n#show: notes.with({settings})\n{_as_typst(book.html)}"
    try:
        return typesetting.pdf(source, book.images)
    except extra.typst().TypstError as error:
        raise InstanceError(f"The notes cannot be typeset. Typst says: {error}") from error


def _warn_of_missing_letters(text: str) -> None:
    """Symbols are not looked at, since the font of the formulas has many more."""
    missing = [letter for letter in fonts.missing_letters(text) if letter.isalpha()]
    if missing:
        warnings.warn(f"The fonts lack {' '.join(missing)}, so the notes show boxes.", stacklevel=1)


def _as_typst(document: str) -> str:
    with as_file(files(__package__).joinpath("notes.lua")) as lua_filter:
        source: str = extra.pandoc().convert_text(
            document,
            to="typst-smart",
            format="html-auto_identifiers",
            extra_args=["--wrap=none", f"--lua-filter={lua_filter}"],
            verify_format=False,
        )
    return source

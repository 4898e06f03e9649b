"""All chapters as one HTML document, with links between them, and with the hints and solutions at the back."""

import html
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import PurePosixPath
from urllib.parse import unquote

from bs4 import BeautifulSoup, Tag

from pkp_course.publishing.images import SUFFIXES, image_at, is_on_the_web
from pkp_course.publishing.notes.content import block, html_of
from pkp_course.publishing.notes.noise import is_noise
from pkp_course.publishing.printable import Cell, Chapter
from pkp_teach.model.errors import InstanceError

_HEADINGS = ["h1", "h2", "h3", "h4", "h5", "h6"]
_ONLY_FOR_A_SCREEN = ["script", "style", "iframe", "video", "audio", "object", "embed"]
_WAY_TO_OTHER_CHAPTERS = re.compile(r"(Back|Next): ")  # So begins the last line of a chapter.
_HINT = "Hint"
_SOLUTION = "Solution"


@dataclass
class _Exercise:
    """A heading, and what is moved from beneath it to the back: HTML, under "Hint" and under "Solution"."""

    label: str
    title: str
    chapter: str
    moved: dict[str, list[str]] = field(default_factory=dict)


class Book:
    """The document is in `html`, and the files of its images are in `images`, by name."""

    def __init__(self, chapters: Sequence[Chapter]) -> None:
        self.images: dict[str, bytes] = {}
        self._labels: dict[tuple[str, str], str] = {}  # By a notebook's name, and the part of a link after "#".
        self._exercises: list[_Exercise] = []  # Any heading may be that of an exercise.
        self._chapter_title = ""  # The latest, in HTML.

        parts = [self._chapter(chapter) for chapter in chapters]
        parts += [self._back(_HINT), self._back(_SOLUTION)]
        document = _parsed("\n".join(parts))
        for link in document.find_all("a"):
            self._lead_to_label(link)
        self.html = str(document)

    # The chapters.

    def _chapter(self, chapter: Chapter) -> str:
        cells = [cell for cell in chapter.cells if not is_noise(cell)]
        if not cells or not _has_title(cells[0]):
            title = f"<h1>{html.escape(chapter.title)}</h1>"
            cells.insert(0, Cell("markdown", title, tags=[], attachments={}, outputs=[]))
        return "\n".join(self._cell(cell, chapter) for cell in cells)

    def _cell(self, cell: Cell, chapter: Chapter) -> str:
        content = _parsed(html_of(cell))
        _remove_what_needs_a_screen(content)
        _set_proofs_as_tables(content)
        for heading in content.select("blockquote h1, li h1, table h1, details h1, div.notes-words h1"):
            heading.name = "h3"  # A chapter's title starts a page, which nothing inside a box can do.
        for image in content.find_all("img"):
            self._take_image(image, cell, chapter)
        for link in content.find_all("a", href=re.compile("^#")):
            link["href"] = f"{chapter.path.name}{link['href']}"

        is_solution = "solution" in cell.tags
        if not is_solution:
            self._label_places(content, chapter)
        references = self._move_folds_to_the_back(content)
        _open_folds(content)
        if is_solution and (content.get_text().strip() or content.find("img")):
            references += self._move_to_the_back(_SOLUTION, content)
        if references:
            return str(content) + block("references", *references)
        return str(content)

    def _take_image(self, element: Tag, cell: Cell, chapter: Chapter) -> None:
        """An image on the web is not fetched. It, and one that is missing, is named in words."""
        address = str(element.get("src", ""))
        image = image_at(address, chapter.path, cell.attachments)
        if image is None:
            words = element.get("alt") if element.get("alt") else unquote(address)
            stand_in = f"[Image: {html.escape(str(words))}]"
            if address.startswith("http"):
                stand_in = f'<a href="{html.escape(address)}">{stand_in}</a>'
            element.replace_with(_parsed(stand_in))
            return
        if image.suffix not in SUFFIXES.values():
            raise InstanceError(f"An image of {chapter.path.name} cannot be printed. Use SVG, PNG, JPEG, GIF or WebP.")
        self.images[image.name] = image.content
        element["src"] = image.name

    def _label_places(self, content: Tag, chapter: Chapter) -> None:
        """Give a label to each heading and anchor, and note by which address a link means it."""
        name = chapter.path.name
        for element in content.find_all([*_HEADINGS, "a"]):
            if element.has_attr("href") or element.find_parent("details"):
                continue
            label = f"place-{len(self._exercises)}-{len(self._labels)}"
            anchors = [element.get("id"), element.get("name"), element.get_text().replace(" ", "-"), label]
            for anchor in filter(None, anchors):
                self._labels.setdefault((name, str(anchor)), label)
            element.attrs = {"id": label}
            if element.name == "a":
                element.name = "span"
                continue
            if element.name == "h1":
                self._chapter_title = element.decode_contents()
            self._labels.setdefault((name, ""), label)
            self._exercises.append(_Exercise(label, element.decode_contents(), self._chapter_title))

    def _lead_to_label(self, link: Tag) -> None:
        """A link to a place that is not in the notes keeps only its words."""
        address = str(link.get("href", ""))
        if is_on_the_web(address) or link.has_attr("data-page"):
            return
        file, _, anchor = address.partition("#")
        name = PurePosixPath(unquote(file)).name
        label = self._labels.get((name, unquote(anchor)), self._labels.get((name, "")))
        if label is None:
            link.unwrap()
        else:
            link["href"] = f"#{label}"

    # Hints and solutions.

    def _move_folds_to_the_back(self, content: Tag) -> list[str]:
        """Returns the references that take their place. A solution may lie inside a hint, so it goes first."""
        references: list[str] = []
        for kind in (_SOLUTION, _HINT):
            found = []
            for fold in content.find_all("details"):
                is_still_here = any(parent is content for parent in fold.parents)
                if is_still_here and _is_titled(fold, kind):
                    found += self._move_to_the_back(kind, _without_plain_title(fold.extract(), kind))
            references = found + references
        return references

    def _move_to_the_back(self, kind: str, content: Tag) -> list[str]:
        """Empty the element. Returns a reference, unless the present exercise already has one of this kind."""
        exercise = self._exercises[-1]
        is_first = kind not in exercise.moved
        _open_folds(content)
        for heading in content.find_all(_HEADINGS):  # They would look like parts of the back.
            heading.name = "h6"
        exercise.moved.setdefault(kind, []).append(content.decode_contents())
        content.clear()
        if not is_first:
            return []
        return [_page_reference(f"{kind} on page", f"{kind}-{exercise.label}") + ". "]

    def _back(self, kind: str) -> str:
        """All hints, or all solutions. They are apart, so that a look at a hint gives no solution away."""
        parts = []
        chapter = None
        for exercise in self._exercises:
            if kind not in exercise.moved:
                continue
            if exercise.chapter != chapter:
                chapter = exercise.chapter
                parts.append(block("chapter-at-the-back", chapter))
            way_back = _page_reference("page", exercise.label)
            parts.append(f'<h4 id="{kind}-{exercise.label}">{exercise.title} ({way_back})</h4>')
            parts += [f"<div>{moved}</div>" for moved in exercise.moved[kind]]
        if not parts:
            return ""
        return "\n".join([f"<h1>{kind}s</h1>", *parts])


def _parsed(markup: str) -> BeautifulSoup:
    """This also closes each tag that a cell leaves open."""
    return BeautifulSoup(markup, "html.parser")


def _has_title(cell: Cell) -> bool:
    return "solution" not in cell.tags and _parsed(html_of(cell)).find("h1") is not None


def _page_reference(words: str, label: str) -> str:
    """A link. notes.lua adds the number of the label's page to its words."""
    return f'<a href="#{label}" data-page="yes">{words}</a>'


def _remove_what_needs_a_screen(content: Tag) -> None:
    for element in content.find_all(_ONLY_FOR_A_SCREEN):
        element.extract()
    for paragraph in content.find_all("p"):
        leads_to_a_chapter = paragraph.find("a", href=re.compile(r"\.ipynb$")) is not None
        if leads_to_a_chapter and _WAY_TO_OTHER_CHAPTERS.match(paragraph.get_text()):
            paragraph.extract()


def _set_proofs_as_tables(content: Tag) -> None:
    """The lines of a proof beneath a figure stand in columns, as they do on the screen."""
    for proof in content.select("ol.pkp-proof"):
        rows = []
        for number, entry in enumerate(proof.find_all("li"), 1):
            parts = "".join(f"<td>{part}</td>" for part in entry.find_all(True, recursive=False))
            rows.append(f"<tr><td>{number}</td>{parts}</tr>")
        proof.replace_with(_parsed(f"<table>{''.join(rows)}</table>"))


def _is_titled(fold: Tag, kind: str) -> bool:
    """Does the title of the fold begin with this word, or with its plural?"""
    title = fold.find("summary")
    return title is not None and re.match(rf"\W*{kind}s?\b", title.get_text(), re.IGNORECASE) is not None


def _without_plain_title(fold: Tag, kind: str) -> Tag:
    """At the back, the title "Hint" says nothing. One such as "Hint for part b" stays."""
    title = fold.find("summary")
    if title is not None and title.get_text().strip() == kind:
        title.extract()
    return fold


def _open_folds(content: Tag) -> None:
    for fold in content.find_all("details"):
        fold.name = "div"
        fold.attrs = {"class": "notes-fold"}
    for title in content.find_all("summary"):
        title.name = "div"
        title.attrs = {"class": "notes-fold-title"}

"""What of a chapter goes on the slides: boxes, proofs, tables, lists, formulas and figures, under their headings.

Paragraphs of prose, code, folds and exercises stay behind.
"""

import re
from dataclasses import dataclass, field
from itertools import chain

from pkp_course.publishing.notes.noise import is_noise
from pkp_course.publishing.printable import Cell, Chapter, Figure
from pkp_course.publishing.slides import sizes, tree
from pkp_course.publishing.slides.breaking import BAD, FREE, GOOD, POOR, WANTED, Piece, with_break_cost
from pkp_course.publishing.slides.pictures import Pictures, addresses_in
from pkp_course.publishing.slides.pieces import Place, box_pieces, pieces_of
from pkp_course.publishing.slides.tree import Node
from pkp_course.publishing.solutions import without_folds

_LEFT_OUT_TAGS = {"exercise", "solution"}
_LEFT_OUT_HEADING = re.compile(r"(exercise|solution|hint)s?\b(?! [a-z])", re.IGNORECASE)
_LEFT_OUT_BOX = re.compile(r"(reading critically|exercise|solution|hint|answer)s?\b", re.IGNORECASE)
_ANSWER = re.compile(r"(solution|answer|hint)s?( (to|of) exercise)?[ \d.:]*", re.IGNORECASE)
_STATEMENT = re.compile(r"(Definition|Assumption|Lemma|Proposition|Theorem|Corollary|Claim|Example|Algorithm)\b")
_PROOF = re.compile(r"Proof\b")
_END_OF_PROOF = re.compile(r"[∎□]|\\(blacksquare|square|qed)\b")
_NEEDS_A_SCREEN = re.compile(r"\b(menu|[Dd]rag|[Pp]ress|[Cc]lick)\b")
_DISPLAYS = ("OrderedList", "BulletList", "Table", "CodeBlock")
_SECTION_LEVEL = 2
_MOST_LEAD_IN_LINES = 2


@dataclass
class Topic:
    """What is shown under one title, on one frame or several. `section` is the heading of its part of the chapter."""

    title: list[Node]
    section: list[Node]
    pieces: list[Piece] = field(default_factory=list)


class Outline:
    """The title, the topics and the pictures of a chapter's deck. `formulas` are all that were read."""

    def __init__(self, chapter: Chapter) -> None:
        self.title: list[Node] = []
        self.question: list[Node] = []
        self.pictures = Pictures(chapter.path)
        self.formulas: list[Node] = []
        self.topics = [Topic(tree.plain(chapter.title), section=[])]
        self._place = Place(self.pictures)
        self._left_out_level = 0  # Of the heading whose part is being passed over, or 0.
        self._last_statement: list[Node] = []

        for cell in chapter.cells:
            if not _LEFT_OUT_TAGS.intersection(cell.tags):
                self._read_cell(cell)
        if not self.title:
            self.title = tree.plain(chapter.title)

    def _read_cell(self, cell: Cell) -> None:
        if cell.kind == "markdown":
            self.pictures.attachments = cell.attachments
            self._read_markdown(without_folds(cell.source))
        elif not self._left_out_level and not is_noise(cell):
            for output in cell.outputs:
                if isinstance(output, Figure):
                    self._add_figure(output)
                else:
                    self._add(self.pictures.output(output))

    def _add(self, pieces: list[Piece], break_cost: float = FREE) -> None:
        self.topics[-1].pieces += with_break_cost(pieces, break_cost)

    def _add_figure(self, figure: Figure) -> None:
        """The steps of a whole run belong to the section, and not only to the small part in which they stand."""
        topic = self.topics[-1]
        pieces = self.pictures.figure(figure)
        if len(figure.frames) > 1 and topic.section:
            self.topics.append(Topic(topic.section, topic.section, pieces))
            self.topics.append(Topic(topic.title, topic.section))
        else:
            self._add(pieces)

    def _read_markdown(self, source: str) -> None:
        blocks = tree.read(source) if source.strip() else []
        self.formulas += [part for part in tree.descendants(blocks) if part["t"] == "Math"]
        prose: list[Node] = []  # The paragraph just before, if it was left out.
        while blocks:
            block = blocks.pop(0)
            if block["t"] == "Header":
                self._read_heading(block, blocks)
            elif _ANSWER.fullmatch(tree.text_of(_label_of(block))):
                _drop_up_to_heading(blocks)
            elif self._left_out_level or self._read_box(block, blocks):
                pass
            elif _is_prose(block):
                prose = block["c"]
                continue
            else:
                self._read_display(block, prose, blocks)
            prose = []

    def _read_heading(self, heading: Node, following: list[Node]) -> None:
        level, _, title = heading["c"]
        if self._left_out_level and level > self._left_out_level:
            return
        self._left_out_level = level if _LEFT_OUT_HEADING.match(tree.text_of(title)) else 0
        if level == 1 and not self.title:
            self.title = title
            if following and _label_of(following[0]) and tree.text_of(following[0]).endswith("?"):
                self.question = _label_of(following.pop(0))
        section = title if level == _SECTION_LEVEL else self.topics[-1].section
        self.topics.append(Topic(title, section))

    def _read_box(self, block: Node, following: list[Node]) -> bool:
        """If the block begins a statement or a proof, add its box. What belongs to it is taken from `following`."""
        first, *rest = _unquoted(block)
        is_quoted = first is not block
        name = tree.text_of(_label_of(first))
        if not name or not (is_quoted or _begins_box(first)):
            return False
        if _LEFT_OUT_BOX.match(name):
            return True

        title = _without_full_stop(_label_of(first))
        body = [tree.node("Para", first["c"][1:]), *rest]
        if _PROOF.match(name):
            self._add_proof(title, body if is_quoted else _whole_proof(body, following))
        else:
            self._add_statement(title, body if is_quoted else body + _what_belongs_to_statement(following))
        return True

    def _add_statement(self, title: list[Node], body: list[Node]) -> None:
        self._last_statement = title
        break_cost = WANTED if tree.text_of(title).startswith("Algorithm") else FREE
        self._add(box_pieces("block", title, body, self._place), break_cost)

    def _add_proof(self, title: list[Node], body: list[Node]) -> None:
        if tree.text_of(title) == "Proof" and self._last_statement:
            title = [*tree.plain("Proof of"), tree.SPACE, *self._last_statement]
        self._last_statement = []
        self._add(box_pieces("proofblock", title, body, self._place), GOOD)

    def _read_display(self, block: Node, prose: list[Node], following: list[Node]) -> None:
        """A table, a list, a formula or an image, with the words that lead to it."""
        if block["t"] == "BlockQuote":
            return
        blocks = [block, *_what_belongs_to_formula(block, following)]
        lead_in = _lead_in(prose)
        pieces = pieces_of(blocks, self._place)
        lead_in_pieces = pieces_of([tree.node("Para", lead_in)], self._place) if pieces else []
        is_bare_table = block["t"] == "Table" and not prose
        self._add(lead_in_pieces + with_break_cost(pieces, BAD), POOR if is_bare_table else FREE)


def _label_of(block: Node) -> list[Node]:
    """The bold or slanted words with which a paragraph begins."""
    if not tree.is_paragraph(block) or not block["c"] or block["c"][0]["t"] not in ("Strong", "Emph"):
        return []
    return list(block["c"][0]["c"])


def _drop_up_to_heading(blocks: list[Node]) -> None:
    while blocks and blocks[0]["t"] != "Header":
        blocks.pop(0)


def _unquoted(block: Node) -> list[Node]:
    """The blocks inside a quotation, or else the block itself."""
    if block["t"] == "BlockQuote" and block["c"]:
        return list(block["c"])
    return [block]


def _begins_box(block: Node) -> bool:
    name = tree.text_of(_label_of(block))
    return bool(_STATEMENT.match(name) or _PROOF.match(name))


def _what_belongs_to_statement(following: list[Node]) -> list[Node]:
    """Outside a quotation, a statement takes the formulas, lists and tables that come directly after it."""
    blocks = []
    while following and (_is_formula(following[0]) or following[0]["t"] in _DISPLAYS):
        if _begins_box(following[0]):
            break
        blocks.append(following.pop(0))
    return blocks


def _what_belongs_to_formula(block: Node, following: list[Node]) -> list[Node]:
    """The formulas directly after a formula, and the end of their sentence."""
    if not _is_formula(block):
        return []
    blocks = []
    while following and _is_formula(following[0]) and not _begins_box(following[0]):
        blocks.append(following.pop(0))
    last = blocks[-1] if blocks else block
    if following and _is_prose(following[0]) and tree.text_of(last).rstrip().endswith(","):
        end_of_sentence, *rest = tree.sentences(following[0]["c"])
        following[0] = tree.node("Para", _joined(rest))
        blocks.append(tree.node("Para", end_of_sentence))
    return blocks


def _without_full_stop(label: list[Node]) -> list[Node]:
    *first_words, last = label
    if last["t"] != "Str":
        return label
    return [*first_words, tree.node("Str", last["c"].rstrip(".:"))]


def _whole_proof(body: list[Node], following: list[Node]) -> list[Node]:
    """A proof goes on to its ∎, or else to the next heading, statement or proof, or to the end of its cell."""
    while following and not _END_OF_PROOF.search(tree.text_of(body[-1])):
        if following[0]["t"] == "Header" or _begins_box(_unquoted(following[0])[0]):
            break
        body.append(following.pop(0))
    return body


def _is_formula(block: Node) -> bool:
    return tree.is_paragraph(block) and any(map(tree.is_displayed, block["c"]))


def _is_prose(block: Node) -> bool:
    return tree.is_paragraph(block) and not _is_formula(block) and not addresses_in(block)


def _lead_in(prose: list[Node]) -> list[Node]:
    """The last sentences of the paragraph before a table, a list or a formula. They often say what it is."""
    sentences = [sentence for sentence in tree.sentences(prose) if not _NEEDS_A_SCREEN.search(tree.text_of(sentence))]
    while len(sentences) > 1 and sizes.count_lines(_joined(sentences), sizes.LINE_WIDTH) > _MOST_LEAD_IN_LINES:
        sentences.pop(0)
    return _joined(sentences)


def _joined(sentences: list[list[Node]]) -> list[Node]:
    return list(chain.from_iterable(sentences))

"""The Beamer decks of `export --print`: what is on them, that they compile and fit, and that edits are kept."""

import base64
import io
import re
from pathlib import Path

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook
from PIL import Image

from pkp_course.cli import main
from pkp_course.installed import installed_notebooks
from pkp_course.publishing.printable import Cell, Chapter
from pkp_course.publishing.slides.decks import EditedDeck, write_deck

pytestmark = pytest.mark.usefixtures("print_extra")

MOST_SHRINKING = 5  # In percent. A room does not notice so little.

ORDINARY = r"""# Week #1: 50% & *more* $\varepsilon$

$\newcommand{\R}{\mathbb{R}} \newcommand{\norm}[1]{\lVert #1 \rVert}$

A paragraph of prose. It stays behind.

## Signs ≤ ∈ x₁² p̃ Zoë Łoś 李 🙂

[Brackets] come first:

- a_b ~ ^ \\ <x> "quoted" `x_1 = {"a": 1}  # 5%` [link](https://example.org/a_b#c) ~~struck~~ Жанна ✓
  - two
    - three
      - four
        1. five

**Theorem 1.** For $x \in \R$, $\norm{x} ≥ 0$, $\unheardof{x}$, $\text{größer ≤}$ and $\left\langle \R \right\rangle$.

$$\begin{aligned} a &= b \\
+ c &\le d \end{aligned} \tag{1}$$

**Proof.** Faulty: $x^$, $\frac{1}$, ${x$, $a & b$, $\left( x$, $x^a^b$ and $\begin{nothing}x\end{nothing}$.

\begin{align}
a &= \R \\
&= \begin{cases} 1 & \text{if } x < y \\ 0 & \text{else} \end{cases}
\end{align}

$$a \\ b$$

That is all. ∎

> **Algorithm (Code).**
>
> ```python
> for item in items:
>     print(f"{item}\n")  # \end{frame}
> ```

> **Remark.**

![tall](tall%20one.png) ![attached](attachment:a.png) <img src="tall one.png"> ![web](https://example.org/a.png)

| * | [b] |
|---|---|
| *c | [d] |
| \* | |
"""
LARGE = "\n\n".join(
    [
        "## " + "A long heading. " * 9,
        "$$" + "+".join(f"x_{{{index}}}" for index in range(50)) + "$$",
        f"- {'9' * 200} `{'x' * 200}` $({'x' * 120})$",
        "\n".join(["|1234567" * 25 + "|", "|-" * 25 + "|", "|7654321" * 24 + "|lastcell|"]),
        "\n".join(["|long|", "|-|", *(f"|row {number}|" for number in range(90))]),
        "\n".join(["|a|b|c|", "|-|-|-|", *[f"|{'wordy cell ' * 12}" * 3 + "|"] * 5]),
        "> **Theorem.** " + "Many words. " * 400,
        "*Proof.* " + "and on " * 400 + "lastword ∎",
        "> **Algorithm (Long).**\n>\n"
        + "\n".join(f"> {line}. Do it.\n>     - **{line}a.** So." for line in range(1, 31)),
    ]
)


def chapter_of(folder, *sources, attachments=None):
    cells = [Cell("markdown", source, [], attachments or {}, []) for source in sources]
    return Chapter(folder / "my week.ipynb", "My week", cells)


def compiled(deck, program, most_shrinking=MOST_SHRINKING):
    """The text of the deck's PDF, on one line. Nothing may overflow or be missing."""
    program("pdflatex", "-halt-on-error", "-interaction=nonstopmode", deck.name, folder=deck.parent)
    log = deck.with_suffix(".log").read_text(encoding="latin-1")
    assert not re.findall(r"Overfull .*|Missing character.*", log)
    assert max(map(float, re.findall(r"shrunk by a factor of ([\d.]+)", log)), default=0) <= most_shrinking
    return " ".join(program("pdftotext", "-layout", deck.with_suffix(".pdf"), "-").split())


@pytest.mark.parametrize("notebook", installed_notebooks(), ids=lambda path: path.stem)
def test_each_deck_compiles_and_fits_and_has_every_box(notebook, printed_course, program):
    deck = printed_course / "slides" / notebook.stem / f"{notebook.stem}.tex"
    text = compiled(deck, program)
    source = deck.read_text(encoding="utf-8")
    cells = nbformat.read(notebook, as_version=4).cells
    markdown = "\n".join(
        cell.source for cell in cells if cell.cell_type == "markdown" and not cell.metadata.get("tags")
    )

    for name in re.findall(
        r"^> \*\*((?:Definition|Assumption|Lemma|Prop|Theorem|Example|Algo).*?)\.\*\*", markdown, re.M
    ):
        assert rf"\begin{{block}}{{{name}}}" in source
    for line_number in re.findall(r"^> +(?:- \*\*)?(\d+[a-z]?\.)", markdown, re.M):
        assert rf"\item[{line_number}]" in source
    assert source.count("$\\blacksquare$\n") == len(re.findall(r"∎$", markdown, re.M))
    assert "[U+" not in text
    assert not re.search(r"Exercise \d|Solution|What that showed", text)


def test_a_deck_has_tables_and_vector_figures_but_no_prose(printed_course, program):
    folder = printed_course / "slides" / "04_fptas"
    source = (folder / "04_fptas.tex").read_text(encoding="utf-8")
    assert r"Profit $p_j$ & 1 & 1023 & $-$1025 & 1024 & $-$1 \\" in source
    assert "In this chapter we build" not in source
    figures = re.findall(r"\\includegraphics\[.*?\]\{(.*?)\}", source)
    assert len(figures) > 10
    assert set(figures) == {path.relative_to(folder).as_posix() for path in folder.glob("figures/*")}
    assert "scaled profit" in program("pdftotext", folder / "figures/rounding-1.pdf", "-")


def test_a_lecturers_markdown_compiles(tmp_path, program):
    png = io.BytesIO()
    Image.new("RGB", (300, 3000), "red").save(png, "png")
    (tmp_path / "tall one.png").write_bytes(png.getvalue())
    attachments = {"a.png": {"image/png": base64.b64encode(png.getvalue()).decode()}}
    deck = write_deck(chapter_of(tmp_path, ORDINARY, attachments=attachments), tmp_path)
    text = compiled(deck, program)

    for expected in ("Week #1: 50% & more", "Proof of Theorem 1", "unheardof", "[U+674E]", "five", "[Brackets] come"):
        assert expected in text
    assert r"\frac{1}" in text.replace(" ", "")
    assert r"\norm" not in text
    assert "stays behind" not in text
    assert "https://example.org/a.png is on the web" in text
    assert len(list(deck.parent.glob("figures/*.pdf"))) == 3


def test_what_is_too_large_is_divided_and_not_lost(tmp_path, program):
    text = compiled(write_deck(chapter_of(tmp_path, LARGE), tmp_path), program)
    for expected in ("lastcell", "row 89", "lastword", "Theorem, continued", "30a."):
        assert expected in text
    assert text.count("words.") == 400
    assert not re.search(r"continued \d+a\.", text), "A line of an algorithm was parted from its details."


def test_a_frame_that_the_lecturer_overfills_still_compiles(tmp_path, program):
    deck = write_deck(chapter_of(tmp_path, "## A\n\n> **Lemma.** Short."), tmp_path)
    deck.write_text(deck.read_text().replace("Short.", "Longer. " * 300))
    assert compiled(deck, program, most_shrinking=50).count("Longer.") == 300


def test_no_answer_reaches_a_deck(tmp_path):
    chapter = chapter_of(
        tmp_path,
        "<details><summary>The answer</summary>\n\n- secret\n\n</details>\n\n- shown first",
        "> **Solution.** secret\n\n**Answer:** $$secret$$",
        "**Solution.** Here it is:\n\n- secret\n\nSo\n\n$$secret$$",
        "## Exercise 1\n\n- secret\n\n### Part\n\n- secret",
        "## Solutions\n\n- secret",
        "## Solutions of small instances\n\n- shown last",
    )
    chapter.cells.append(Cell("markdown", "> **Lemma.** secret", ["solution"], {}, []))
    source = write_deck(chapter, tmp_path).read_text()
    assert "secret" not in source
    assert "shown first" in source
    assert "shown last" in source


@pytest.mark.parametrize("name", ["my week.tex", "figures/dot-1.pdf"])
def test_only_an_unedited_deck_is_replaced(name, tmp_path):
    def export(colour):
        Image.new("RGB", (9, 9), colour).save(tmp_path / "dot.png")
        return write_deck(chapter_of(tmp_path, f"- {colour}\n\n![dot](dot.png)"), tmp_path)

    def contents():
        return {path: path.read_bytes() for path in deck.parent.rglob("*.*")}

    export("red")
    deck = export("green")
    assert "green" in deck.read_text()

    (deck.parent / name).write_bytes(b"mine")
    before = contents()
    assert export("blue") == EditedDeck(deck, deck.parent / name)
    assert contents() == before


def test_the_command_writes_a_deck_and_says_when_it_leaves_one(tmp_path, program, capsys):
    code = "import pkp_teach as pkp\nfrom pkp_teach import course\ncourse.pack_by_hand(pkp.example1())"
    notebook = tmp_path / "mine.ipynb"
    nbformat.write(new_notebook(cells=[new_markdown_cell("# Mine"), new_code_cell(code)]), notebook)
    command = ["export", str(tmp_path / "out"), "--print", "--notebooks", str(notebook)]
    deck = Path(tmp_path, "out", "slides", "mine", "mine.tex")

    assert main(command) == 0
    assert f"Wrote {deck}" in capsys.readouterr().out
    assert "1025" in compiled(deck, program)

    deck.write_text("mine")
    assert main(command) == 0
    assert f"Left {deck} and its figures as they are" in capsys.readouterr().out
    assert deck.read_text() == "mine"

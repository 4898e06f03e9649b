"""`export --notebooks` on a lecturer's ordinary Markdown, and `export --no-solutions`."""

import base64
import contextlib
import io
import json
import zipfile
from urllib.parse import unquote

import nbformat
import pytest
from bs4 import BeautifulSoup
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_raw_cell
from paper import pages_of, words_outside_the_margins
from PIL import Image

from pkp_course.cli import main
from pkp_course.printing import extra
from pkp_course.publishing import live, wheels
from pkp_course.publishing.maths import mathml

ORDINARY = r"""# Week #1: 50% & *more*

![wide](img/my%20plot.png) ![attached](attachment:a%20b.png) <img src='img/my plot.png' width=100> ![gone](gone.png)

$$\begin{aligned} a+b+c &= b \\[2pt] c &\le d + e + f \end{aligned}$$

$$f(x)=\begin{cases}1 & \text{if x<y} \\ 1000 & \text{always}\end{cases}$$

\begin{align}
a &= b \\
&= c
\end{align}

<svg width="50" height="20"><rect width="50" height="20"/></svg>

The size $|S| + P(a|b)$. Faulty $x^$ formula. @name #code // no comment, and 李.

[data](data.csv), [two](./two.ipynb#Über-uns), <a href="two.ipynb">raw</a>, [here](#Part), [private](../private.txt),
[web](https://example.org/a?b=1&c=2), [nowhere](nowhere.ipynb)

## Part

- In a list:

  | left | right |
  |---|---|
  | 11 | 12 |

> **Example.** In a quotation:
>
> # A heading
>
> | up | down |
> |---|---|
> | 21 | 22 |
"""
TOO_LARGE = "\n\n".join(
    [
        "$$" + "+".join(f"x_{{{index}}}" for index in range(50)) + "$$",
        f"{'9' * 200} `{'x' * 200}`",
        "\n".join(["|1234567" * 25 + "|", "|-" * 25 + "|", "|7654321" * 25 + "|"]),
        "\n".join(["|long|", "|-|", *(f"|row {number}|" for number in range(90))]),
        "> **Theorem.** " + "Many words. " * 900,
        f"```\n{'word ' * 80}\n```",
        "![tall](tall.jpg)",
    ]
)
EXERCISE = """### Task 1

<details><summary>Hint 1</summary>

NUDGE
<details><summary>Solution</summary>SECRET1</details>
</details>

<details><summary><b>Solution</b></summary>

SECRET2 ![](answer.png)
"""


def picture(size, colour, kind="png"):
    file = io.BytesIO()
    Image.new("RGB", size, colour).save(file, kind)
    return file.getvalue()


WIDE = picture((3000, 600), "teal")
ATTACHED = picture((80, 40), "red")
ANSWER = picture((30, 30), "blue")


@pytest.fixture(scope="module")
def notebooks(tmp_path_factory):
    folder = tmp_path_factory.mktemp("lecturer") / "chapters"
    (folder / "img").mkdir(parents=True)
    (folder / "img/my plot.png").write_bytes(WIDE)
    (folder / "answer.png").write_bytes(ANSWER)
    (folder / "tall.jpg").write_bytes(picture((300, 5000), "grey", "jpeg"))
    (folder / "data.csv").write_text("1,2")
    (folder.parent / "private.txt").write_text("SECRET0")

    ordinary = new_markdown_cell(ORDINARY)
    ordinary.attachments = {"a b.png": {"image/png": base64.b64encode(ATTACHED).decode()}}
    solution = new_code_cell('print("SECRET" + "3")', metadata={"tags": ["solution"]})
    cells = [ordinary, new_markdown_cell(TOO_LARGE), new_markdown_cell(EXERCISE), solution, new_raw_cell("raw")]
    cells.append(new_markdown_cell("## Über uns\n\nThe end."))
    nbformat.write(new_notebook(cells=cells), folder / "one.ipynb")
    nbformat.write(new_notebook(cells=[new_markdown_cell("No title.\n\n## Über uns")]), folder / "two.ipynb")
    return folder


def exported(notebooks, site, *options):
    """Returns the warnings."""
    with contextlib.redirect_stderr(io.StringIO()) as warnings:
        assert main(["export", str(site), "--notebooks", str(notebooks), *options]) == 0
    return warnings.getvalue()


@pytest.fixture(scope="module")
def site(print_extra, notebooks):
    folder = notebooks.parent / "site"
    (notebooks.parent / "warnings.txt").write_text(exported(notebooks, folder, "--print"), encoding="utf-8")
    return folder


@pytest.fixture(scope="module")
def page(site):
    return BeautifulSoup((site / "one.html").read_text(encoding="utf-8"), "html.parser")


def test_a_page_keeps_files_and_attachments_as_images(site, page):
    wide, attached, in_html, gone, *_ = [unquote(image["src"]) for image in page.find_all("img")]
    assert [(site / address).read_bytes() for address in (wide, attached, in_html)] == [WIDE, ATTACHED, WIDE]
    assert gone == "gone.png"


def test_a_page_keeps_links(site, page):
    links = {link.get_text(): unquote(link["href"]) for link in page.find_all("a")}
    assert (site / links["data"]).read_text() == "1,2"
    assert [links["two"], links["raw"], links["here"]] == ["two.html#Über-uns", "two.html", "#Part"]
    assert links["web"] == "https://example.org/a?b=1&c=2"
    assert not list(site.rglob("private.txt"))


def test_a_page_keeps_tables_in_lists_and_quotations(page):
    assert [cell.get_text() for cell in page.select("li td, blockquote td")] == ["11", "12", "21", "22"]


def test_aligned_and_cases_are_tables_on_a_page(page):
    tables = []
    for table in page.find_all("mtable"):
        tables.append(["|".join(cell.get_text() for cell in row) for row in table.find_all("mtr")])
    assert tables == [["a+b+c|=b", "c|≤d+e+f"], ["1|if\xa0x<y", "1000|always"], ["a|=b", "|=c"]]


@pytest.mark.parametrize("name", ["aligned", "align*", "split", "gathered", "gather*", "dcases", "pmatrix"])
def test_each_line_of_an_environment_is_a_row(name):
    assert mathml(rf"\begin{{{name}}} a \\ b \\ c \end{{{name}}}", "block").count("<mtr>") == 3


def test_what_cannot_be_shown_gets_a_warning(site):
    warnings = (site.parent / "warnings.txt").read_text(encoding="utf-8")
    assert "pkp-teach: warning: one.ipynb shows the image gone.png, but there is no file" in warnings
    assert "is shown as it is typed: x^" in warnings
    assert "The fonts lack 李" in warnings


def test_the_notes_keep_text_tables_images_and_links(site, program):
    notes = site / "notes.pdf"
    text = " ".join(pages_of(notes, program))
    for words in ("Week #1: 50% & more", "@name #code // no comment", "left right 11 12", "up down 21 22", "row 89"):
        assert words in text
    assert "[Image: gone]" in text
    assert "begin" not in text
    images = program("pdfimages", "-list", notes).splitlines()[2:]
    assert [line.split()[3] for line in images] == ["3000", "80", "3000", "300", "30"]
    assert "https://example.org/a?b=1&c=2" in program("pdfinfo", "-url", notes)


def test_nothing_too_large_overflows_the_notes(site, program):
    assert words_outside_the_margins(site / "notes.pdf", program) == []
    assert " ".join(pages_of(site / "notes.pdf", program)).count("Many") == 900


def test_own_hints_and_solutions_go_to_the_back(site, program):
    *chapters, hints, solutions = pages_of(site / "notes.pdf", program)
    assert "NUDGE" in hints
    assert all(f"SECRET{number}" in solutions for number in (1, 2, 3))
    assert "SECRET" not in " ".join([*chapters, hints])


def test_no_solutions_reach_the_pages_or_the_notes(print_extra, notebooks, tmp_path, program):
    exported(notebooks, tmp_path, "--print", "--no-solutions")
    text = " ".join(pages_of(tmp_path / "notes.pdf", program))
    assert "NUDGE" in text
    assert "NUDGE" in (tmp_path / "one.html").read_text(encoding="utf-8")
    assert "SECRET" not in text
    assert "Solution" not in text
    contents = [path.read_bytes() for path in tmp_path.rglob("*.*")]
    assert not any(b"SECRET" in content or content == ANSWER for content in contents)


def test_notes_from_before_get_a_warning_that_they_may_have_solutions(notebooks, tmp_path):
    (tmp_path / "notes.pdf").write_text("earlier")
    assert "notes.pdf was there before" in exported(notebooks / "two.ipynb", tmp_path, "--no-solutions")


@pytest.mark.parametrize("solutions", [True, False])
def test_the_live_edition_has_solutions_only_if_asked(notebooks, tmp_path, monkeypatch, solutions):
    def build(source, site):
        """In place of JupyterLite, which copies the files."""
        (site / "notebooks").mkdir(parents=True)
        (site / "notebooks/index.html").write_text("<head>")
        (source / "files").rename(site / "files")

    monkeypatch.setattr(live, "check_ready", lambda *_: None)
    monkeypatch.setattr(live, "_run_jupyterlite", build)
    monkeypatch.setattr(wheels, "with_dependencies", lambda _: {})
    exported(notebooks / "one.ipynb", tmp_path, "--live", *([] if solutions else ["--no-solutions"]))

    files = tmp_path / "live/files"
    assert (files / "img/my plot.png").read_bytes() == WIDE
    assert ("SECRET" in (files / "one.ipynb").read_text()) == solutions
    assert (files / "answer.png").exists() == solutions
    with zipfile.ZipFile(next(tmp_path.glob("live/wheels/pkp_teach*"))) as wheel:
        chapter = json.dumps(json.loads(wheel.read("pkp_course/notebooks/04_fptas.ipynb")))
    assert "<summary>Hint" in chapter
    assert ("<summary>Solution" in chapter) == solutions


def refusal(capsys, *arguments):
    with pytest.raises(SystemExit):
        main(["export", *map(str, arguments)])
    return capsys.readouterr().err


def test_without_the_extra_nothing_is_done(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(extra, "is_installed", lambda: False)
    assert 'pip install ".[print]"' in refusal(capsys, tmp_path / "site", "--print")
    assert not list(tmp_path.iterdir())


def test_only_notes_from_an_export_are_replaced(site, notebooks, tmp_path, capsys):
    notes = tmp_path / "notes.pdf"
    notes.write_text("My own notes")
    assert "notes.pdf exists and is not from an export" in refusal(capsys, tmp_path, "--print")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["My own notes"]

    earlier = (site / "notes.pdf").read_bytes()
    notes.write_bytes(earlier)
    exported(notebooks / "two.ipynb", tmp_path, "--print")
    assert notes.read_bytes() != earlier


def test_an_image_that_is_broken_gets_a_clear_error(print_extra, tmp_path, capsys):
    (tmp_path / "plot.png").write_bytes(WIDE[:20])
    nbformat.write(new_notebook(cells=[new_markdown_cell("![](plot.png)")]), tmp_path / "one.ipynb")
    assert "The notes cannot be typeset" in refusal(capsys, tmp_path / "site", "--print", "--notebooks", tmp_path)

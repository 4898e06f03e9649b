"""notes.pdf of the whole course, and what it is made from."""

import re
from xml.etree.ElementTree import fromstring

import pytest
from bs4 import BeautifulSoup
from paper import pages_of, words_outside_the_margins

from pkp_course.publishing.frames import all_frames
from pkp_course.publishing.notes.book import Book
from pkp_course.publishing.notes.noise import code_worth_printing, is_noise
from pkp_course.publishing.printable import Cell, Figure
from pkp_course.publishing.telling import telling_frames
from pkp_teach import course, random_instance


@pytest.fixture(scope="module")
def pages(printed_course, program):
    return pages_of(printed_course / "notes.pdf", program)


def figures_of(chapters):
    outputs = [output for chapter in chapters for cell in chapter.cells for output in cell.outputs]
    return [output for output in outputs if isinstance(output, Figure)]


def prose_of(chapters):
    return "\n".join(cell.source for chapter in chapters for cell in chapter.cells if cell.kind == "markdown")


def test_a_stepper_becomes_a_strip_and_stays_where_it_was():
    panel = course.greedy_steps()
    before = repr(panel)
    frames = telling_frames(panel)["frames"]
    count = len(panel.controls["step"].values)
    assert len({frame["svg"] for frame in frames}) == 3
    assert frames[-1]["step"] == f"Step {count} of {count}"
    assert all(fromstring(frame["svg"]).tag.endswith("svg") and "var(" not in frame["svg"] for frame in frames)
    assert repr(panel) == before


def test_an_instance_too_large_to_draw_is_a_table_on_paper_and_on_a_page():
    panel = course.greedy_steps(random_instance("uncorrelated", 60))
    [on_a_page] = all_frames(panel)["frames"]
    assert "<table" in on_a_page
    [frame] = telling_frames(panel)["frames"]
    assert frame["svg"] == ""
    assert "<table" in frame["words"]


def test_a_caption_has_the_setting_of_its_frame():
    panel = course.example2_gap(10)
    dial = next(control for control in panel.controls.values() if control.label == "M")
    assert dial.still() != dial.value
    assert f"M: {dial.still()};" in telling_frames(panel)["settings"]


@pytest.mark.parametrize(
    ("code", "printed"),
    [
        ("course.rounding()", ""),
        ("bench = course.compare()\nbench", ""),
        ("four = make(\n    1,\n)\ncourse.greedy_steps(four)", "four = make(\n    1,\n)"),
        ("import numpy", "import numpy"),
        ("%time f()", "%time f()"),
    ],
)
def test_the_call_of_a_figure_is_not_printed(code, printed):
    assert code_worth_printing(Cell("code", code, [], {}, [Figure("A figure", "", [])])) == printed


def test_a_blank_is_noise_but_code_to_start_from_is_not():
    def exercise(body):
        return Cell("code", f"def f(x):\n    {body}\n\ncourse.check('f', f)", ["exercise"], {}, [])

    assert is_noise(exercise("raise NotImplementedError"))
    assert not is_noise(exercise("return x + 1  # Mend this."))


def test_the_title_page_gives_credit_and_the_contents_are_right(pages, chapters_for_print):
    assert "Ulrich Pferschy, Joachim Schauer and Clemens Thielen" in pages[0]
    contents = " ".join(pages[1:4])
    for title in [*(chapter.title for chapter in chapters_for_print), "Hints", "Solutions"]:
        number = int(re.search(rf"{re.escape(title)}[ .]+(\d+)", contents)[1])
        assert pages[number - 1].startswith(title)
        assert pages[number - 1].endswith(f" {number}")


def test_nothing_overflows(printed_course, program):
    assert words_outside_the_margins(printed_course / "notes.pdf", program) == []


def test_every_panel_is_a_vector_figure(pages, printed_course, chapters_for_print, program):
    numbers = re.findall(r"Figure (\d+)\. ", " ".join(pages))
    assert list(map(int, numbers)) == list(range(1, len(figures_of(chapters_for_print)) + 1))
    assert program("pdfimages", "-list", printed_course / "notes.pdf").splitlines()[2:] == []


def test_a_prediction_shows_its_question(pages):
    text = " ".join(pages)
    assert "Which items does Assumption 1 drop?" in text
    assert text.count("the cell with the question mark?") == 2
    assert "Which item does greedy try next?" in text


@pytest.mark.parametrize(
    "noise", ["not attempted", "course.predict(", "Write your chain", "answer = None", "$", "| --"]
)
def test_no_blank_or_markup_is_left(pages, noise):
    assert [number for number, page in enumerate(pages, 1) if noise in page] == []


@pytest.mark.parametrize("kind", ["Hint", "Solution"])
def test_each_exercise_and_its_place_at_the_back_name_each_others_page(pages, chapters_for_print, kind):
    exercises = re.findall(r"^#+ (Exercise \d+\.\d+) ", prose_of(chapters_for_print), re.MULTILINE)
    forward = re.findall(rf"{kind} on page (\d+)", " ".join(pages))
    assert exercises
    for exercise, number in zip(exercises, forward, strict=True):
        back = re.search(rf"{exercise} · [^(]*\(page (\d+)\)", pages[int(number) - 1])
        assert pages[int(number) - 1].startswith(f"{kind}s")
        assert f"{exercise} ·" in pages[int(back[1]) - 1]


def test_each_link_to_the_appendix_leads_to_its_heading(chapters_for_print):
    anchors = re.findall(r"\]\(07_appendix\.ipynb#([^)]+)\)", prose_of(chapters_for_print))
    document = BeautifulSoup(Book(chapters_for_print).html, "html.parser")
    appendix = document.find("h1", string="07 · Appendix")
    headings = {f"#{heading['id']}": heading.get_text() for heading in appendix.find_all_next(id=True)}
    reached = [headings.get(link["href"], "").replace(" ", "-") for link in document.find_all("a")]
    assert anchors
    assert all(reached.count(anchor) >= anchors.count(anchor) for anchor in anchors)

"""The download button in a real JupyterLab."""

import pytest
from browser import Lab, cell, misfits, press, run_all, show_every_cell
from playwright.sync_api import expect

WITHOUT_TYPST = "import sys\nsys.modules['typst'] = None"


@pytest.fixture
def lab(browser, tmp_path):
    show_every_cell(tmp_path)
    running = Lab(tmp_path)
    yield running
    running.close()


def choose(panel, choice):
    press(panel, "Download")
    panel.get_by_role("button", name=choice, exact=True).click()


def test_the_button_downloads_the_present_state_and_says_when_the_extra_is_missing(browser, lab, print_extra):
    lab.write("download", "from pkp_teach import course", "course.greedy_steps()")
    with lab.open(browser, "download") as page:
        run_all(page)
        panel = cell(page, "greedy_steps")
        press(panel, "Next")
        expect(panel).to_contain_text("Item 1 fits")
        with page.expect_download() as picture:
            choose(panel, "SVG")
        assert picture.value.suggested_filename.endswith(".svg")
        assert "Item 1 fits" in picture.value.path().read_text(encoding="utf-8")

        with page.expect_download() as steps:
            choose(panel, "PDF of all steps")
        assert steps.value.suggested_filename.endswith("-steps.pdf")
        assert steps.value.path().read_bytes().startswith(b"%PDF")

        height = panel.bounding_box()["height"]
        press(panel, "Download")
        assert panel.bounding_box()["height"] == height
        assert not misfits(page)

    lab.write("no_extra", WITHOUT_TYPST, "from pkp_teach import course", "course.lemma1()")
    with lab.open(browser, "no_extra") as page:
        run_all(page)
        choose(cell(page, "lemma1"), "PNG")
        expect(cell(page, "lemma1")).to_contain_text('pip install ".[print]"')

"""Every chapter in a real JupyterLab: before Run, after Run All, and with its controls moved."""

import re

import pytest
from browser import FIREFOX, Lab, cell, drag, misfits, press, run_all, show_every_cell, type_into
from playwright.sync_api import expect

from pkp_teach.model.markup import WIDGET_VIEW

# "Traceback" alone is also a term of the course.
ERROR_TEXT = re.compile(r"model not found|Loading widget|could not be drawn|Traceback \(most recent call last\)")


@pytest.fixture(scope="module")
def lab(browser, tmp_path_factory):
    show_every_cell(home := tmp_path_factory.mktemp("lab"))
    running = Lab(home)
    yield running
    running.close()


@pytest.fixture
def chapter(browser, lab):
    """Opens a chapter and runs it. No error may show on it, before or after the test's own moves."""
    pages = []

    def assert_sound(page):
        notebook = page.locator(".jp-Notebook")
        expect(notebook).not_to_contain_text(ERROR_TEXT)
        expect(page.locator('[data-mime-type="application/vnd.jupyter.stderr"], mjx-merror')).to_have_count(0)

    def chapter(name):
        pages.append(page := lab.open(browser, name))
        expect(page.locator(".pkp-static").first).to_be_attached()
        assert_sound(page)
        run_all(page)
        assert misfits(page) == []
        return page

    yield chapter
    for page in pages:
        assert_sound(page)
        page.close()
    lab.stop_kernels()


def slide(panel, key, times=1):
    for _ in range(times):
        panel.get_by_role("slider").first.press(key)


def test_00_packing_by_hand_and_eps(chapter, lab):
    page = chapter("00_start_here")
    packing = cell(page, "pack_by_hand")
    drag(packing.get_by_role("button", name="Pack item 4"), 0, 140)
    expect(packing).to_contain_text("Too heavy by 1")
    for move in ("Take out item 1", "Pack item 3", "Pack item 5"):
        packing.get_by_role("button", name=move).press("Space")
    expect(packing).to_contain_text("Optimal: no set that fits is worth more than 120")
    trade = cell(page, "trade_off")
    slide(trade, "End")
    expect(trade.get_by_role("slider")).to_have_attribute("aria-valuetext", "0.95")

    with page.expect_response(lambda response: response.request.method == "PUT" and "/contents/" in response.url):
        page.keyboard.press("ControlOrMeta+s")
    assert WIDGET_VIEW not in (lab.folder / "00_start_here.ipynb").read_text(encoding="utf-8")


def test_01_capacity_and_a_prediction(chapter):
    page = chapter("01_the_problem")
    both = cell(page, "sum_and_product")
    expect(both).not_to_contain_text("gain of 40")
    press(both, "Show the best product")
    expect(both).to_contain_text("gain of 40")
    drag(both.locator(".grip"), 400, 0)
    expect(both).to_contain_text("gain of 1440")
    rules = cell(page, "preprocessing_steps")
    press(rules, "End")
    expect(rules).to_contain_text("C = 6 + 2 = 8")
    scales = cell(page, "logarithm_loss")
    press(scales, "Show the value")
    drag(scales.locator(".grip").first, 0, -130)
    expect(scales).to_contain_text("is 4.3% of the product")
    quiz = cell(page, "dropped_items")
    type_into(quiz, "Your answer", "4")
    expect(quiz).to_contain_text("Not yet")
    type_into(quiz, "Your answer", "1, 4, 5, 6")
    expect(quiz).to_contain_text("Correct")
    press(quiz, "New question")
    expect(quiz).to_contain_text("not attempted")


def test_02_play_step_point_and_drag(chapter):
    page = chapter("02_exact_algorithms")
    brute = cell(page, "brute_force_steps")
    expect(brute).to_contain_text("0 of 15")
    press(brute, "Play")
    expect(brute).to_contain_text(re.compile(r"[3-9] of 15 tried"))
    press(brute, "Play")
    tables = cell(page, "one_table")
    press(tables, "End")
    expect(tables).to_contain_text("The single table answers {2, 3}, worth 10")
    table = cell(page, "weights_steps")
    expect(table).to_contain_text("max(0, 3 · 8) = 24")
    table.locator("[data-point]", has_text="40").first.hover()
    expect(table).to_contain_text("weight 5, product −40")
    press(table, "End")
    expect(table).to_contain_text("Return {1, 3, 4}: value 24")
    widths = cell(page, "table_widths")
    widths.locator(".grip").hover()
    box = widths.locator(".grip").bounding_box()
    page.mouse.down()
    page.mouse.move(box["x"] + 400, box["y"], steps=5)
    page.mouse.up()
    expect(widths).to_contain_text("95 different sums, and 512 different products")


def test_03_towers_own_numbers_and_m(chapter):
    page = chapter("03_np_hardness")
    towers = cell(page, "two_towers()")
    two = towers.get_by_role("button", name="Move item 1,")
    two.hover()
    box = two.bounding_box()
    page.mouse.down()
    page.mouse.move(box["x"] + 2.4 * box["width"], box["y"] - 40, steps=5)
    page.mouse.up()
    expect(towers).to_contain_text("The left tower is taller. The products are 72 and 2.")
    towers.get_by_role("button", name="Move item 4,").press("Space")
    expect(towers).to_contain_text("A partition: 3 × 4 = 2 × 6")

    reduction = cell(page, "reduction_steps")
    press(reduction, "End")
    type_into(reduction, "Numbers", "12, 35, 14, 30")
    expect(reduction).to_contain_text(re.compile("12 × 35 = 14 × 30|14 × 30 = 12 × 35"))
    type_into(reduction, "Numbers", "6, 10, 15")
    expect(reduction).to_contain_text("No: there is no partition")
    shrink, band, proof = cell(page, "shrink_m"), cell(page, "rounding_band"), cell(page, "hardness_proof")
    expect(shrink).to_contain_text("says no, and is right")
    slide(shrink, "Home")
    expect(shrink).to_contain_text("The reduction gives a wrong answer")
    expect(band).to_contain_text("The rounding errors can be larger than the gap")
    slide(band, "End")
    expect(band).to_contain_text("no set with a product above T can fit")
    type_into(proof, "M =", "15")
    expect(proof).to_contain_text("Inequalities 3, 4, 7 fail")


def test_04_tables_eps_and_the_editor(chapter):
    page = chapter("04_fptas")
    stepper = cell(page, "fptas_steps(example")
    expect(stepper).to_contain_text("min(∞, 5 + 4) = 9")
    press(stepper, "End")
    expect(stepper).to_contain_text("Return {3, 5}: value 1025")
    tables = cell(page, "eps_tables")
    type_into(tables, "ε =", "0.04")
    expect(tables).to_contain_text("returns {4}, worth 1024")
    slide(tables, "ArrowLeft", 3)
    expect(tables).to_contain_text("50006")
    press(tables, "Edit items")
    type_into(tables, "capacity C", "1O")
    expect(tables).to_contain_text("Type a whole number")
    expect(tables).to_contain_text("worth 1025")
    expect(tables.get_by_label("capacity C")).to_have_value("1O")
    type_into(tables, "capacity C", "10")
    expect(tables).to_contain_text("returns {2, 4}, worth 1047552")


def test_05_both_readings_m_and_the_capacity(chapter):
    page = chapter("05_greedy")
    greedy = cell(page, "greedy_steps(stop_or_skip)")
    expect(greedy).not_to_contain_text("Return")
    press(greedy, "End")
    expect(greedy).to_contain_text("Return {1}: value 8")
    greedy.get_by_label("If an item does not fit").select_option("skip")
    expect(greedy).to_contain_text("Return {1, 3}: value 16")
    gap = cell(page, "example2_gap")
    slide(gap, "End")
    expect(gap).to_contain_text("greedy gets 2000004")
    bound = cell(page, "fractional_bound")
    drag(bound.locator(".grip"), 300, 0)
    expect(bound.get_by_role("slider")).to_have_attribute("aria-valuetext", "18")


def test_06_an_uploaded_file_shows_its_optimum(chapter, tmp_path):
    page = chapter("06_lab")
    bench = cell(page, "course.compare")
    press(bench, "Files")

    def upload(text):
        (tmp_path / "items.csv").write_text(text, encoding="utf-16")
        with page.expect_file_chooser() as chooser:
            press(bench, "Upload a file")
        chooser.value.set_files(tmp_path / "items.csv")

    upload("Name;Weight;Profit\n<img src=x onerror=alert(1)>;2;−71\n$x_$;2;−13\n=1+1;4;900\nCapacity;4")
    press(bench, "Use this instance")
    expect(bench).to_contain_text("✓ 923")
    bench.get_by_text("Exact numbers").click()
    expect(bench.get_by_role("row", name="solve {1, 2} 923 4 100%")).to_be_visible()
    for name in ("<img src=x onerror=alert(1)>", "$x_$", "=1+1"):
        expect(bench.get_by_role("cell", name=name, exact=True)).to_be_visible()
    if FIREFOX:  # Its driver can fill a file chooser only once.
        return
    upload("p;w\n1,5;2\nCapacity;4")
    expect(bench).to_contain_text("is fractional")
    expect(bench).to_contain_text("923")


def test_refusals_values_arrows_and_step_buttons_can_be_seen(browser, lab):
    fourteen = "Instance([5, -3, 2, -7, 9, -6, 11] * 2, [3, -2, 1, 5, 6, 4, 7] * 2, 12)"
    calls = [f"course.lemma4({fourteen})", "course.classical_scheme()", f"course.weights_steps({fourteen})"]
    lab.write("in_view", "from pkp_teach import Instance, course", *calls)
    with lab.open(browser, "in_view") as page:
        run_all(page)
        refused = cell(page, "lemma4")
        refusal = refused.get_by_text("has a negative weight").bounding_box()
        assert refused.get_by_role("button", name="Download").bounding_box()["y"] >= refusal["y"] + refusal["height"]

        scheme = cell(page, "classical_scheme")
        power = scheme.get_by_label("Power of the profits =")
        expect(power).to_have_value("1")
        power.scroll_into_view_if_needed()
        expect(power).to_be_in_viewport(ratio=0.99)

        page.evaluate("document.body.dataset.jpThemeLight = 'false'")
        expect(scheme.locator("select").first).to_have_css("background-image", re.compile("linear-gradient"))

        table = cell(page, "weights_steps")
        assert table.bounding_box()["height"] > page.viewport_size["height"]
        table.locator(".pkp-step").scroll_into_view_if_needed()
        expect(table.locator(".pkp-step")).to_be_in_viewport()
        expect(table.get_by_role("button", name="Next")).to_be_in_viewport(ratio=0.99)
    lab.stop_kernels()

"""Labels that a crowded figure could leave out, run together or cover."""

import pytest
from claims import Page

from pkp_teach import Instance, course, reduce_product_partition

CROWDED = Instance([5, -3, 0, 1, -1, 9, -7, 4, 2, -6, 11, 3, -2, 8], [3, -2, 1, 0, 2, 6, 5, 40, 0, 4, 7, 2, 0, 13], 12)


def last_page(panel):
    if "step" in panel.controls:
        panel.move([{"control": "step", "stop": len(panel.controls["step"].stops()) - 1}])
    return Page(panel.view)


def line_of(page, text):
    y = next(label.y for label in page.labels if label.text == text)
    return [label.text for label in page.right_of(-1, y)]


def test_crowded_weights_are_bare_numbers_with_an_explanation():
    page = last_page(course.pack_by_hand(CROWDED))
    assert line_of(page, "40")[:14] == [str(w) for w in CROWDED.weights]
    assert "beneath each item is its weight" in page.text


def test_one_table_shows_the_weight_of_each_kept_item():
    page = last_page(course.one_table(CROWDED))
    assert line_of(page, "weight") == ["3", "-2", "2", "6", "5", "4", "7", "2", "0", "13", "weight"]


def test_no_card_covers_the_remark_on_the_single_tables_answer():
    page = last_page(course.one_table(CROWDED))
    remark = next(label for label in page.labels if "its answer" in label.text)
    (missing,) = [rect for rect in page.svg.iter("rect") if rect.get("class") == "lost hollow dashed"]
    assert float(missing.get("y")) >= remark.y + 4


@pytest.mark.parametrize("numbers", [[1, 2, 3, 4, 5, 6, 7, 8, 10, 7], [2, 3, 4, 5, 6, 7] * 2])
def test_each_item_of_the_reduction_has_its_weight(numbers):
    weights = {str(w) for w in reduce_product_partition(numbers).instance.weights}
    for panel in (course.two_towers(numbers, knapsack=True), course.reduction_steps(numbers)):
        assert weights <= {label.text for label in last_page(panel).labels}


@pytest.mark.parametrize("name", ["lemma4", "eps_sweep"])
def test_a_level_line_passes_behind_the_blocks(name):
    parts = list(last_page(getattr(course, name)()).svg.iter())
    first_tower_label = next(k for k, part in enumerate(parts) if part.text in ("this set", "optimum"))
    assert any("line thick dashed" in part.get("class", "") for part in parts[:first_tower_label])

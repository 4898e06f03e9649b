"""What the figures of chapter 03 claim."""

from itertools import product
from math import prod
from xml.etree.ElementTree import fromstring

import pytest
from drawings import label_faults

from pkp_teach import course

AWKWARD_LISTS = {
    "ones": [1, 1],
    "one square": [4],
    "no square": [2, 3, 5],
    "wide": [2, 3, 10**30, 6 * 10**30],
    "close": [10**40, (10**20 + 1) ** 2],
    "ten": [2, 3, 5, 7, 11] * 2,
    "crowded": [2] * 12 + [10**30] * 2,
    "huge": [10**400, 9 * 10**400],
}


def shapes(view, style):
    return [node.attrib for node in fromstring(view.picture.svg).iter() if node.get("class") == style]


def move(panel, **stops):
    panel.move([{"control": name, "stop": stop} for name, stop in stops.items()])
    return panel.view


def test_the_left_tower_fits_exactly_if_it_is_no_higher_than_the_target():
    a = [2, 6, 9, 10, 30]
    panel = course.two_towers(a, knapsack=True)
    for sides in product((0, 1), repeat=5):
        view = move(panel, **{str(j): side for j, side in enumerate(sides, 1)})
        left = prod(x for x, side in zip(a, sides, strict=True) if not side)
        assert ("too heavy" in view.picture.svg, "A partition" in view.html) == (left > 180, left == 180)


def test_new_numbers_start_on_the_left():
    panel = course.two_towers()
    move(panel, **{"1": 1})
    panel.controls["a"].box.value = "2, 2, 3, 3, 5, 5"
    assert "are 900 and 1." in panel.view.html
    assert "are 180 and 5." in move(panel, **{"6": 1}).html


def test_a_one_takes_no_item_number():
    panel = course.reduction_steps([2, 1, 3, 6])
    texts = [move(panel, step=k).live() for k in range(len(panel.controls["step"].stops()))]
    assert "Item 3 has profit 6" in "".join(texts) and "tem 4" not in "".join(texts)
    assert "is worth 6," in texts[-1] and "2 × 3 = 6. The 1 may go into either group." in texts[-1]
    assert "Yes:" not in course.reduction_steps().view.html


@pytest.mark.parametrize(("M", "lies"), [(546, False), (16, False), (15, True), (14, False), (13, False), (1, True)])
def test_the_intruder_is_named_when_the_reduction_lies_and_the_quarter_holds_still(M, lies):
    view = course.shrink_m(M=M).view
    assert ("fits: 5 × 20 = 100" in view.picture.svg, "wrong answer" in view.html) == (lies, lies)
    assert shapes(view, "bad wash") == shapes(course.shrink_m().view, "bad wash") != []


def test_a_yes_names_the_set_that_fits_and_reaches_the_target():
    assert "2 × 6 = 12 fits" in course.shrink_m([2, 6, 3, 4], M=None).view.html


def test_a_set_is_named_by_the_numbers_that_were_typed():
    assert "5 × 20 = 100 fits" in course.shrink_m([1, 5, 9, 9, 20]).view.html
    assert "p(S) = 5 × 20 = 100" in course.hardness_proof([1, 5, 9, 9, 20]).view.html


def test_the_papers_m_opens_on_the_truth_and_the_still_frame_on_the_lie():
    panel = course.shrink_m(M=None)
    assert "says no, and is right" in panel.view.html and "weighs 98 and C = 98" in panel._still().html


def test_the_gap_clears_the_band_from_the_exact_m_on():
    least = next(M for M in range(1, 547) if 91**M >= 2**5 * 90**M)
    panel = course.rounding_band([5, 9, 9, 20])
    band = shapes(panel.view, "lost wash")
    for M, words in ((least - 1, "can be larger than the gap"), (least, "larger than n + 1")):
        panel.controls["M"].box.value = str(M)
        assert words in panel.view.html and shapes(panel.view, "lost wash") == band


def test_the_knapsacks_size_is_hidden_until_asked_for():
    panel = course.encoding_sizes()
    assert ">923<" not in panel.view.live() and ">923<" in move(panel, shown=1).live()


@pytest.mark.parametrize("name", ["two_towers", "reduction_steps", "shrink_m", "rounding_band", "hardness_proof"])
def test_awkward_lists_are_drawn_cleanly(browser, name):
    drawn = {}
    for kind, a in AWKWARD_LISTS.items():
        panel = getattr(course, name)(a, **({"knapsack": True} if name == "two_towers" else {}))
        *_, control = (c for c in panel.controls.values() if c.stops())
        for stop in (0, len(control.stops()) - 1):
            control.select(stop)
            assert panel.view.html and not panel._status.value, kind
            drawn |= {panel.view.picture.svg: f"{kind}: {stop}"} if panel.view.picture else {}
    with browser.new_page() as page:
        assert not {label: x for label, x in zip(drawn.values(), label_faults(page, drawn), strict=True) if x}

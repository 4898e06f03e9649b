"""What the figures of chapter 02 claim."""

from hypothesis import given
from reference import instances

import pkp_teach as pkp
from pkp_course.chapters.exact.figures.one_table import both_methods
from pkp_course.chapters.exact.shared.single_table import side_by_side
from pkp_teach import course


def at(panel, **stops):
    panel.move([{"control": name, "stop": stop} for name, stop in stops.items()])
    return panel.view.live()


def test_one_table_throws_away_what_the_optimum_needs():
    panel = course.one_table()
    assert "needed later" not in panel.view.live()
    loss = at(panel, step=2)
    assert "keeps the product 5, and throws away −4" in loss and "needed later" in loss
    assert "answers {2, 3}, worth 10. The two tables answer {1, 3, 4}, worth 24" in at(panel, step=5)
    assert "throws away −4" in panel._still().html


@given(instances())
def test_a_loss_is_shown_exactly_if_the_single_table_misses_the_optimum(inst):
    steps = side_by_side(inst)
    end = steps[-1].state
    assert end["worth"] <= end["value"] == pkp.brute_force(inst).value
    lost = [k for k, step in enumerate(steps) if step.state["needed"]]
    assert bool(lost) == (end["worth"] < end["value"])
    assert not lost or "needed later" in both_methods(inst, steps, lost[0]).picture.svg
    assert not lost or min(inst.profits) < 0


def test_brute_force_opens_before_its_answer_and_marks_what_is_too_heavy():
    panel = course.brute_force_steps()
    assert ">24<" not in panel.view.live()
    end = at(panel, step=16)
    assert ">24<" in end and end.count(">too heavy<") == 5


def test_many_steps_go_by_row_or_from_best_to_best():
    twelve = pkp.random_instance("uncorrelated", 12)
    assert len(course.weights_steps(twelve).controls["step"].stops()) < 30
    stepper = course.brute_force_steps(twelve).controls["step"]
    values = [stepper.value.trace[k].state["value"] for k in stepper.values[1:]]
    assert values[:-1] == sorted(set(values)) and values[-1] == pkp.solve(twelve).value


def test_the_tables_work_is_hidden_until_asked_for():
    panel = course.weights_work()
    assert "600000000" not in panel.view.live() and "600000000" in at(panel, shown=1)


def test_sums_share_columns_and_products_do_not():
    # Of 0 to 100, no set of the first nine primes adds up to 1, 4 or 6, or leaves one of these behind.
    assert f"{101 - 6} different sums, and {2**9} different products" in at(course.table_widths(), n=8)

"""A progress folder that 8fc6b85 wrote still counts.

In it every prediction is answered, and every panel of every chapter holds the instance or the numbers below.
"""

import json
import shutil

import pytest
from releases import RECORDS, released_chapters, run_cell

import pkp_teach as pkp
from pkp_course import progress
from pkp_course.installed import installed_notebooks
from pkp_course.progress import place
from pkp_course.progress.store import Store
from pkp_teach import course

SAVED = RECORDS / "8fc6b85/pkp_progress"
OWN_INSTANCE = pkp.Instance([7, -3, -2, 5], [3, 2, 1, 4], 7)
OWN_NUMBERS = "2, 5, 10"

EDITIONS = {
    "released": released_chapters("8fc6b85").values(),
    "today": [json.loads(path.read_bytes()) for path in installed_notebooks()],
}


@pytest.fixture(autouse=True)
def saved_folder(tmp_path, monkeypatch):
    shutil.copytree(SAVED, tmp_path / SAVED.name)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(place, "_stores", [Store(tmp_path)])


def test_passes_stand():
    assert progress.has_passed("greedy_under_one_percent") and not progress.has_passed("lonely_items")
    assert "earlier" in course.check("greedy_under_one_percent", None).message


def test_the_panels_of_a_chapter_show_what_was_saved():
    names = {}
    cells = [cell for cell in released_chapters("8fc6b85")["03_np_hardness"]["cells"] if cell["cell_type"] == "code"]
    values = [run_cell(cell["source"], names) for cell in cells]
    boxes = [value.controls["a"].box.value for value in values if "a" in getattr(value, "controls", ())]
    assert boxes == [OWN_NUMBERS] * 6
    assert course.rounding().instance == OWN_INSTANCE


@pytest.mark.parametrize("exercise", ["dropped_items", "weights_cell", "fptas_cell"])
def test_the_answer_to_a_prediction_comes_back(exercise):
    assert "✓ Correct" in course.predict(exercise).view.html


def test_the_answer_to_a_prediction_with_a_seed_comes_back():
    assert "✓ Correct" in course.predict("greedy_move", seed=2).view.html


@pytest.mark.parametrize("edition", EDITIONS)
def test_the_chapters_ask_for_every_saved_key(edition, monkeypatch):
    asked = set()
    monkeypatch.setattr(progress, "recall", asked.add)
    for notebook in EDITIONS[edition]:
        names = {}
        for cell in notebook["cells"]:
            if cell["cell_type"] == "code":
                run_cell("".join(cell["source"]), names)
    (file,) = SAVED.iterdir()
    assert set(json.loads(file.read_bytes())["kept"]) <= asked

"""The Files drawer shows what it read before that replaces the instance."""

import ipywidgets as ui
import pytest
from files.samples import SMALL, workbook

import pkp_teach as pkp
from pkp_course.panels.file_drawer import FileDrawer


class Driver:
    """It can reach only what is on show."""

    def __init__(self):
        self.adopted = []
        self.widget = FileDrawer(pkp.example1, self.adopted.append).widget

    def shown(self, widget=None):
        widget = widget or self.widget
        if widget.layout.display != "none":
            yield widget
            for child in getattr(widget, "children", ()):
                yield from self.shown(child)

    def __getitem__(self, label):
        return next(widget for widget in self.shown() if getattr(widget, "description", "") == label)

    def paste(self, text):
        self["Paste a table"].value = text
        self["Load table"].click()

    @property
    def text(self):
        return "".join(widget.value for widget in self.shown() if isinstance(widget, ui.HTML))


@pytest.fixture
def drawer(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return Driver()


def test_one_click_swaps_the_columns_and_another_adopts_them(drawer):
    drawer.paste("3 9\n2 20\n5 70\n4 40")
    assert "assumed to be profit, weight" in drawer.text and "“weight,profit” under Columns" in drawer.text
    drawer["Swap profit and weight"].click()
    assert "read as weight, profit" in drawer.text and "no item fits" not in drawer.text and drawer.adopted == []
    drawer["Use this instance"].click()
    assert drawer.adopted == [pkp.Instance([20, 70, 40], [2, 5, 4], 9)] and "Loaded 3 items" in drawer.text


def test_a_file_with_no_header_has_a_way_in(drawer):
    drawer.paste("<b>tent,4,6\nstove,3,5")
    drawer["Use this instance"].click()
    assert "&lt;b&gt;tent,4,6" in drawer.text and "cannot be used yet" in drawer.text and drawer.adopted == []
    drawer["Weight comes first"].click()
    assert "capacity is missing" in drawer.text and "--" not in drawer.text
    drawer["Capacity"].value = "9"
    drawer["Use this instance"].click()
    assert drawer.adopted == [pkp.Instance([6, 5], [4, 3], 9, ["<b>tent", "stove"])]


def test_cancel_changes_nothing_and_options_do_not_carry_over(drawer):
    drawer.paste("p,w\n1,1")
    drawer["Capacity"].value = "77"
    drawer["Cancel"].click()
    assert drawer.adopted == []
    drawer.paste("2 9\n6 4\n5 3")
    drawer["Use this instance"].click()
    assert drawer.adopted == [SMALL]


def test_a_sheet_can_be_chosen(drawer, tmp_path):
    (tmp_path / "a.xlsx").write_bytes(workbook([["p", "w"], [1, 1]], [["p", "w"], [6, 4], [5, 3], ["C", 9]]))
    drawer["Open"].click()
    assert "Cannot read my_instance.json" in drawer.text
    drawer["File name"].value = "a.xlsx"
    drawer["Open"].click()
    assert "“Week 1” under Sheet" in drawer.text
    drawer["Sheet"].value = "2"
    drawer["Use this instance"].click()
    assert drawer.adopted == [SMALL]

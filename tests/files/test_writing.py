"""Written files read back unchanged, in this release and every later one."""

import csv
import os
import warnings

import pytest
from files.samples import NAMED, PLAIN, read
from hypothesis import given, settings
from hypothesis import strategies as st

import pkp_teach as pkp

AWKWARD = [
    "=1+1",
    "'=1",
    "''",
    " a ",
    "#",
    "# x",
    "capacity",
    "C",
    "Total",
    "Subtotal",
    "'Subtotal",
    "profit",
    "w",
    'a"b',
    "a\r\nb",
    "\0",
    "7",
    "",
    "x\n```",
]
NAMES = st.sampled_from(AWKWARD) | st.text(max_size=8)
INTEGERS = st.integers(-9, 9) | st.integers() | st.sampled_from([1, -1]).map(lambda sign: sign * 7**12000)


@pytest.mark.parametrize("suffix", [".json", ".csv"])
@settings(max_examples=50)
@given(
    items=st.lists(st.tuples(INTEGERS, INTEGERS, NAMES), max_size=5), capacity=INTEGERS.map(abs), named=st.booleans()
)
def test_round_trip(tmp_path_factory, suffix, items, capacity, named):
    profits, weights, names = ([item[k] for item in items] for k in range(3))
    inst, path = (
        pkp.Instance(profits, weights, capacity, names if named else None),
        tmp_path_factory.getbasetemp() / f"a{suffix}",
    )
    pkp.write_instance(inst, path)
    with warnings.catch_warnings(action="error"):
        assert pkp.read_instance(path) == inst


def test_files_of_format_version_1_keep_opening():
    stored_json = (
        '{"format": "pkp-teach", "version": 1, "profits": [2], "weights": [3], "capacity": 4, "names": ["=a"]}'
    )
    stored_csv = '\ufeffcapacity,4\r\nname,profit,weight\r\n"\'=a",2,3\r\n'
    assert read(stored_json).instance == read(stored_csv).instance == pkp.Instance([2], [3], 4, ["=a"])


def test_no_name_is_a_formula_in_a_written_csv(tmp_path):
    names = ["=1+1", "+A1", "-A1", "@SUM(A1)", "\t=1", " =1"]
    pkp.write_instance(pkp.Instance([2] * 6, [1] * 6, 3, names), tmp_path / "a.csv")
    with open(tmp_path / "a.csv", newline="", encoding="utf-8-sig") as file:
        assert [row[0] for row in list(csv.reader(file))[2:]] == ["'" + name for name in names]


def test_a_failed_write_leaves_the_old_file_and_no_other(tmp_path, monkeypatch):
    def full_disk(descriptor):
        raise OSError(28, "No space left on device")

    pkp.write_instance(PLAIN, tmp_path / "a.json")
    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(pkp.InstanceError, match="No space left"):
        pkp.write_instance(NAMED, tmp_path / "a.json")
    assert [pkp.read_instance(path) for path in tmp_path.iterdir()] == [PLAIN]


@pytest.mark.parametrize("names", [None, ["a", "b", ""], ["a", "b", "Total weight"]])
def test_a_stored_item_that_looks_like_a_total_stays(tmp_path, names):
    inst = pkp.Instance([1, 5, 6], [4, 3, 7], 9, names)
    pkp.write_instance(inst, tmp_path / "a.csv")
    assert read((tmp_path / "a.csv").read_bytes())[:2] == (inst, [])

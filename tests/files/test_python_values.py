"""Instances from what a notebook user has at hand."""

import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from files.samples import SMALL, numbers, read

import pkp_teach as pkp

FRAME = pd.DataFrame({"profit": [6, 5], "weight": [4, 3]}, index=["tent", "stove"])
BY_NAME = {"tent": 6, "stove": 5}


@pytest.mark.parametrize(
    "profits",
    [
        FRAME["profit"], FRAME["profit"].astype("Int64"), FRAME[["profit"]], pd.DataFrame([6, 5]), np.array([6.0, 5.0]),
        np.array([[6], [5]]), range(6, 4, -1), BY_NAME.values(), {6: 0, 5: 0}.keys(),
    ],
    ids=lambda value: type(value).__name__,
)  # fmt: skip
def test_what_serves_as_a_list(profits):
    assert pkp.Instance(profits, FRAME["weight"], np.int64(9)) == SMALL


@pytest.mark.parametrize("names", [BY_NAME.keys(), FRAME.index, np.array(["tent", "stove"]), pd.Series(list(BY_NAME))])
def test_what_serves_as_names(names):
    assert pkp.Instance([6, 5], [4, 3], 9, names).names == ("tent", "stove")


@pytest.mark.parametrize(
    ("profits", "message"),
    [
        (pd.DataFrame([[6, 4], [5, 3]]), r"table with 2 columns. Pass one column, as in frame\['profit'\]"),
        (np.array([[6, 4], [5, 3]]), r"as in array\[:, 0\]"),
        (["6", "5"], "item 1 is '6', which is text"),
        (BY_NAME, r"Pass its \.values\(\)"),
        (pd.Series([6, None], dtype="Int64"), "item 2 is <NA>"),
    ],
)
def test_what_does_not(profits, message):
    with pytest.raises(pkp.InstanceError, match=message):
        pkp.Instance(profits, [4, 3], 9)


@pytest.mark.parametrize("path", ["items.csv", Path("items.csv")])
def test_a_path_given_to_a_solver_points_to_read_instance(path):
    with pytest.raises(pkp.InstanceError, match=r"read_instance\('items.csv'\)"):
        pkp.solve(path)


def test_what_pandas_and_numpy_write(tmp_path):
    plain = FRAME.reset_index(drop=True)
    texts = [
        frame.to_csv(sep=sep, index_label=label)
        for frame in (FRAME, plain)
        for sep in ",\t "
        for label in (None, False)
    ]
    texts += [FRAME.to_string(), FRAME.T.to_csv(), plain.T.to_csv(), FRAME.to_json(), FRAME.to_json(orient="records")]
    for delimiter in " ,\t":
        np.savetxt(tmp_path / "a.txt", FRAME.to_numpy(), delimiter=delimiter, header=f"profit{delimiter}weight")
        texts.append((tmp_path / "a.txt").read_text())
    for text in texts:
        loaded = read(text, 9)
        assert (numbers(loaded.instance), loaded.notes) == (numbers(SMALL), []), text


def test_reading_needs_neither_numpy_nor_pandas(tmp_path):
    (tmp_path / "a.txt").write_text("2 9\n6 4\n5 3")
    code = "import sys; sys.modules.update(numpy=None, pandas=None); import pkp_teach as p; "
    code += "print(p.read_instance(sys.argv[1]).n)"
    assert subprocess.check_output([sys.executable, "-c", code, tmp_path / "a.txt"], text=True).strip() == "2"

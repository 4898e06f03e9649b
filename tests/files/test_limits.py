"""Files that are too large."""

import io
import json
import zipfile

import pytest
from files.samples import read

import pkp_teach as pkp
from pkp_teach.model import limits


def inflated():
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", bytes(limits.MAX_UNPACKED_BYTES + 1))
    return file.getvalue()


OVERSIZED = {
    "bytes": lambda: b" " * (limits.MAX_FILE_BYTES + 1),
    "unpacked": inflated,
    "nesting": lambda: '{"profits": ' + "[" * 100_000,
    "brackets": lambda: "profits = " + "[" * 100_000,
    "keys": lambda: json.dumps([{f"key {j}": 1} for j in range(2000)]),
    "rows": lambda: "p,w\n" + "1,1\n" * (limits.MAX_ITEMS + 1),
    "columns": lambda: "p" + ",1" * (limits.MAX_ITEMS + 1) + "\nw,1",
    "json items": lambda: json.dumps({"profits": [1] * (limits.MAX_ITEMS + 1)}),
    "declared items": lambda: "999999999 5\n1 1",
    "lines": lambda: "p,w" + "\n" * 5_000_000,
    "digits": lambda: "p,w\n1," + "9" * (limits.MAX_DIGITS + 1),
    "exponent": lambda: "p,w\n1,1e999999999",
}


@pytest.mark.parametrize("kind", OVERSIZED)
def test_limits(kind):
    with pytest.raises(pkp.TooLargeError, match="limit"):
        read(OVERSIZED[kind](), 5)


def test_a_hundred_thousand_items_load():
    assert read("p,w\n" + "2,1\n" * 100_000, 5).instance.n == 100_000

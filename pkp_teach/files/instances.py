"""Read an instance in whatever format it turns out to be, and write one as JSON or CSV."""

import os
import re
import warnings
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple

from ..model.checks import quoted, whole_number
from ..model.errors import InstanceError, TooLargeError
from ..model.instance import Instance, require_instance
from ..model.limits import MAX_FILE_BYTES
from .benchmarks import read_benchmark
from .decoding import LEGACY, decode
from .draft import Draft
from .json_format import read_json, write_json
from .numerals import Number, Numeral, Stored, read_numerals
from .saving import write_whole
from .text_tables import check_text_size, read_table, write_csv
from .workbooks import read_workbook

FilePath = str | os.PathLike[str]
Capacity = int | float | Fraction | Decimal | str | None
_WRITERS = {".json": write_json, ".csv": write_csv}


class Loaded(NamedTuple):
    """`notes` are things that the reader did and the user should know."""

    instance: Instance
    notes: list[str]


def _check_size(data: bytes) -> None:
    if len(data) > MAX_FILE_BYTES:
        raise TooLargeError(
            f"The file is larger than {MAX_FILE_BYTES // 10**6} MB, the limit. Use fewer items or digits."
        )


def _draft(data: bytes) -> Draft:
    _check_size(data)
    if data.startswith(b"PK\x03\x04"):
        return read_workbook(data)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InstanceError("This is an old .xls workbook, or one with a password. Save it as plain .xlsx or CSV.")
    text, encoding = decode(data)
    if not text.strip():
        raise InstanceError("The file is empty. It needs profits, weights and a capacity.")
    check_text_size(text)
    if text.lstrip().startswith("```"):  # The fence round a table copied from Markdown.
        text = re.sub(r"```\w*", "", text, count=1).rstrip().removesuffix("```")
    is_json = re.match(r"""\s*+(?://.*\s*+)?(\{\s*+(["'“}/]|\w+\s*:|$)|\[\s*+[-\d\[\]{"])""", text)
    draft = read_json(text) if is_json else read_table(text) or read_benchmark(text)
    if encoding == LEGACY and not "".join(map(str, draft.names or ())).isascii():
        draft.notes.append(f"The file is not UTF-8, so its names were read as {LEGACY}.")
    return draft


def _given(capacity: Capacity) -> Number | None:
    if capacity is None or isinstance(capacity, Fraction):
        return capacity
    if isinstance(capacity, str):
        return read_numerals([Numeral(capacity, "As given", "capacity")], "", [])[0]
    if isinstance(capacity, float | Decimal) and not float(capacity).is_integer():
        return read_numerals([Numeral(Stored(capacity), "As given", "capacity")], "", [])[0]
    return whole_number(capacity, "The capacity")


def parse(data: bytes, capacity: Capacity = None) -> Loaded:
    given, draft = _given(capacity), _draft(data)
    return Loaded(draft.instance(given), draft.notes)


def _path(path: FilePath) -> Path:
    if not isinstance(path, str | os.PathLike) or "\0" in str(path):
        raise InstanceError(f"{quoted(path)} is not a path. Give a file name, such as 'items.csv'.")
    return Path(os.path.expanduser(path))


def load(path: FilePath, capacity: Capacity = None) -> Loaded:
    try:
        with _path(path).open("rb") as file:
            data = file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise InstanceError(f"Cannot read {path}: {error.strerror}. Check the name and the folder.") from error
    return parse(data, capacity)


def read_instance(path: FilePath, capacity: Capacity = None) -> Instance:
    """Read JSON, CSV, TSV, xlsx or a benchmark file. `capacity`, in the file's unit, wins over the file's own.

    Whatever had to be adjusted, such as fractional weights, is reported as a warning.
    """
    instance, notes = load(path, capacity)
    for note in notes:
        warnings.warn(note, stacklevel=2)
    return instance


def save(instance: Instance, path: FilePath, replace: bool) -> None:
    """Raises FileExistsError if the file is there and `replace` is false."""
    require_instance(instance)
    target = _path(path)
    if target.suffix.lower() not in _WRITERS:
        raise InstanceError(f"Cannot tell the format of {quoted(target.name)}. End the name in .json or .csv.")
    data = _WRITERS[target.suffix.lower()](instance)
    _check_size(data)  # Never write what cannot be read back.
    try:
        write_whole(target, data, replace)
    except FileExistsError:
        raise
    except OSError as error:
        raise InstanceError(f"Cannot write {path}: {error.strerror}. Choose another name or folder.") from error


def write_instance(instance: Instance, path: FilePath) -> None:
    """Write .json or .csv, whole or not at all. A file of that name is replaced."""
    save(instance, path, replace=True)

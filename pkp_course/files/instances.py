"""Read an instance in whatever format it turns out to be, and write one as JSON or CSV."""

import contextlib
import os
import re
import warnings
from pathlib import Path

from pkp_course.files.decoding import LEGACY, decode
from pkp_course.files.draft import Parts
from pkp_course.files.formats.ampl import read_ampl
from pkp_course.files.formats.assignments import read_assignments
from pkp_course.files.formats.delimited import read_delimited
from pkp_course.files.formats.json_format import read_json, write_json
from pkp_course.files.formats.own_csv import read_own_csv, write_csv
from pkp_course.files.formats.pisinger import read_pisinger
from pkp_course.files.formats.workbooks import read_workbook
from pkp_course.files.options import Capacity, Columns, Options, Pick, checked, picked
from pkp_course.files.rules.settle import Loaded, settle
from pkp_course.files.saving import write_whole
from pkp_course.files.wording import option
from pkp_teach.model.checks import quoted
from pkp_teach.model.errors import InstanceError, TooLargeError
from pkp_teach.model.instance import Instance, require_instance
from pkp_teach.model.limits import MAX_FILE_BYTES, MAX_FILE_LINES

FilePath = str | os.PathLike[str]
_WRITERS = {".json": write_json, ".csv": write_csv}
_NO_OPTIONS = checked()


def _check_size(data: bytes) -> None:
    if len(data) > MAX_FILE_BYTES:
        raise TooLargeError(
            f"The file is larger than {MAX_FILE_BYTES // 10**6} MB, the limit. Use fewer items or digits."
        )


def _text_parts(text: str, options: Options) -> Parts:
    if not text.strip():
        raise InstanceError("The file is empty. It needs profits, weights and a capacity.")
    if options.sheet is not None:
        raise InstanceError(f"Only a workbook has sheets. For one of several instances, give {option('instance', 2)}.")
    if max(text.count("\n"), text.count("\r")) > MAX_FILE_LINES:
        raise TooLargeError(f"The file has more than {MAX_FILE_LINES} lines, the limit. Use fewer.")
    if text.lstrip().startswith("```"):  # The fence round what was copied from Markdown.
        text = re.sub(r"```\w*", "", text, count=1).rstrip().removesuffix("```")
    for reader in (read_json, read_pisinger, read_ampl, read_assignments):
        if parts := reader(text):
            return parts
    return read_delimited(text, options)


def parse(data: bytes, options: Options = _NO_OPTIONS) -> Loaded:
    _check_size(data)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InstanceError("This is an old .xls workbook, or one with a password. Save it as plain .xlsx or CSV.")
    if data.startswith(b"PK\x03\x04"):
        parts, encoding = read_workbook(data, options), ""
    else:
        text, encoding = decode(data)
        parts = read_own_csv(data, text) or _text_parts(text, options)
    chosen = 0 if options.instance is None else picked([name for name, _ in parts], options.instance, "instance")
    loaded = settle(parts[chosen][1](), options)
    if len(parts) > 1 and options.instance is None:
        another = f"For another, give {option('instance', 2)}."
        loaded.notes.insert(0, f"The file holds {len(parts)} instances, and the first was read. {another}")
    if encoding == LEGACY and not "".join(loaded.instance.names or ()).isascii():
        loaded.notes.append(f"The file is not UTF-8, so its names were read as {LEGACY}.")
    return loaded


def _path(path: FilePath) -> Path:
    if not isinstance(path, str | os.PathLike) or "\0" in str(path):
        raise InstanceError(f"{quoted(path)} is not a path. Give a file name, such as 'items.csv'.")
    return Path(os.path.expanduser(path))


def contents(path: FilePath) -> bytes:
    try:
        with _path(path).open("rb") as file:
            return file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise InstanceError(f"Cannot read {path}: {error.strerror}. Check the name and the folder.") from error


def first_lines(data: bytes) -> str:
    """The start of a text file, for someone who must name its columns."""
    with contextlib.suppress(InstanceError):
        lines = [line[:80] for line in decode(data)[0][:9999].splitlines() if line.strip()][:5]
        return "\n".join(lines) if all(line.expandtabs().isprintable() for line in lines) else ""
    return ""


def load(path: FilePath, options: Options = _NO_OPTIONS) -> Loaded:
    return parse(contents(path), options)


def read_instance(
    path: FilePath,
    capacity: Capacity = None,
    *,
    columns: Columns = None,
    sheet: Pick = None,
    instance: Pick = None,
    decimal: str | None = None,
) -> Instance:
    """Read a table, a workbook, JSON, assignments or a benchmark file. Each option wins over what the file says.

    `capacity` is in the file's unit. `columns` has a word for each column, as in "id,weight,profit". `sheet` and
    `instance` choose one of several, by name or by number from 1. `decimal` is "." or ",".

    A number that was not used, or was used on a guess that could change the answer, is reported as a warning.
    """
    loaded = load(path, checked(capacity, columns, sheet, instance, decimal))
    for note in loaded.notes:
        warnings.warn(note, stacklevel=2)
    return loaded.instance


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

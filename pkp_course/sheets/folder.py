"""Write the files of a class into a folder, and replace nothing there but the unchanged files of an earlier run."""

import csv
import hashlib
import io
import json
import os
import unicodedata
from collections.abc import Callable, Sequence
from pathlib import Path

from pkp_course.files.labels import as_text_cell
from pkp_course.files.saving import write_whole
from pkp_course.printing import fonts
from pkp_course.sheets import pages
from pkp_course.sheets.class_list import Student
from pkp_course.sheets.sheet import Dealer, Sheet, digest
from pkp_teach.model.checks import quoted
from pkp_teach.model.errors import InstanceError

SHEETS = "sheets"
KEYS = "keys"
ALL_SHEETS = "all_sheets.pdf"
ANSWERS = f"{KEYS}/answers.csv"
_RECORD = f"{KEYS}/.written.json"  # The hash of each file that a run wrote, by its name.

_LETTERS_IN_A_FILE_NAME = 40  # With up to four bytes each, the name stays within the usual 255 bytes.
_HASH_DIGITS = 10

Files = dict[str, bytes]  # By their path inside the folder.


def write_class(
    folder: Path, students: Sequence[Student], seed: int, kinds: Sequence[str], report: Callable[[int], None]
) -> list[str]:
    """Make and write all files, and return warnings. `report` is told how many students are done."""
    _check_folders(folder)
    dealer = Dealer(seed, kinds)
    sheets = []
    files: Files = {}
    for student in students:
        sheet = dealer.deal(student)
        sheets.append(sheet)
        files[f"{SHEETS}/{file_stem(student)}.pdf"] = pages.sheets_pdf([sheet])
        files[f"{KEYS}/{file_stem(student)}-key.pdf"] = pages.key_pdf(sheet)
        report(len(sheets))
    files[ALL_SHEETS] = pages.sheets_pdf(sheets)
    files[ANSWERS] = _answers_csv(sheets, seed)

    left_over = _write(folder, files)
    warnings = [*_about_missing_letters(students), *dealer.warnings]
    if left_over:
        warnings.append(f"Files of an earlier run were left for students who are not on this list: {left_over}.")
    return warnings


def file_stem(student: Student) -> str:
    """The letters and digits of the name, and a hash. The hash tells apart names that a file system would not."""
    characters = []
    for character in student.name[:_LETTERS_IN_A_FILE_NAME]:
        is_part_of_a_word = unicodedata.category(character)[0] in "LMN"  # A letter, an accent or a digit.
        characters.append(character if is_part_of_a_word else " ")
    words = "".join(characters).split() or ["student"]
    return "_".join(words) + "-" + digest(*student)[:_HASH_DIGITS]


def _about_missing_letters(students: Sequence[Student]) -> list[str]:
    warnings = []
    for student in students:
        missing = fonts.missing_letters(student.label)
        if missing:
            warnings.append(
                f"The font lacks {' '.join(missing)}, so the PDF shows boxes in the name {quoted(student.name)}. "
                "The name of the file and the table of answers have it whole."
            )
    return warnings


def _answers_csv(sheets: Sequence[Sheet], seed: int) -> bytes:
    """A row for each student, with the given numbers and the short answers of each problem."""
    rows = []
    for sheet in sheets:
        row = {
            "name": sheet.student.name,
            "identifier": sheet.student.identifier,
            "file": f"{file_stem(sheet.student)}.pdf",
            "seed": str(seed),
            "sheet": f"Sheet {sheet.code}",  # Without the word, a spreadsheet would take 1234e567 for a number.
        }
        for kind, problem in sheet.problems.items():
            row[f"{kind}: given"] = problem.given
            for heading, answer in problem.answers.items():
                row[f"{kind}: {heading}"] = answer
        rows.append(row)

    text = io.StringIO()
    writer = csv.writer(text, quoting=csv.QUOTE_ALL)
    writer.writerow(rows[0])
    for row in rows:
        writer.writerow(as_text_cell(cell) for cell in row.values())
    return text.getvalue().encode("utf-8-sig", errors="replace")  # The byte-order mark tells Excel that it is UTF-8.


# Writing safely


def _check_folders(folder: Path) -> None:
    if folder.exists() and not folder.is_dir():
        raise InstanceError(f"{folder} is a file. Give a folder.")
    for inner in (folder / SHEETS, folder / KEYS):
        if inner.is_symlink() or inner.is_file():  # A link could lead out of the folder.
            raise InstanceError(f"{inner} exists and is not a plain folder. Move it away, or choose another folder.")


def _write(folder: Path, files: Files) -> int:
    """Write all files, or none if one is in the way. Return how many files of earlier runs are left over."""
    written = _read_record(folder)
    for name, content in files.items():
        _check_replaceable(folder / name, allowed={written.get(name), _hash(content)})

    for inner in (SHEETS, KEYS):
        (folder / inner).mkdir(parents=True, exist_ok=True)
    try:
        for name, content in files.items():
            write_whole(folder / name, content)
            written[name] = _hash(content)
    finally:
        write_whole(folder / _RECORD, json.dumps(written, indent=0, sort_keys=True).encode())
    return sum(1 for name in written if name not in files and os.path.exists(folder / name))


def _check_replaceable(path: Path, allowed: set[str | None]) -> None:
    """Refuse to overwrite a file unless its hash is `allowed`, that is, an earlier run wrote it."""
    if not os.path.lexists(path):
        return
    if path.is_symlink() or not path.is_file() or _hash(path.read_bytes()) not in allowed:
        raise InstanceError(
            f"{path} exists, and is not as an earlier run wrote it. Nothing was written. "
            "Move it away, or choose another folder."
        )


def _read_record(folder: Path) -> dict[str, str]:
    """What an earlier run recorded about the files that it wrote here."""
    path = folder / _RECORD
    if not os.path.lexists(path):
        return {}
    try:
        record = json.loads(path.read_bytes())
    except (OSError, ValueError):
        record = None
    is_valid = isinstance(record, dict) and all(isinstance(value, str) for value in record.values())
    if path.is_symlink() or not is_valid:
        raise InstanceError(f"{path} is not a record of an earlier run. Move it away, or choose another folder.")
    return dict(record)


def _hash(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()

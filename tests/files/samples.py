"""What the tests of files share."""

import io
import zipfile

import openpyxl

import pkp_teach as pkp
from pkp_course.files.instances import parse
from pkp_course.files.options import checked

PLAIN = pkp.Instance([5, -1025, 12], [4, 1200, 3], 1207)
NAMED = pkp.Instance(PLAIN.profits, PLAIN.weights, PLAIN.capacity, ["Café", "C", "#3"])
SMALL = pkp.Instance([6, 5], [4, 3], 9)
CSV = "capacity,1207\nname,profit,weight\nCafé,5,4\nC,-1025,1200\n#3,12,3\n"
JSON = '{"profits": [5, -1025, 12],\n"weights": [4, 1200, 3],\n"capacity": 1207, "names": ["Café", "C", "#3"]}'
PISINGER = "3 1207\n5 4\n-1025 1200\n12 3\n"


def read(content, capacity=None, **options):
    return parse(content.encode() if isinstance(content, str) else content, checked(capacity, **options))


def numbers(instance):
    return instance.profits, instance.weights, instance.capacity


def workbook(*sheets):
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for k, rows in enumerate(sheets, 1):
        sheet = book.create_sheet(f"Week {k}")
        for row in rows:
            sheet.append(row)
    book.save(file)
    return file.getvalue()


def edited(book, edit):
    """A workbook whose first sheet's XML went through `edit`."""
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(book)) as old, zipfile.ZipFile(file, "w") as new:
        for name in old.namelist():
            new.writestr(name, edit(old.read(name)) if name.endswith("sheet1.xml") else old.read(name))
    return file.getvalue()


def brief(value):
    """A short name for a test case."""
    return "xlsx" if isinstance(value, bytes) else ascii(value[:28]) if isinstance(value, str) else ""

"""Bytes to text, in the encodings that editors and spreadsheets save."""

import codecs

from pkp_teach.model.errors import InstanceError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
LEGACY = "Windows-1252"


def decode(data: bytes) -> tuple[str, str]:
    """The text and its encoding."""
    encodings = [encoding for mark, encoding in _MARKS if data.startswith(mark)][:1]
    if not encodings and 8 * data[:1000].count(0) > len(data[:1000]):
        # UTF-16 with no mark: every other byte of a digit or a Latin letter is zero.
        encodings = ["utf-16-le" if data[1:1000:2].count(0) > data[0:1000:2].count(0) else "utf-16-be"]
    for encoding in encodings or ["utf-8", LEGACY]:
        try:
            return data.decode(encoding).lstrip("\ufeff").rstrip("\x1a"), encoding
        except UnicodeDecodeError as error:
            line = data.count(b"\n", 0, error.start) + 1
    raise InstanceError(f"Line {line} is not text in UTF-8, UTF-16 or {LEGACY}. Save the file as UTF-8 CSV or JSON.")

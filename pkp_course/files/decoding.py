"""Bytes to text, in the encodings that editors and spreadsheets save."""

import codecs
import re

from pkp_teach.model.errors import InstanceError

LEGACY_ENCODING = "Windows-1252"

# UTF-32 comes first, because its little-endian mark begins with that of UTF-16.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_BYTE_ORDER_MARK = "\ufeff"
_DOS_END_OF_FILE = "\x1a"
_SAMPLE_BYTES = 1000


def decode(data: bytes) -> tuple[str, str]:
    """The text and its encoding."""
    for encoding in _encodings_to_try(data):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError as error:
            bad_line = data.count(b"\n", 0, error.start) + 1
        else:
            return text.lstrip(_BYTE_ORDER_MARK).rstrip(_DOS_END_OF_FILE), encoding
    raise InstanceError(
        f"Line {bad_line} is not text in UTF-8, UTF-16 or {LEGACY_ENCODING}. Save the file as UTF-8 CSV or JSON."
    )


def line_number_at(text: str, position: int) -> int:
    """The number of the line that holds this position, whichever line ends the text has."""
    line_breaks = re.findall(r"\r\n?|\n", text[:position])
    return len(line_breaks) + 1


def _encodings_to_try(data: bytes) -> list[str]:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return [encoding]

    # In UTF-16, every other byte of a digit or a Latin letter is zero. A stray zero proves nothing.
    sample = data[:_SAMPLE_BYTES]
    has_many_zeros = sample.count(0) > len(sample) / 8
    if not has_many_zeros:
        return ["utf-8", LEGACY_ENCODING]
    zeros_at_even_positions = sample[0::2].count(0)
    zeros_at_odd_positions = sample[1::2].count(0)
    if zeros_at_odd_positions > zeros_at_even_positions:
        return ["utf-16-le"]
    return ["utf-16-be"]

"""Reading a PDF of notes back, with poppler. `program` is the fixture."""

import re

# Of an A4 page with the margins of notes.typ, in points. A hyphen or a comma may hang a little into the margin.
LEFT = 65 - 3
RIGHT = 530 + 5
BOTTOM = 774 + 5
WORD_JOINER = "\u2060"  # It is not seen. Typst puts one before each page number of the contents.


def pages_of(pdf, program):
    """The text of each page, on one line."""
    pages = program("pdftotext", "-layout", pdf, "-").replace(WORD_JOINER, "").split("\f")[:-1]
    return [" ".join(page.split()) for page in pages]


def words_outside_the_margins(pdf, program):
    """Each with its page. Only the page's number may stand beneath the text."""
    outside = []
    for number, page in enumerate(program("pdftotext", "-bbox", pdf, "-").split("<page ")[1:], 1):
        for left, top, right, word in re.findall(r'xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" .*?>(.*?)</word>', page):
            is_too_low = float(top) > BOTTOM and word != str(number)
            if float(left) < LEFT or float(right) > RIGHT or is_too_low:
                outside.append((number, word))
    return outside

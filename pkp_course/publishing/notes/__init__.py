"""notes.pdf: the whole course on paper. It goes from cells to HTML, by pandoc to Typst, and by Typst to PDF.

noise.py     What a cell has that means nothing on paper.
content.py   A cell as HTML.
book.py      All cells as one HTML document, with links, and with the hints and solutions at the back.
pdf.py       That document as a PDF.
notes.lua    The filter with which pandoc calls the functions of notes.typ.
notes.typ    The look of the pages.
"""

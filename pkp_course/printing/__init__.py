"""What leaves the notebook for paper or a projector: pictures as files, PDF and LaTeX.

extra.py        Loads Typst and pandoc, or says how to install them.
fonts.py        The fonts of all that is printed, and the letters that they lack.
typesetting.py  Typst source as a PDF or a PNG, and a user's text as Typst source.
standalone.py   A picture as an SVG file that needs no browser.
blocks.py       The words of a view as plain sentences and tables.
pages.py        A view, with its words, as a page: SVG, PDF or PNG.
latex/          `course.latex`.
"""

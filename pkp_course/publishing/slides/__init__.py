"""A Beamer deck for each chapter. pandoc reads the Markdown and writes the LaTeX, and these files work on its tree.

decks.py     Writes the decks, and leaves an edited one alone. Its pattern is deck.tex.
choosing.py  What of a chapter goes on the slides.
pieces.py    Paragraphs, lists and boxes as pieces, between which a frame may end.
tables.py    A table as such pieces.
pictures.py  Figures and images as such pieces, and as PDF files.
breaking.py  Shares the pieces out among frames.
sizes.py     The sizes of a frame, and estimates of the room that a text takes.
wording.py   Text and formulas in a form that pdfLaTeX can set.
tree.py      Calls pandoc, and makes and reads the nodes of its tree. Its filter is faulty_formulas.lua.
"""

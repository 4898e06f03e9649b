"""Instances in files.

The parser accounts for every number in the file. It has two halves, with a `Draft` between them:

- `formats/` cuts a file into columns, single numbers and remarks. It throws nothing away.
- `rules/` takes from the draft what makes an instance, and reports whatever is left in it.

Start at `instances.parse`, which picks the format, and at `rules.assembly.assemble`, which runs
the rules in order.

Words that are used throughout:

- A *place* says where something is in the file, as in "Line 3" or "Row 2 (B2)".
- A *label* is what the file calls a column or a number, as in "Weight (kg)".
- A *kind* is the family of words that a label belongs to, as in "weight" or "size".
- A *role* is what a column or a number is used for, as in "profit".
- A *note* is a warning for the user.
"""

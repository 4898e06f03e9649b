"""Instances in files.

A reader accounts for every number in the file. Reading has two halves, with a `Draft` between them:

- `formats/` cuts a file into columns, single numbers and remarks. It throws nothing away.
- `rules/` takes from the draft what makes an instance, and reports whatever is left in it.

Start at `instances.parse`, which picks the format, and `rules.settle.settle`, which runs the rules in order.
"""

"""One module for each way of writing an instance down. Each gives drafts.

Some formats are rows of cells. `delimited`, `workbooks` and `pisinger` cut them into a `grid`.
Then `tables`, `sideways` or `benchmarks` finds the items, and `asides` reads the other lines.

Others are trees of lists and objects. `json_format`, `ampl` and `assignments` (with `statements`
and `literals`) parse them, and `documents` turns them into drafts.

`own_csv` is the CSV that this package writes. `unread` knows some layouts that are refused.
"""

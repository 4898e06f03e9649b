"""One module for each way of writing an instance down. Each gives drafts.

Rows of cells:  delimited, workbooks, pisinger -> grid -> tables, sideways, benchmarks; asides for the other lines
Trees:          json_format, ampl, assignments (with literals) -> documents
"""

"""The notebooks as files.

- Stored outputs: `stored`.
- A student's own copy, and its updates: `workspace`, with `editions` and `merging`.
- The reading edition: `export`, with `cells`, `prose`, `maths`, `frames` and the folder `site`.
- The live edition: `live`, with `pyodide` and `wheels`.
"""

"""What the notebooks of `pkp_teach` stand on: figures, panels, exercises, files and publishing.

All of this package is internal. Users reach it through `pkp_teach.course`. docs/architecture.md is the map.
"""

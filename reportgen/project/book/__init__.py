"""Reads a project that is one workbook into the same tree as YAML gives. `forms` writes such a workbook."""

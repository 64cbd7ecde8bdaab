"""Private. Writes a project as a workbook of forms, generated from the input models, and back as YAML."""

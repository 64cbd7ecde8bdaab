"""A section that holds only the engineer's own text."""

from reportgen.project import Kind, Model


class NoFields(Model):
    pass


KIND = Kind("Пояснения", NoFields, lambda sheet, fields: None, "studies/text", needs_text=True)

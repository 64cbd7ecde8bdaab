"""Private. Writes a format-neutral document as PDF, DOCX or HTML."""

"""The document as PDF, through Typst."""

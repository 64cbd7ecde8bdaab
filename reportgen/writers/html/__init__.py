"""The document as one HTML file, and that file as PDF."""

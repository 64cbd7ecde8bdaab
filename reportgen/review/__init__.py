"""Private. Explains, audits and compares logs, and keeps revisions."""

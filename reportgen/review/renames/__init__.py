"""Recognises what was only renamed between two logs."""

"""Compares what a reader sees in a note with what its log gives."""

"""A whole jacket platform: its loads, their combinations, and every check."""

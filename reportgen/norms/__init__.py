"""Private. A package for each norm. Its `KINDS` maps the name of a kind to the module that has `KIND`."""

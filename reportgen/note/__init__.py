"""Private. Turns a log, through the templates, into a format-neutral document."""

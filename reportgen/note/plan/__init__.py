"""Plans a note for its reader: what is said, where, and how fully. Templates then only word the plan."""

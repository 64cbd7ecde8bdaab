"""Private. Runs the calculations of an input folder and assembles the log."""

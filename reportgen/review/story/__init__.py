"""A comparison as a reviewer reads it: in words, the most important first."""

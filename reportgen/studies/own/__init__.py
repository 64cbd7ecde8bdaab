"""Calculations by the engineer's own formulas."""

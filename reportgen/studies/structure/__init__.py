"""A space frame from tables or from a few dimensions, and its analysis."""
